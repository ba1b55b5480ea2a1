package dev.lockstep.tape;

import java.util.HexFormat;
import java.util.Objects;

/**
 * A drive's answer to a command: a status, sense data, and the data that it transferred.
 *
 * <p>Arrays are shared, not copied, since records can be large: nobody may change them afterwards.
 */
public final class ScsiResponse {
  private final int status;
  private final byte[] sense;
  private final byte[] data;

  private ScsiResponse(int status, byte[] sense, byte[] data) {
    this.status = status;
    this.sense = sense;
    this.data = data;
  }

  /**
   * Returns the response with these parts. Either array may be empty.
   *
   * @param status the status byte: 0 is GOOD, and 2 is CHECK CONDITION
   */
  public static ScsiResponse of(int status, byte[] sense, byte[] data) {
    if (status < 0 || status > 0xFF) {
      throw new IllegalArgumentException("A status is one byte, not " + status);
    }
    return new ScsiResponse(status, Objects.requireNonNull(sense), Objects.requireNonNull(data));
  }

  /** Returns the response with GOOD status, no sense data, and this data for the initiator. */
  public static ScsiResponse good(byte[] data) {
    return of(0, new byte[0], data);
  }

  /** Returns the status byte. */
  public int status() {
    return status;
  }

  /** Returns the sense data. */
  public byte[] sense() {
    return sense;
  }

  /** Returns the data for the initiator. */
  public byte[] data() {
    return data;
  }

  @Override
  public String toString() {
    return String.format(
        "status %02Xh sense [%s], %d bytes",
        status, HexFormat.ofDelimiter(" ").withUpperCase().formatHex(sense), data.length);
  }
}
