package dev.lockstep.conformance.internal.online;

import dev.lockstep.conformance.internal.device.Exhausted;

/** A device gave no answer at all, so there is no verdict. */
public final class DeviceFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private DeviceFailure(String at, RuntimeException cause) {
    super("The device failed at " + at.strip() + ": " + describe(cause), cause);
  }

  /**
   * Reports that {@code cause} was thrown at the request that {@code at} describes, unless it is no
   * failure of the device and speaks for itself.
   */
  public static RuntimeException of(String at, RuntimeException cause) {
    return cause instanceof Exhausted || cause instanceof DeviceFailure
        ? cause
        : new DeviceFailure(at, cause);
  }

  /** Our own exceptions have messages for users. Anyone else's may need its class to make sense. */
  private static String describe(RuntimeException cause) {
    StackTraceElement[] stack = cause.getStackTrace();
    boolean ours =
        stack.length > 0
            && stack[0].getClassName().startsWith("dev.lockstep.conformance.internal.");
    return ours && cause.getMessage() != null ? cause.getMessage() : cause.toString();
  }
}
