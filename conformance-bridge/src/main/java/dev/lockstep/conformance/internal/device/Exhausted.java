package dev.lockstep.conformance.internal.device;

/** Ends work on a device that has no steps, time or allowance left, or was told to stop. */
public final class Exhausted extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes no stack trace, since this is no error. */
  public Exhausted() {
    super("The run was stopped, or its budget ran out, before it could begin.", null, false, false);
  }
}
