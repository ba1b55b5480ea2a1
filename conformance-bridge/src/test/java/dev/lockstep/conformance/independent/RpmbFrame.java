package dev.lockstep.conformance.independent;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The layout of an RPMB data frame, and its MAC. */
final class RpmbFrame {
  static final int MAC = 191;
  static final int TARGET = 223;
  static final int NONCE = 224;
  static final int COUNTER = 240;
  static final int SECTORS = 248;
  static final int RESULT = 252;
  static final int TYPE = 254;
  static final int DATA = 256;
  static final int WITH_BLOCK = DATA + 512;

  private RpmbFrame() {}

  static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static ByteBuffer of(int type, int length) {
    return wrap(new byte[length]).putShort(TYPE, (short) type);
  }

  static byte[] macField(byte[] frame) {
    return Arrays.copyOfRange(frame, MAC, TARGET);
  }

  /** Returns the frame's bytes, with a MAC unless the key is null. */
  static byte[] signed(ByteBuffer frame, byte[] key) {
    return (key == null ? frame : frame.put(MAC, mac(frame.array(), key))).array();
  }

  static boolean authentic(byte[] frame, byte[] key) {
    return MessageDigest.isEqual(macField(frame), mac(frame, key));
  }

  private static byte[] mac(byte[] frame, byte[] key) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key, "HmacSHA256"));
      mac.update(frame, TARGET, frame.length - TARGET);
      return mac.doFinal();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java platform has HMAC-SHA-256", e);
    }
  }
}
