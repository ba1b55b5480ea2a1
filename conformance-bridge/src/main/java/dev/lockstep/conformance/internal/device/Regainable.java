package dev.lockstep.conformance.internal.device;

/** A device outside this JVM, which takes no request after a failure until it has been regained. */
public interface Regainable {
  /**
   * Makes the device take requests again, if it has failed. The request at which it failed may have
   * been carried out, and its answer is never taken for that of a later one.
   *
   * @throws RuntimeException if that cannot be done now; a later call may succeed
   */
  void regain();
}
