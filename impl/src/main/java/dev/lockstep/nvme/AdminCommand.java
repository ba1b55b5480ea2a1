package dev.lockstep.nvme;

import java.util.Objects;

/**
 * An admin command: its opcode, NSID and dwords 10 to 15, with the data that it sends or the number
 * of bytes that it can receive. Whatever is not given is 0 or empty.
 *
 * <pre>{@code
 * AdminCommand unlockBp1 = AdminCommand.of(0x09).withCdw(10, 0x85).withCdw(11, 0x08);
 * }</pre>
 *
 * <p>Data is shared, not copied, since images are large: nobody may change it afterwards.
 */
public final class AdminCommand {
  private static final int FIRST_CDW = 10;
  private static final int LAST_CDW = 15;

  private final int opcode;
  private final int nsid;
  private final int[] cdws;
  private final byte[] data;
  private final int length;

  private AdminCommand(int opcode, int nsid, int[] cdws, byte[] data, int length) {
    this.opcode = opcode;
    this.nsid = nsid;
    this.cdws = cdws;
    this.data = data;
    this.length = length;
  }

  /** Returns the command with this opcode and nothing else set. */
  public static AdminCommand of(int opcode) {
    if (opcode < 0 || opcode > 0xFF) {
      throw new IllegalArgumentException("An opcode is one byte, not " + opcode);
    }
    return new AdminCommand(opcode, 0, new int[LAST_CDW - FIRST_CDW + 1], new byte[0], 0);
  }

  /** Returns this command with another namespace identifier. */
  public AdminCommand withNsid(int nsid) {
    return new AdminCommand(opcode, nsid, cdws, data, length);
  }

  /** Returns this command with another value in the dword numbered 10 to 15. */
  public AdminCommand withCdw(int number, int value) {
    int[] changed = cdws.clone();
    changed[index(number)] = value;
    return new AdminCommand(opcode, nsid, changed, data, length);
  }

  /** Returns this command with data for the controller. */
  public AdminCommand sending(byte[] data) {
    return new AdminCommand(opcode, nsid, cdws, Objects.requireNonNull(data), length);
  }

  /** Returns this command with a buffer of {@code length} bytes for the controller to fill. */
  public AdminCommand receiving(int length) {
    if (length < 0) {
      throw new IllegalArgumentException("A buffer cannot have " + length + " bytes");
    }
    return new AdminCommand(opcode, nsid, cdws, data, length);
  }

  /** Returns the opcode. */
  public int opcode() {
    return opcode;
  }

  /** Returns the namespace identifier. */
  public int nsid() {
    return nsid;
  }

  /** Returns the dword numbered 10 to 15. */
  public int cdw(int number) {
    return cdws[index(number)];
  }

  /** Returns the data for the controller. */
  public byte[] data() {
    return data;
  }

  /** Returns the size in bytes of the host's buffer for data from the controller. */
  public int length() {
    return length;
  }

  @Override
  public String toString() {
    return String.format(
        "opcode %02Xh NSID %Xh CDW10 %08Xh CDW11 %08Xh, %d bytes out, %d in",
        opcode, nsid, cdw(10), cdw(11), data.length, length);
  }

  private static int index(int number) {
    if (number < FIRST_CDW || number > LAST_CDW) {
      throw new IllegalArgumentException("A command has dwords 10 to 15, not " + number);
    }
    return number - FIRST_CDW;
  }
}
