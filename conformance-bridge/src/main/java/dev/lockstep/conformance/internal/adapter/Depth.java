package dev.lockstep.conformance.internal.adapter;

/** With what each way of deciding a request is to be exercised. */
public enum Depth {
  /** Each value of each of its fields, such as its port. */
  FIELDS,
  /** Those, and for the likes of a reset, each value of the variables that its rules are about. */
  EVENTS
}
