package dev.lockstep.nvme.internal;

import java.security.GeneralSecurityException;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** An RPMB authentication key, for use by one thread at a time. */
public final class RpmbKey {
  /** The size of a key, and of a MAC, in bytes. */
  public static final int LENGTH = 32;

  private static final String ALGORITHM = "HmacSHA256";

  private final Mac hmac;

  /** Makes the key with these bytes. */
  public RpmbKey(byte[] key) {
    if (key.length != LENGTH) {
      throw new IllegalArgumentException("An RPMB key has 32 bytes, not " + key.length);
    }
    try {
      hmac = Mac.getInstance(ALGORITHM);
      hmac.init(new SecretKeySpec(key, ALGORITHM));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This Java runtime lacks " + ALGORITHM, e);
    }
  }

  /** Returns the MAC of the bytes from an offset to the end. */
  byte[] mac(byte[] bytes, int from) {
    hmac.update(bytes, from, bytes.length - from);
    return hmac.doFinal();
  }
}
