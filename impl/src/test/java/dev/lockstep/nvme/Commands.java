package dev.lockstep.nvme;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Commands and images for tests, built from the standard's figures and not from the codecs. */
public final class Commands {
  public static final int SIZE = 128 * 1024;
  public static final byte[] BLANK = new byte[SIZE];

  private Commands() {}

  public static byte[] image(int number) {
    return image(number, SIZE);
  }

  /** Returns an image without zeros that differs in every byte from those with other numbers. */
  public static byte[] image(int number, int size) {
    byte[] image = new byte[size];
    for (int i = 0; i < size; i++) {
      image[i] = (byte) (1 + (i + number) % 251);
    }
    return image;
  }

  public static AdminCommand identify() {
    return AdminCommand.of(0x06).withCdw(10, 1).receiving(4096);
  }

  public static AdminCommand getFeatures(int select) {
    return AdminCommand.of(0x0A).withCdw(10, select << 8 | 0x85);
  }

  public static AdminCommand setFeatures(int cdw11) {
    return AdminCommand.of(0x09).withCdw(10, 0x85).withCdw(11, cdw11);
  }

  public static AdminCommand download(byte[] image) {
    return download(image, 0, image.length);
  }

  public static AdminCommand download(byte[] image, int from, int to) {
    return AdminCommand.of(0x11)
        .withCdw(10, (to - from) / 4 - 1)
        .withCdw(11, from / 4)
        .sending(Arrays.copyOfRange(image, from, to));
  }

  public static AdminCommand commit(int action, int partition) {
    return AdminCommand.of(0x10).withCdw(10, partition << 31 | action << 3);
  }

  public static AdminCommand logPage(int partition, int offset, int length) {
    int numd = length / 4 - 1;
    return AdminCommand.of(0x02)
        .withCdw(10, numd << 16 | partition << 8 | 0x15)
        .withCdw(11, numd >>> 16)
        .withCdw(12, offset)
        .receiving(length);
  }

  public static AdminCommand securitySend(byte[] frame) {
    return AdminCommand.of(0x81).withCdw(10, 0xEA000100).withCdw(11, frame.length).sending(frame);
  }

  public static AdminCommand securityReceive(int length) {
    return AdminCommand.of(0x82).withCdw(10, 0xEA000100).withCdw(11, length).receiving(length);
  }

  public static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
