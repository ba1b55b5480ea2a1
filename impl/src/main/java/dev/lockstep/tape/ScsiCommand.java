package dev.lockstep.tape;

import java.util.HexFormat;
import java.util.Objects;

/**
 * A SCSI command: its command descriptor block (CDB), with the data that it sends or the number of
 * bytes that it can receive.
 *
 * <pre>{@code
 * ScsiCommand inquiry = ScsiCommand.of(new byte[] {0x12, 0, 0, 0, 36, 0}).receiving(36);
 * }</pre>
 *
 * <p>Arrays are shared, not copied, since records can be large: nobody may change them afterwards.
 */
public final class ScsiCommand {
  private final byte[] cdb;
  private final byte[] data;
  private final int length;

  private ScsiCommand(byte[] cdb, byte[] data, int length) {
    this.cdb = cdb;
    this.data = data;
    this.length = length;
  }

  /** Returns the command with this CDB, which may be any bytes, and no data in either direction. */
  public static ScsiCommand of(byte[] cdb) {
    return new ScsiCommand(Objects.requireNonNull(cdb), new byte[0], 0);
  }

  /** Returns this command with data for the drive. */
  public ScsiCommand sending(byte[] data) {
    return new ScsiCommand(cdb, Objects.requireNonNull(data), length);
  }

  /** Returns this command with a buffer of {@code length} bytes for the drive to fill. */
  public ScsiCommand receiving(int length) {
    if (length < 0) {
      throw new IllegalArgumentException("A buffer cannot have " + length + " bytes");
    }
    return new ScsiCommand(cdb, data, length);
  }

  /** Returns the command descriptor block. */
  public byte[] cdb() {
    return cdb;
  }

  /** Returns the data for the drive. */
  public byte[] data() {
    return data;
  }

  /** Returns the size in bytes of the initiator's buffer for data from the drive. */
  public int length() {
    return length;
  }

  @Override
  public String toString() {
    return String.format(
        "CDB [%s], %d bytes out, %d in",
        HexFormat.ofDelimiter(" ").withUpperCase().formatHex(cdb), data.length, length);
  }
}
