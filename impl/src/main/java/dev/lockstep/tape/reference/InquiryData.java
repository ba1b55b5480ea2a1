package dev.lockstep.tape.reference;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** The standard INQUIRY data. */
final class InquiryData {
  private static final int LENGTH = 36;
  private static final byte SEQUENTIAL_ACCESS = 0x01;
  private static final byte REMOVABLE = (byte) 0x80;
  private static final byte SPC_3 = 0x05;
  private static final byte RESPONSE_FORMAT = 0x02;

  private InquiryData() {}

  static byte[] encode() {
    return ByteBuffer.allocate(LENGTH)
        .put(new byte[] {SEQUENTIAL_ACCESS, REMOVABLE, SPC_3, RESPONSE_FORMAT, LENGTH - 5})
        .put(8, "LOCKSTEP".getBytes(StandardCharsets.US_ASCII))
        .put(16, "REFERENCE DRIVE ".getBytes(StandardCharsets.US_ASCII))
        .put(32, "0001".getBytes(StandardCharsets.US_ASCII))
        .array();
  }
}
