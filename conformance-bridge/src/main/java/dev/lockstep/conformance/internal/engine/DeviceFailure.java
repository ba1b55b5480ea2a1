package dev.lockstep.conformance.internal.engine;

/** A device gave no answer at all, so there is no verdict. */
public final class DeviceFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports that {@code cause} was thrown at the request that {@code at} describes. */
  public DeviceFailure(String at, RuntimeException cause) {
    super("The device failed at " + at.strip() + ": " + cause, cause);
  }
}
