package dev.lockstep.conformance.internal.subsystem.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** An RPMB data frame, with or without the Device Configuration Block. */
public final class Frame {
  public static final int PROGRAM_KEY = 1;
  public static final int READ_COUNTER = 2;
  public static final int READ_DATA = 4;
  public static final int READ_RESULT = 5;
  public static final int WRITE_BLOCK = 6;
  public static final int READ_BLOCK = 7;

  public static final int BARE = 256;
  public static final int WITH_BLOCK = 768;
  public static final int MAC_SIZE = 32;
  public static final int NONCE_SIZE = 16;

  public static final int MAC = 191;
  public static final int SIGNED = 223;
  public static final int NONCE = 224;
  public static final int COUNTER = 240;
  private static final int SECTORS = 248;
  public static final int RESULT = 252;
  public static final int TYPE = 254;
  private static final int ENABLE = 256;
  private static final int LOCKS = 257;

  /** The byte with the control bits of Namespace Write Protection. */
  public static final int CONTROLS = 258;

  private final ByteBuffer fields;

  public Frame(byte[] bytes) {
    fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  public static Mac hmac(byte[] key) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key, "HmacSHA256"));
      return mac;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JDK has HMAC-SHA-256", e);
    }
  }

  public static Frame programKey(byte[] key) {
    return request(PROGRAM_KEY, BARE).withMac(key);
  }

  public static Frame readCounter() {
    return request(READ_COUNTER, BARE);
  }

  public static Frame readResult() {
    return request(READ_RESULT, BARE);
  }

  public static Frame writeBlock(int counter, boolean enable, int lockBits) {
    Frame frame = request(WRITE_BLOCK, WITH_BLOCK);
    frame.fields.putInt(COUNTER, counter).putInt(SECTORS, 1);
    frame.fields.put(ENABLE, (byte) (enable ? 1 : 0)).put(LOCKS, (byte) lockBits);
    return frame;
  }

  public static Frame readBlock(byte[] nonce) {
    Frame frame = request(READ_BLOCK, BARE);
    frame.fields.put(NONCE, nonce).putInt(SECTORS, 1);
    return frame;
  }

  /** Returns the frame that writes all of a block. */
  public static Frame writeBlock(int counter, byte[] block) {
    Frame frame = writeBlock(counter, false, 0);
    frame.fields.put(BARE, block);
    return frame;
  }

  /** Takes all but the enable and lock bits from a block, and returns this frame. */
  public Frame keeping(byte[] block) {
    int enable = (block[0] & ~1) | (enable() ? 1 : 0);
    int locks = (block[1] & ~3) | lockBits();
    fields.put(BARE, block).put(ENABLE, (byte) enable).put(LOCKS, (byte) locks);
    return this;
  }

  public byte[] block() {
    return Arrays.copyOfRange(bytes(), BARE, WITH_BLOCK);
  }

  /** Puts a MAC, or a key, in its place, and returns this frame. */
  public Frame withMac(byte[] mac) {
    fields.put(MAC, mac);
    return this;
  }

  public Frame signedBy(Mac key) {
    return withMac(signature(key));
  }

  public byte[] signature(Mac key) {
    key.update(bytes(), SIGNED, bytes().length - SIGNED);
    return key.doFinal();
  }

  public boolean isSignedBy(Mac key) {
    return Arrays.equals(bytes(), MAC, MAC + MAC_SIZE, signature(key), 0, MAC_SIZE);
  }

  public boolean hasNonce(byte[] nonce) {
    return Arrays.equals(bytes(), NONCE, NONCE + NONCE_SIZE, nonce, 0, NONCE_SIZE);
  }

  public byte[] bytes() {
    return fields.array();
  }

  /** Returns the MAC, or the key if this frame programs one. */
  public byte[] mac() {
    return Arrays.copyOfRange(bytes(), MAC, MAC + MAC_SIZE);
  }

  public byte[] nonce() {
    return Arrays.copyOfRange(bytes(), NONCE, NONCE + NONCE_SIZE);
  }

  public int sectors() {
    return fields.getInt(SECTORS);
  }

  public int counter() {
    return fields.getInt(COUNTER);
  }

  public int result() {
    return fields.getChar(RESULT);
  }

  public int type() {
    return fields.getChar(TYPE);
  }

  /** Returns the type of the response to this request. */
  public int responseType() {
    return type() << 8;
  }

  /** Returns the size of that response. */
  public int responseSize() {
    return type() == READ_BLOCK ? WITH_BLOCK : BARE;
  }

  public boolean enable() {
    return (fields.get(ENABLE) & 1) != 0;
  }

  public int lockBits() {
    return fields.get(LOCKS) & 3;
  }

  public int controls() {
    return fields.get(CONTROLS) & 3;
  }

  /** Sets the two control bits, and returns this frame. */
  public Frame withControls(int bits) {
    fields.put(CONTROLS, (byte) ((fields.get(CONTROLS) & ~3) | bits));
    return this;
  }

  private static Frame request(int type, int size) {
    Frame frame = new Frame(new byte[size]);
    frame.fields.putChar(TYPE, (char) type);
    return frame;
  }
}
