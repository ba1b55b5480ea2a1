package dev.lockstep.nvme;

import static dev.lockstep.nvme.Commands.image;
import static dev.lockstep.nvme.Commands.littleEndian;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** RPMB frames for tests, built from the standard's figures and not from the codecs. */
public final class Frames {
  public static final byte[] KEY =
      HexFormat.of().parseHex("000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f");
  public static final byte[] OTHER_KEY = image(1, 32);

  private Frames() {}

  public static byte[] frame(int type, int length) {
    return littleEndian(new byte[length]).putShort(254, (short) type).array();
  }

  public static byte[] keyProgramming(byte[] key) {
    return littleEndian(frame(1, 256)).put(191, key).array();
  }

  /** Returns a request whose nonce is sixteen bytes of A5h. */
  public static byte[] configurationRead() {
    byte[] frame = littleEndian(frame(7, 256)).putInt(248, 1).array();
    Arrays.fill(frame, 224, 240, (byte) 0xA5);
    return frame;
  }

  public static byte[] configurationWrite(byte[] key, int counter, int enable, int locks) {
    ByteBuffer frame = littleEndian(frame(6, 768)).putInt(240, counter).putInt(248, 1);
    return sign(frame.put(256, (byte) enable).put(257, (byte) locks).array(), key);
  }

  /** Puts the MAC into a frame, and returns the frame. */
  public static byte[] sign(byte[] frame, byte[] key) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key, "HmacSHA256"));
      mac.update(frame, 223, frame.length - 223);
      mac.doFinal(frame, 191);
      return frame;
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }
}
