package dev.lockstep.conformance.internal.device;

/** What is attached is not what a snapshot was taken of, so it must be left alone. */
public final class OtherDevice extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Takes a clause that says how they differ. */
  public OtherDevice(String difference) {
    super(difference);
  }
}
