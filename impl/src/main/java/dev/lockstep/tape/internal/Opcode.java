package dev.lockstep.tape.internal;

import java.util.List;
import java.util.Optional;

/** The commands that the drive knows. */
public enum Opcode {
  TEST_UNIT_READY(0x00),
  REWIND(0x01),
  REQUEST_SENSE(0x03),
  READ(0x08),
  WRITE(0x0A),
  WRITE_FILEMARKS(0x10),
  SPACE(0x11),
  INQUIRY(0x12),
  MODE_SELECT_6(0x15),
  ERASE(0x19),
  MODE_SENSE_6(0x1A),
  LOAD_UNLOAD(0x1B),
  READ_POSITION(0x34),
  MODE_SELECT_10(0x55),
  MODE_SENSE_10(0x5A);

  private static final List<Opcode> ALL = List.of(values());

  private final int code;

  Opcode(int code) {
    this.code = code;
  }

  public static Optional<Opcode> of(byte[] cdb) {
    for (Opcode opcode : ALL) {
      if (cdb.length > 0 && cdb[0] == opcode.code) {
        return Optional.of(opcode);
      }
    }
    return Optional.empty();
  }

  public int cdbLength() {
    return code < 0x20 ? 6 : 10;
  }

  /** Returns whether the command is carried out even when a Unit Attention is due. */
  public boolean passesUnitAttention() {
    return this == INQUIRY || this == REQUEST_SENSE;
  }
}
