package dev.lockstep.conformance.internal.subsystem.wire;

import dev.lockstep.conformance.internal.device.SnapshotFields;
import dev.lockstep.conformance.internal.vectors.Bytes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;

/** The 4,096 bytes that Identify Controller returns. */
public record IdentifyData(ByteBuffer bytes) {
  public static final int SN = 4;
  public static final int MN = 24;
  public static final int MDTS = 77;
  public static final int FWUG = 319;
  public static final int SUBNQN = 768;
  private static final int CTRATT = 96;
  private static final int BPCAP = 102;
  private static final int OACS = 256;
  private static final int LPA = 261;
  private static final int RPMBS = 312;
  private static final int SANICAP = 328;
  private static final int ONCS = 520;
  private static final int FNA = 524;
  private static final int VWC = 525;
  private static final int NWPC = 531;
  private static final int CDFS = 534;

  /** A field within one byte. */
  public enum Field {
    MULTI_DOMAIN(CTRATT + 1, 0x04),
    /** 2 if RPMB protects the partitions, and 0 if that is left to {@link #RPMB_UNITS}. */
    RPMB_PROTECTION(BPCAP, 0x03),
    FEATURE_PROTECTION(BPCAP, 0x04),
    FIRMWARE_COMMANDS(OACS, 0x04),
    LOG_OFFSETS(LPA, 0x04),
    RPMB_UNITS(RPMBS, 0x07),
    SAVE_AND_SELECT(ONCS, 0x10),
    FORMAT(OACS, 0x02),
    NAMESPACE_MANAGEMENT(OACS, 0x08),
    CRYPTO_ERASE(SANICAP, 0x01),
    BLOCK_ERASE(SANICAP, 0x02),
    SANITIZE_OVERWRITE(SANICAP, 0x04),
    COMPARE(ONCS, 0x01),
    WRITE_UNCORRECTABLE(ONCS, 0x02),
    DATASET_MANAGEMENT(ONCS, 0x04),
    WRITE_ZEROES(ONCS, 0x08),
    VERIFY(ONCS, 0x80),
    COPY(ONCS + 1, 0x01),
    FIRST_COPY_FORMAT(CDFS, 0x01),
    /** With the next, it says that Flush takes NSID FFFFFFFFh. */
    FLUSH_ALL(VWC, 0x02),
    SAYS_FLUSH_ALL(VWC, 0x04),
    FORMATS_ALL(FNA, 0x01),
    ERASES_ALL(FNA, 0x02),
    CRYPTO_FORMAT(FNA, 0x04),
    NO_BROADCAST_FORMAT(FNA, 0x08),
    NAMESPACE_PROTECTION(NWPC, 0x01),
    UNTIL_POWER_CYCLE(NWPC, 0x02),
    PERMANENT(NWPC, 0x04);

    public final int offset;
    public final int mask;

    Field(int offset, int mask) {
      this.offset = offset;
      this.mask = mask;
    }
  }

  public static IdentifyData of(byte[] data) {
    return new IdentifyData(ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN));
  }

  /** Returns the data of a controller that has nothing but these bits set. */
  public static IdentifyData with(Field... fields) {
    byte[] data = new byte[AdminCommands.PAGE];
    for (Field field : fields) {
      data[field.offset] = (byte) (data[field.offset] | field.mask);
    }
    return of(data);
  }

  /** Returns whether a field is not 0. */
  public boolean has(Field field) {
    return (bytes.get(field.offset) & field.mask) != 0;
  }

  /** Returns whether it is said outright that RPMB protects the partitions. */
  public boolean claimsRpmb() {
    return (bytes.get(BPCAP) & Field.RPMB_PROTECTION.mask) == 2;
  }

  /** Returns whether RPMB protects the partitions, if there are any. */
  public boolean hasRpmb() {
    return claimsRpmb() || (!has(Field.RPMB_PROTECTION) && has(Field.RPMB_UNITS));
  }

  /** Returns the bytes that the size and offset of a download are multiples of. */
  public int granularity() {
    int fwug = bytes.get(FWUG) & 0xFF;
    return fwug == 0xFF ? Integer.BYTES : Math.max(fwug, 1) * AdminCommands.PAGE;
  }

  /** Returns the most bytes that one command moves, if memory pages have their least size. */
  public long maxTransfer() {
    int mdts = bytes.get(MDTS) & 0xFF;
    return mdts == 0 ? Long.MAX_VALUE : (long) AdminCommands.PAGE << Math.min(mdts, 32);
  }

  /** Returns what tells the subsystem from others. */
  public Map<String, String> identity() {
    byte[] data = Bytes.of(bytes);
    return Map.of(
        "model",
        SnapshotFields.text(data, MN, 40),
        "serial",
        SnapshotFields.text(data, SN, 20),
        "subsystem",
        SnapshotFields.text(data, SUBNQN, 256));
  }

  @Override
  public String toString() {
    return String.format(
        "BPCAP %02Xh, RPMBS %02Xh, CTRATT %02Xh, OACS %02Xh, ONCS %02Xh, LPA %02Xh, MDTS %02Xh, FWUG %02Xh",
        bytes.get(BPCAP),
        bytes.getInt(RPMBS),
        bytes.getInt(CTRATT),
        bytes.getShort(OACS),
        bytes.getShort(ONCS),
        bytes.get(LPA),
        bytes.get(MDTS),
        bytes.get(FWUG));
  }
}
