package dev.lockstep.conformance.internal.engine;

/** A device gave no answer at all, so there is no verdict. */
public final class DeviceFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports that {@code cause} was thrown at the request that {@code at} describes. */
  public DeviceFailure(String at, RuntimeException cause) {
    super("The device failed at " + at.strip() + ": " + describe(cause), cause);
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
