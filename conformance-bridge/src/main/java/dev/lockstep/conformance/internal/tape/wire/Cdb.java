package dev.lockstep.conformance.internal.tape.wire;

import dev.lockstep.tape.ScsiCommand;
import java.nio.ByteBuffer;

/** The fields of a CDB, which may be any bytes. Those past its end read as 0. */
public final class Cdb {
  public static final int TEST_UNIT_READY = 0x00;
  public static final int REWIND = 0x01;
  public static final int REQUEST_SENSE = 0x03;
  public static final int READ_BLOCK_LIMITS = 0x05;
  public static final int READ = 0x08;
  public static final int WRITE = 0x0A;
  public static final int WRITE_FILEMARKS = 0x10;
  public static final int SPACE = 0x11;
  public static final int INQUIRY = 0x12;
  public static final int MODE_SELECT_6 = 0x15;
  public static final int ERASE = 0x19;
  public static final int MODE_SENSE_6 = 0x1A;
  public static final int LOAD_UNLOAD = 0x1B;
  public static final int LOCATE_10 = 0x2B;
  public static final int READ_POSITION = 0x34;
  public static final int MODE_SELECT_10 = 0x55;
  public static final int MODE_SENSE_10 = 0x5A;
  public static final int READ_ATTRIBUTE = 0x8C;
  public static final int SPACE_16 = 0x91;
  public static final int LOCATE_16 = 0x92;

  /** PF, among the flags of MODE SELECT. */
  public static final int PAGE_FORMAT = 0x10;

  private final byte[] bytes;

  public Cdb(ScsiCommand command) {
    bytes = command.cdb();
  }

  /** Returns the command of these bytes. */
  public static ScsiCommand of(int... bytes) {
    byte[] cdb = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      cdb[i] = (byte) bytes[i];
    }
    return ScsiCommand.of(cdb);
  }

  /** Returns a command of 6 bytes with these {@link #flags} and this {@link #count}. */
  public static ScsiCommand counted(int opcode, int flags, int count) {
    return of(opcode, flags, count >> 16, count >> 8, count, 0);
  }

  /** Returns MODE SENSE of 6 or 10 bytes. */
  public static ScsiCommand modeSense(
      int size, boolean descriptors, int control, int page, int length) {
    return mode(
            size,
            size == 6 ? MODE_SENSE_6 : MODE_SENSE_10,
            descriptors ? 0 : 8,
            control << 6 | page,
            length)
        .receiving(length);
  }

  /** Returns MODE SELECT of 6 or 10 bytes. */
  public static ScsiCommand modeSelect(int size, boolean save, byte[] list) {
    int flags = PAGE_FORMAT | (save ? 1 : 0);
    return mode(size, size == 6 ? MODE_SELECT_6 : MODE_SELECT_10, flags, 0, list.length)
        .sending(list);
  }

  /** Returns MODE SENSE, INQUIRY or REQUEST SENSE with another allocation length. */
  public static ScsiCommand withRoom(ScsiCommand command, int length) {
    ByteBuffer cdb = ByteBuffer.wrap(command.cdb().clone());
    return ScsiCommand.of(
            (cdb.limit() == 6 ? cdb.put(4, (byte) length) : cdb.putChar(7, (char) length)).array())
        .receiving(length);
  }

  public int at(int index) {
    return index < bytes.length ? bytes[index] & 0xFF : 0;
  }

  public int opcode() {
    return at(0);
  }

  public int flags() {
    return at(1);
  }

  public int count() {
    return at(2) << 16 | at(3) << 8 | at(4);
  }

  /** Returns whether it is WRITE, WRITE FILEMARKS or ERASE. */
  public boolean writes() {
    return opcode() == WRITE || opcode() == WRITE_FILEMARKS || opcode() == ERASE;
  }

  public boolean isLongErase() {
    return opcode() == ERASE && (flags() & 1) != 0;
  }

  public boolean isLoad() {
    return opcode() == LOAD_UNLOAD && (at(4) & 1) != 0;
  }

  public boolean isModeSense() {
    return opcode() == MODE_SENSE_6 || opcode() == MODE_SENSE_10;
  }

  public boolean isModeSelect() {
    return opcode() == MODE_SELECT_6 || opcode() == MODE_SELECT_10;
  }

  /** Returns the size of a mode command: 6 or 10. */
  public int modeSize() {
    return opcode() == MODE_SENSE_6 || opcode() == MODE_SELECT_6 ? 6 : 10;
  }

  /** Returns the length of a mode command's list, or the room for its answer. */
  public int modeLength() {
    return modeSize() == 6 ? at(4) : at(7) << 8 | at(8);
  }

  public int page() {
    return at(2) & 0x3F;
  }

  /** Returns which values MODE SENSE asks for: 0 for the current ones. */
  public int pageControl() {
    return at(2) >> 6;
  }

  public boolean asksForPage10h() {
    return page() == ModeData.PAGE_CODE && at(3) == 0;
  }

  /** Returns what SPACE counts: 0 for blocks, 1 for filemarks, 3 for the end of data. */
  public int spaceCode() {
    return flags() & 0x0F;
  }

  /** Returns the count of SPACE, which is below 0 for the way back. */
  public int signedCount() {
    return count() << 8 >> 8;
  }

  public boolean isShortReadPosition() {
    return opcode() == READ_POSITION && (flags() & 0x1F) == 0;
  }

  private static ScsiCommand mode(int size, int opcode, int flags, int page, int length) {
    return size == 6
        ? of(opcode, flags, page, 0, length, 0)
        : of(opcode, flags, page, 0, 0, 0, 0, length >> 8, length, 0);
  }
}
