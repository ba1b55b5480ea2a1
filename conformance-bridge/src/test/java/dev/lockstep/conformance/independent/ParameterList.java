package dev.lockstep.conformance.independent;

import dev.lockstep.tape.ScsiCommand;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** The framing of the data of a MODE SELECT (TP-18). */
final class ParameterList {
  private ParameterList() {}

  /** Returns the last sound page 10h in the list, or null, and adds what is wrong to errors. */
  static byte[] page(TapeBuild build, ScsiCommand command, List<Integer> errors) {
    boolean ten = ModeSense.isLong(command.cdb());
    int length = ModeSense.length(command.cdb());
    int header = ten ? 8 : 4;
    if (length == 0) {
      return null;
    }
    if (length < header || length > command.data().length) {
      errors.add(Sense.LIST_CUT);
      return null;
    }
    ByteBuffer list = ByteBuffer.wrap(command.data());
    int descriptor = ten ? list.getShort(6) & 0xFFFF : list.get(3) & 0xFF;
    if (header + descriptor > length
        || build.has(TapeFault.HEADER_ONLY_LIST_10_REFUSED) && ten && length == header) {
      errors.add(Sense.LIST_CUT);
      return null;
    }
    if (descriptor != 0 && (descriptor != 8 || (list.getInt(header + 4) & 0xFFFFFF) != 0)) {
      errors.add(Sense.BAD_LIST);
      return null;
    }
    boolean uncleared = (ten ? list.getShort(0) : list.get(0)) != 0 || list.get(ten ? 3 : 2) < 0;
    byte[] page = null;
    for (int at = header + descriptor; at < length; at += 16) {
      if (!framed(build, list, at, length - at, errors)) {
        return null;
      }
      page = Arrays.copyOfRange(command.data(), at, at + 16);
      uncleared |= page[0] < 0;
      page[0] = 0x10;
      page[1] = 0x0E;
    }
    if (uncleared && build.takes(TapePoint.UNCLEARED_FIELDS, "refused")) {
      errors.add(Sense.BAD_LIST);
    }
    return page;
  }

  private static boolean framed(
      TapeBuild build, ByteBuffer list, int at, int left, List<Integer> errors) {
    if (left < 2) {
      errors.add(Sense.LIST_CUT);
      return false;
    }
    int claimed = build.has(TapeFault.PAGE_LENGTH_UNCHECKED) ? 0x0E : list.get(at + 1) & 0xFF;
    boolean wrong = (list.get(at) & 0x7F) != 0x10 || claimed != 0x0E;
    boolean cut = left < 2 + claimed;
    if (wrong) {
      errors.add(Sense.BAD_LIST);
    }
    if (cut && !build.has(TapeFault.CUT_PAGE_IGNORED)) {
      errors.add(Sense.LIST_CUT);
    }
    return !wrong && !cut;
  }
}
