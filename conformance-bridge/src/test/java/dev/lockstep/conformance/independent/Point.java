package dev.lockstep.conformance.independent;

/** A place where the rules let a device go more than one way. */
interface Point {
  /** The source of a point that is part of how a device is built, and so never varies. */
  String TRAIT = "trait";

  /** Returns the id of the open point or rule that grants the latitude, or {@link #TRAIT}. */
  String source();

  /** Returns the outcomes, separated by bars. One that is listed twice is twice as likely. */
  String outcomes();
}
