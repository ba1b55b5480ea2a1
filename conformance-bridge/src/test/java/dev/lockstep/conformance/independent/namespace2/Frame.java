package dev.lockstep.conformance.independent.namespace2;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The layout and the signature of an RPMB frame. */
final class Frame {
  static final int TARGET_ZERO = 0xEA000100;
  static final int MAC = 191;
  static final int TARGET = 223;
  static final int NONCE = 224;
  static final int COUNTER = 240;
  static final int SECTORS = 248;
  static final int RESULT = 252;
  static final int TYPE = 254;
  static final int HEADER = 256;
  static final int CONTROL = HEADER + 2;
  static final int WITH_BLOCK = HEADER + 512;

  private Frame() {}

  static ByteBuffer of(int type, int length) {
    return Bytes.zeros(length).putShort(TYPE, (short) type);
  }

  static byte[] macField(byte[] frame) {
    return Arrays.copyOfRange(frame, MAC, TARGET);
  }

  static byte[] mac(byte[] key, byte[] frame) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key, "HmacSHA256"));
      mac.update(frame, TARGET, frame.length - TARGET);
      return mac.doFinal();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JDK has HMAC-SHA-256", e);
    }
  }
}
