package dev.lockstep.nvme.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.lockstep.nvme.AdminCommand;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The fields of the Identify Controller data structure that bear on Boot Partitions.
 *
 * @param featureProtection whether Set Features Boot Partition Write Protection is supported
 * @param rpmbProtection whether RPMB Boot Partition Write Protection is supported
 * @param logOffsets whether Get Log Page takes an offset
 */
public record IdentifyController(
    int controllerId,
    boolean multipleControllers,
    boolean multipleDomains,
    boolean featureProtection,
    boolean rpmbProtection,
    boolean logOffsets,
    TransferLimits limits) {

  /** The size of the structure in bytes. */
  public static final int LENGTH = 4096;

  /** Revision 2.1, as the VER field and the VS register give it. */
  public static final int VERSION = 0x0002_0100;

  private static final int CNS_CONTROLLER = 1;

  private static final int SN = 4;
  private static final int MN = 24;
  private static final int FR = 64;
  private static final int CMIC = 76;
  private static final int MDTS = 77;
  private static final int CNTLID = 78;
  private static final int VER = 80;
  private static final int CTRATT = 96;
  private static final int BPCAP = 102;
  private static final int CNTRLTYPE = 111;
  private static final int OACS = 256;
  private static final int FRMW = 260;
  private static final int LPA = 261;
  private static final int RPMBS = 312;
  private static final int FWUG = 319;
  private static final int DID = 356;
  private static final int ONCS = 520;

  private static final int CMIC_MULTIPLE_CONTROLLERS = 1 << 1;
  private static final int CTRATT_MDS = 1 << 10;
  private static final int BPCAP_SET_FEATURES = 1 << 2;
  private static final int BPCAP_RPMB_UNSPECIFIED = 0;
  private static final int BPCAP_RPMB_NO = 1;
  private static final int BPCAP_RPMB_YES = 2;
  private static final int CNTRLTYPE_IO = 1;
  private static final int OACS_SECURITY = 1;
  private static final int OACS_FIRMWARE = 1 << 2;
  private static final int FRMW_ONE_READ_ONLY_SLOT = 0b11;
  private static final int LPA_OFFSETS = 1 << 2;
  private static final int ONCS_SAVE_AND_SELECT = 1 << 4;

  /** Returns the Identify command that asks for this structure. */
  public static AdminCommand request() {
    return AdminCommand.of(Opcode.IDENTIFY).withCdw(10, CNS_CONTROLLER).receiving(LENGTH);
  }

  /** Returns whether an Identify command asks for this structure. */
  public static boolean isRequestedBy(AdminCommand identify) {
    return (identify.cdw(10) & 0xFF) == CNS_CONTROLLER;
  }

  /** Decodes a whole structure. */
  public static IdentifyController decode(byte[] data) {
    ByteBuffer bytes = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
    int rpmbSupport = data[BPCAP] & 3;
    boolean hasRpmbTarget = (data[RPMBS] & 7) != 0;
    return new IdentifyController(
        Short.toUnsignedInt(bytes.getShort(CNTLID)),
        (data[CMIC] & CMIC_MULTIPLE_CONTROLLERS) != 0,
        (bytes.getInt(CTRATT) & CTRATT_MDS) != 0,
        (data[BPCAP] & BPCAP_SET_FEATURES) != 0,
        rpmbSupport == BPCAP_RPMB_YES || (rpmbSupport == BPCAP_RPMB_UNSPECIFIED && hasRpmbTarget),
        (data[LPA] & LPA_OFFSETS) != 0,
        new TransferLimits(Byte.toUnsignedInt(data[FWUG]), Byte.toUnsignedInt(data[MDTS])));
  }

  /** Returns the structure, with the reference subsystem's values in the other fields. */
  public byte[] encode() {
    int rpmbSupport = rpmbProtection ? BPCAP_RPMB_YES : BPCAP_RPMB_NO;
    return ByteBuffer.allocate(LENGTH)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(SN, padded("0001", 20))
        .put(MN, padded("Lockstep reference subsystem", 40))
        .put(FR, padded("1", 8))
        .put(CMIC, (byte) (multipleControllers ? CMIC_MULTIPLE_CONTROLLERS : 0))
        .put(MDTS, (byte) limits.mdts())
        .putShort(CNTLID, (short) controllerId)
        .putInt(VER, VERSION)
        .putInt(CTRATT, multipleDomains ? CTRATT_MDS : 0)
        .put(BPCAP, (byte) (rpmbSupport | (featureProtection ? BPCAP_SET_FEATURES : 0)))
        .put(CNTRLTYPE, (byte) CNTRLTYPE_IO)
        .putShort(OACS, (short) (OACS_FIRMWARE | (rpmbProtection ? OACS_SECURITY : 0)))
        .put(FRMW, (byte) FRMW_ONE_READ_ONLY_SLOT)
        .put(LPA, (byte) (logOffsets ? LPA_OFFSETS : 0))
        .putInt(RPMBS, rpmbProtection ? 1 : 0)
        .put(FWUG, (byte) limits.fwug())
        .putShort(DID, (short) (multipleDomains ? controllerId + 1 : 0))
        .putShort(ONCS, (short) ONCS_SAVE_AND_SELECT)
        .array();
  }

  private static byte[] padded(String text, int width) {
    return (text + " ".repeat(width - text.length())).getBytes(US_ASCII);
  }
}
