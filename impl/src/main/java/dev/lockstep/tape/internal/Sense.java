package dev.lockstep.tape.internal;

import dev.lockstep.tape.ScsiResponse;
import java.nio.ByteBuffer;

/** Every condition that the drive reports, and its fixed-format sense data. */
public enum Sense {
  NO_SENSE(0x0, 0x00, 0x00),
  INCORRECT_LENGTH(0x0, 0x00, 0x00),
  FILEMARK_DETECTED(0x0, 0x00, 0x01),
  BEGINNING_OF_PARTITION(0x0, 0x00, 0x04),
  INITIALIZING_COMMAND_REQUIRED(0x2, 0x04, 0x02),
  MANUAL_INTERVENTION_REQUIRED(0x2, 0x04, 0x03),
  MEDIUM_NOT_PRESENT(0x2, 0x3A, 0x00),
  PARAMETER_LIST_LENGTH_ERROR(0x5, 0x1A, 0x00),
  INVALID_OPERATION_CODE(0x5, 0x20, 0x00),
  INVALID_FIELD_IN_CDB(0x5, 0x24, 0x00),
  INVALID_FIELD_IN_PARAMETER_LIST(0x5, 0x26, 0x00),
  SAVING_NOT_SUPPORTED(0x5, 0x39, 0x00),
  MEDIUM_MAY_HAVE_CHANGED(0x6, 0x28, 0x00),
  POWER_ON_OR_RESET(0x6, 0x29, 0x00),
  MODE_PARAMETERS_CHANGED(0x6, 0x2A, 0x01),
  WRITE_PROTECTED(0x7, 0x27, 0x00),
  HARDWARE_WRITE_PROTECTED(0x7, 0x27, 0x01),
  SOFTWARE_WRITE_PROTECTED(0x7, 0x27, 0x02),
  ASSOCIATED_WRITE_PROTECT(0x7, 0x27, 0x03),
  PERSISTENT_WRITE_PROTECT(0x7, 0x27, 0x04),
  PERMANENT_WRITE_PROTECT(0x7, 0x27, 0x05),
  SEQUENTIAL_POSITIONING_ERROR(0x7, 0x3B, 0x00),
  END_OF_DATA(0x8, 0x00, 0x05),
  VOLUME_OVERFLOW(0xD, 0x00, 0x02);

  private static final int CHECK_CONDITION = 2;
  private static final int LENGTH = 18;
  private static final int CURRENT_ERROR = 0x70;
  private static final int INFORMATION_VALID = 0x80;
  private static final int FILEMARK = 0x80;
  private static final int END_OF_MEDIUM = 0x40;
  private static final int INCORRECT_LENGTH_INDICATOR = 0x20;

  private final int key;
  private final int asc;
  private final int ascq;

  Sense(int key, int asc, int ascq) {
    this.key = key;
    this.asc = asc;
    this.ascq = ascq;
  }

  public ScsiResponse response() {
    return ScsiResponse.of(CHECK_CONDITION, encode(), new byte[0]);
  }

  /** Returns the response to a command that did {@code residue} less than was asked. */
  public ScsiResponse response(int residue) {
    return response(residue, new byte[0]);
  }

  public ScsiResponse response(int residue, byte[] data) {
    ByteBuffer sense = ByteBuffer.wrap(encode());
    sense.put(0, (byte) (INFORMATION_VALID | CURRENT_ERROR)).putInt(3, residue);
    return ScsiResponse.of(CHECK_CONDITION, sense.array(), data);
  }

  public byte[] encode() {
    byte[] sense = new byte[LENGTH];
    sense[0] = CURRENT_ERROR;
    sense[2] = (byte) (flags() | key);
    sense[7] = LENGTH - 8;
    sense[12] = (byte) asc;
    sense[13] = (byte) ascq;
    return sense;
  }

  private int flags() {
    return switch (this) {
      case FILEMARK_DETECTED -> FILEMARK;
      case BEGINNING_OF_PARTITION, VOLUME_OVERFLOW -> END_OF_MEDIUM;
      case INCORRECT_LENGTH -> INCORRECT_LENGTH_INDICATOR;
      default -> 0;
    };
  }
}
