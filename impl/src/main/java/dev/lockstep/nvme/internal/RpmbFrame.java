package dev.lockstep.nvme.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/** An immutable RPMB Data Frame for target 0. */
public final class RpmbFrame {
  /** The size of a nonce in bytes. */
  public static final int NONCE_LENGTH = 16;

  private static final int MAC_OR_KEY = 191;
  private static final int TARGET = 223;
  private static final int NONCE = 224;
  private static final int COUNTER = 240;
  private static final int SECTOR_COUNT = 248;
  private static final int RESULT = 252;
  private static final int TYPE = 254;
  private static final int DATA = 256;
  private static final int WRITE_PROTECTION_CONTROL = DATA + 2;

  private final RpmbOperation operation;
  private final byte[] bytes;

  private RpmbFrame(RpmbOperation operation, byte[] bytes) {
    this.operation = operation;
    this.bytes = bytes;
  }

  /** Returns a request with only its type set. */
  public static RpmbFrame request(RpmbOperation operation) {
    return new RpmbFrame(operation, new byte[operation.requestLength()])
        .with(frame -> frame.putShort(TYPE, (short) operation.requestType()));
  }

  /** Returns a response with only its type and result set. */
  public static RpmbFrame response(RpmbOperation operation, RpmbResult result) {
    return new RpmbFrame(operation, new byte[operation.responseLength()])
        .with(
            frame ->
                frame
                    .putShort(TYPE, (short) operation.responseType())
                    .putShort(RESULT, (short) result.code()));
  }

  /** Decodes the request in the first {@code length} bytes, if they hold a whole one. */
  public static Optional<RpmbFrame> decodeRequest(byte[] data, int length) {
    return Arrays.stream(RpmbOperation.values())
        .filter(known -> length >= known.requestLength() && hasType(data, known.requestType()))
        .findFirst()
        .map(known -> new RpmbFrame(known, Arrays.copyOf(data, known.requestLength())));
  }

  /** Decodes the response to an operation, if the bytes are exactly one. */
  public static Optional<RpmbFrame> decodeResponse(RpmbOperation operation, byte[] data) {
    return data.length == operation.responseLength() && hasType(data, operation.responseType())
        ? Optional.of(new RpmbFrame(operation, data))
        : Optional.empty();
  }

  private static boolean hasType(byte[] data, int type) {
    return data[TARGET] == 0 && fields(data).getShort(TYPE) == type;
  }

  /** Returns the bytes of the frame, which nobody may change. */
  public byte[] encode() {
    return bytes;
  }

  /** Returns the operation that this frame asks for or answers. */
  public RpmbOperation operation() {
    return operation;
  }

  /** Returns the key in a key programming request. */
  public RpmbKey key() {
    return new RpmbKey(macOrKey());
  }

  /** Returns the Nonce field. */
  public byte[] nonce() {
    return Arrays.copyOfRange(bytes, NONCE, NONCE + NONCE_LENGTH);
  }

  /** Returns the Write Counter field. */
  public int counter() {
    return fields(bytes).getInt(COUNTER);
  }

  /** Returns the Sector Count field. */
  public int sectorCount() {
    return fields(bytes).getInt(SECTOR_COUNT);
  }

  /** Returns the Operation Status in the Result field. */
  public int result() {
    return bytes[RESULT] & 0x7F;
  }

  /** Returns the configuration in a frame that carries the Device Configuration Block. */
  public DeviceConfiguration configuration() {
    return DeviceConfiguration.decode(bytes, DATA);
  }

  /** Returns the Write Protection Control field of the frame's Device Configuration Block. */
  public int writeProtectionControl() {
    return Byte.toUnsignedInt(bytes[WRITE_PROTECTION_CONTROL]);
  }

  /** Returns whether the frame's MAC is the one that a key gives. */
  public boolean isSignedWith(RpmbKey key) {
    return MessageDigest.isEqual(macOrKey(), key.mac(bytes, TARGET));
  }

  /** Returns this frame with another nonce. */
  public RpmbFrame withNonce(byte[] nonce) {
    return with(frame -> frame.put(NONCE, nonce));
  }

  /** Returns this frame with another write counter. */
  public RpmbFrame withCounter(int counter) {
    return with(frame -> frame.putInt(COUNTER, counter));
  }

  /** Returns this frame with another sector count. */
  public RpmbFrame withSectorCount(int count) {
    return with(frame -> frame.putInt(SECTOR_COUNT, count));
  }

  /** Returns this frame with the whole Device Configuration Block of another. */
  public RpmbFrame withBlockOf(RpmbFrame other) {
    return with(frame -> frame.put(DATA, other.bytes, DATA, bytes.length - DATA));
  }

  /** Returns this frame with other Boot Partition bits in its Device Configuration Block. */
  public RpmbFrame withConfiguration(DeviceConfiguration configuration) {
    return with(frame -> configuration.encode(frame, DATA));
  }

  /** Returns this frame with another Write Protection Control field in its block. */
  public RpmbFrame withWriteProtectionControl(int control) {
    return with(frame -> frame.put(WRITE_PROTECTION_CONTROL, (byte) control));
  }

  /** Returns this frame with the MAC that a key gives. */
  public RpmbFrame signedWith(RpmbKey key) {
    return with(frame -> frame.put(MAC_OR_KEY, key.mac(bytes, TARGET)));
  }

  private byte[] macOrKey() {
    return Arrays.copyOfRange(bytes, MAC_OR_KEY, TARGET);
  }

  private RpmbFrame with(Consumer<ByteBuffer> change) {
    byte[] changed = bytes.clone();
    change.accept(fields(changed));
    return new RpmbFrame(operation, changed);
  }

  private static ByteBuffer fields(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
