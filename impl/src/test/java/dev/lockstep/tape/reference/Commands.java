package dev.lockstep.tape.reference;

import dev.lockstep.tape.ScsiCommand;
import java.nio.ByteBuffer;
import java.util.HexFormat;

/** Commands written out byte by byte, without the drive's codecs. */
final class Commands {
  static final ScsiCommand TEST_UNIT_READY = cdb("00 00 00 00 00 00");
  static final ScsiCommand REWIND = cdb("01 00 00 00 00 00");
  static final ScsiCommand REQUEST_SENSE = cdb("03 00 00 00 FF 00");
  static final ScsiCommand INQUIRY = cdb("12 00 00 01 00 00");
  static final ScsiCommand ERASE = cdb("19 01 00 00 00 00");
  static final ScsiCommand LOAD = cdb("1B 00 00 00 01 00");
  static final ScsiCommand UNLOAD = cdb("1B 00 00 00 00 00");
  static final ScsiCommand READ_POSITION = cdb("34 00 00 00 00 00 00 00 00 00");

  private Commands() {}

  static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  static ScsiCommand cdb(String text) {
    return ScsiCommand.of(hex(text)).receiving(Integer.MAX_VALUE);
  }

  /** Flags: 1 is FIXED, and 2 is SILI. */
  static ScsiCommand read(int flags, int length) {
    return counted(0x08, flags, length);
  }

  static ScsiCommand write(String record) {
    return counted(0x0A, 0, hex(record).length).sending(hex(record));
  }

  static ScsiCommand writeFixed(int blocks, byte[] data) {
    return counted(0x0A, 1, blocks).sending(data);
  }

  static ScsiCommand filemarks(int count) {
    return counted(0x10, 0, count);
  }

  static ScsiCommand space(int code, int count) {
    return counted(0x11, code, count);
  }

  /** Asks for page 10h with no block descriptor, in the form with a CDB of 6 or 10 bytes. */
  static ScsiCommand modeSense(int form, int control) {
    return cdb(
        String.format(
            form == 6 ? "1A 08 %02X 00 FF 00" : "5A 08 %02X 00 00 00 00 01 00 00",
            control << 6 | 0x10));
  }

  static ScsiCommand modeSelect(int form, boolean save, byte[] list) {
    String layout = form == 6 ? "15 %02X 00 00 %02X 00" : "55 %02X 00 00 00 00 00 %04X 00";
    return cdb(String.format(layout, save ? 0x11 : 0x10, list.length)).sending(list);
  }

  /** Selects page 10h with some bits, numbered as in {@link #page}. */
  static ScsiCommand modeSelect(int bits, boolean save) {
    return modeSelect(6, save, hex("00 00 00 00" + page(bits)));
  }

  static ScsiCommand selectBlockLength(int length) {
    return modeSelect(6, false, hex(String.format("00 00 00 08 %016X", length)));
  }

  /** Returns page 10h with a sum of bits: SWP is 8, AssocWP 4, PerstWP 2 and PermWP 1. */
  static String page(int bits) {
    return String.format(
        "10 0E 00 00 00 00 00 64 40 00 %02X 00 00 00 01 %02X", bits < 8 ? 0x18 : 0x1C, bits & 7);
  }

  /** Returns page 0Ah. */
  static String controlPage(boolean swp) {
    return "0A 0A 00 00 " + (swp ? "08" : "00") + " 00 00 00 FF FF 00 00";
  }

  /** Selects page 0Ah alone. */
  static ScsiCommand selectControl(boolean swp, boolean save) {
    return modeSelect(6, save, hex("00 00 00 00" + controlPage(swp)));
  }

  private static ScsiCommand counted(int opcode, int flags, int count) {
    return ScsiCommand.of(
            ByteBuffer.allocate(6)
                .putInt(1, flags << 24 | count & 0xFF_FFFF)
                .put(0, (byte) opcode)
                .array())
        .receiving(Integer.MAX_VALUE);
  }
}
