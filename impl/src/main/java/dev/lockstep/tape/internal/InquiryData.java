package dev.lockstep.tape.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** The standard INQUIRY data, and the pages of vital product data. */
public final class InquiryData {
  private static final int LENGTH = 36;
  private static final byte SEQUENTIAL_ACCESS = 0x01;
  private static final byte REMOVABLE = (byte) 0x80;
  private static final byte SPC_3 = 0x05;
  private static final byte RESPONSE_FORMAT = 0x02;
  private static final int PAGE_HEADER_LENGTH = 4;
  private static final int SUPPORTED_PAGES = 0x00;
  private static final int UNIT_SERIAL_NUMBER = 0x80;
  private static final String SERIAL_NUMBER = "LSTAPE0001";

  private InquiryData() {}

  /** Returns the data that is asked for, if the drive has it. */
  public static Optional<byte[]> encode(boolean vitalProductData, int code) {
    if (!vitalProductData) {
      return code == 0 ? Optional.of(standard()) : Optional.empty();
    }
    return switch (code) {
      case SUPPORTED_PAGES ->
          Optional.of(page(code, new byte[] {SUPPORTED_PAGES, (byte) UNIT_SERIAL_NUMBER}));
      case UNIT_SERIAL_NUMBER ->
          Optional.of(page(code, SERIAL_NUMBER.getBytes(StandardCharsets.US_ASCII)));
      default -> Optional.empty();
    };
  }

  private static byte[] page(int code, byte[] contents) {
    return ByteBuffer.allocate(PAGE_HEADER_LENGTH + contents.length)
        .put(SEQUENTIAL_ACCESS)
        .put((byte) code)
        .putShort((short) contents.length)
        .put(contents)
        .array();
  }

  private static byte[] standard() {
    return ByteBuffer.allocate(LENGTH)
        .put(new byte[] {SEQUENTIAL_ACCESS, REMOVABLE, SPC_3, RESPONSE_FORMAT, LENGTH - 5})
        .put(8, "LOCKSTEP".getBytes(StandardCharsets.US_ASCII))
        .put(16, "REFERENCE DRIVE ".getBytes(StandardCharsets.US_ASCII))
        .put(32, "0001".getBytes(StandardCharsets.US_ASCII))
        .array();
  }
}
