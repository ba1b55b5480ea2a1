package dev.lockstep.conformance.internal.adapter;

/**
 * One way in which the commands for a request can differ from the plain ones, and still stand for
 * that request. Saved traces name it by its field and value, so those never change.
 */
public interface Variant {
  /** What limits its use. */
  enum Caveat {
    /** A sound device may decline it, and is then sent the request without it. */
    OPTIONAL,
    /** It takes more commands. */
    COSTLY,
    /** It stands for the request only where that must be refused. */
    IF_REFUSED,
    /** It may do more than the plain commands, and so is only for a disposable device. */
    DISPOSABLE
  }

  /** Returns what differs, such as "IMMED". A form has at most one variant for each field. */
  String field();

  String value();

  boolean is(Caveat caveat);

  default String words() {
    return field() + ": " + value();
  }
}
