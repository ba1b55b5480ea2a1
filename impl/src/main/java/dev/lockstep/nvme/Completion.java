package dev.lockstep.nvme;

import java.util.Objects;

/**
 * A controller's answer to a command: a status, dword 0, and the data that it transferred.
 *
 * <p>Data is shared, not copied, since images are large: nobody may change it afterwards.
 */
public final class Completion {
  private final int status;
  private final int dw0;
  private final byte[] data;

  private Completion(int status, int dw0, byte[] data) {
    this.status = status;
    this.dw0 = dw0;
    this.data = data;
  }

  /**
   * Returns the completion with this status and nothing else set.
   *
   * @param status the status code type times 256, plus the status code; 0 is success
   */
  public static Completion of(int status) {
    if (status < 0 || status > 0x7FF) {
      throw new IllegalArgumentException(
          String.format("A status is SCT * 256 + SC, at most 7FFh, not %Xh", status));
    }
    return new Completion(status, 0, new byte[0]);
  }

  /** Returns this completion with another dword 0. */
  public Completion withDw0(int dw0) {
    return new Completion(status, dw0, data);
  }

  /** Returns this completion with data for the host. */
  public Completion withData(byte[] data) {
    return new Completion(status, dw0, Objects.requireNonNull(data));
  }

  /** Returns the status code type times 256, plus the status code. */
  public int status() {
    return status;
  }

  /** Returns whether the status is Success. */
  public boolean succeeded() {
    return status == 0;
  }

  /** Returns dword 0. */
  public int dw0() {
    return dw0;
  }

  /** Returns the data for the host. */
  public byte[] data() {
    return data;
  }

  @Override
  public String toString() {
    return String.format(
        "status %X/%02X DW0 %08Xh, %d bytes", status >> 8, status & 0xFF, dw0, data.length);
  }
}
