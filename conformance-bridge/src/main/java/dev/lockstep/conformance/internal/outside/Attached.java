package dev.lockstep.conformance.internal.outside;

/** A device, with the processes and files that must be released after its use. */
public final class Attached<D> implements AutoCloseable {
  private final D device;
  private final Runnable release;

  /** Pairs a device with what releases it, which must be harmless to run twice. */
  public Attached(D device, Runnable release) {
    this.device = device;
    this.release = release;
  }

  /** Returns the device. */
  public D device() {
    return device;
  }

  @Override
  public void close() {
    release.run();
  }
}
