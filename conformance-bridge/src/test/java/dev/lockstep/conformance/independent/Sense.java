package dev.lockstep.conformance.independent;

import dev.lockstep.tape.ScsiResponse;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Sense codes, one byte each for the key with its flags, the ASC and the ASCQ. */
final class Sense {
  static final int NONE = 0;
  static final int FILEMARK = 0x800001;
  static final int BEGINNING = 0x400004;
  static final int WRONG_LENGTH = 0x200000;
  static final int NEEDS_VOLUME = 0x020403;
  static final int NO_MEDIUM = 0x023A00;
  static final int LIST_CUT = 0x051A00;
  static final int BAD_OPCODE = 0x052000;
  static final int BAD_CDB = 0x052400;
  static final int BAD_LIST = 0x052600;
  static final int CANNOT_SAVE = 0x053900;
  static final int MEDIUM_CHANGED = 0x062800;
  static final int PARAMETERS_CHANGED = 0x062A01;
  static final int PROTECTED = 0x072700;
  static final int PERMANENT = 0x072705;
  static final int NOT_AT_BOP = 0x073B00;
  static final int END_OF_DATA = 0x080005;

  private Sense() {}

  static boolean isReset(int code) {
    return code >> 8 == 0x0629;
  }

  /** Returns 7/27/xx, where xx is 00 or names one of the causes (TP-2). */
  static int protectedBy(TapeBuild build, int causes) {
    List<Integer> codes = new ArrayList<>();
    for (int ascq = 1; ascq <= 5; ascq++) {
      if (Cause.any(causes, Cause.TAB >> ascq - 1)) {
        codes.add(PROTECTED | ascq);
      }
    }
    codes.add(PROTECTED);
    return build.choices().among(TapePoint.NAMED_CAUSE, codes);
  }

  static ScsiResponse response(TapeBuild build, int code) {
    return response(build, code, 0, new byte[0]);
  }

  static ScsiResponse response(TapeBuild build, int code, int residue, byte[] data) {
    return code == NONE
        ? ScsiResponse.good(data)
        : ScsiResponse.of(2, fixed(build, code, residue), data);
  }

  static byte[] fixed(TapeBuild build, int code, int residue) {
    ByteBuffer sense = ByteBuffer.allocate(18);
    sense.put(0, (byte) 0x70).put(2, (byte) (code >> 16)).put(7, (byte) 0x0A);
    sense.putShort(12, (short) code);
    if (code != NONE && build.takes(TapePoint.SENSE_DETAIL, "full")) {
      sense.put(14, (byte) 0x30); // A field-replaceable unit
      if (residue != 0) {
        sense.put(0, (byte) 0xF0).putInt(3, residue);
      }
    }
    return sense.array();
  }
}
