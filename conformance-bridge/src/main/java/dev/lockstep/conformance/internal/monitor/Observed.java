package dev.lockstep.conformance.internal.monitor;

/** One request to a device with its answer, as they were on the wire. */
public interface Observed {

  /** Returns the controller or initiator, from 0. It is 0 for what concerns the whole device. */
  int port();
}
