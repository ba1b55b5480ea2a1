package dev.lockstep.nvme.namespace;

import dev.lockstep.nvme.internal.IdentifyController;
import dev.lockstep.nvme.internal.TransferLimits;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The Identify Controller data structure: the shared codec's fields, and those of namespaces. */
final class ControllerIdentity {
  /** No firmware granularity, and transfers of up to 128 KiB. */
  static final TransferLimits LIMITS = new TransferLimits(0, 5);

  private static final int VER = 80;
  private static final int OACS = 256;
  private static final int RPMBS = 312;
  private static final int SANICAP = 328;
  private static final int NN = 516;
  private static final int ONCS = 520;
  private static final int FNA = 524;
  private static final int VWC = 525;
  private static final int NWPC = 531;

  private static final int REVISION_2_3 = 0x0002_0300;
  private static final int OACS_SECURITY = 1;
  private static final int OACS_FORMAT_AND_MANAGEMENT = 1 << 1 | 1 << 3;
  private static final int SANICAP_BLOCK_ERASE = 1 << 1;
  private static final int ONCS_COMPARE_AND_VERIFY = 1 | 1 << 7;
  private static final int ONCS_DATASET_MANAGEMENT_AND_WRITE_ZEROES = 1 << 2 | 1 << 3;
  private static final int ONCS_SAVE_AND_SELECT = 1 << 4;
  private static final int FNA_FORMAT_AND_ERASE_ALL = 0b11;
  private static final int VWC_PRESENT_WITH_BROADCAST_FLUSH = 0b111;
  private static final int NWPC_WRITE_PROTECT = 1;
  private static final int NWPC_UNTIL_POWER_CYCLE = 1 << 1;
  private static final int NWPC_PERMANENT = 1 << 2;

  private ControllerIdentity() {}

  static byte[] encode(NamespaceProfile profile, int port) {
    IdentifyController withoutBootPartitions =
        new IdentifyController(
            port,
            profile.controllers() > 1,
            profile.hasMultipleDomains(),
            /* featureProtection= */ false,
            /* rpmbProtection= */ false,
            /* logOffsets= */ false,
            LIMITS);
    return ByteBuffer.wrap(withoutBootPartitions.encode())
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(VER, REVISION_2_3)
        .putShort(OACS, (short) oacs(profile))
        .putInt(RPMBS, profile.hasRpmb() ? 1 : 0)
        .putInt(SANICAP, SANICAP_BLOCK_ERASE)
        .putInt(NN, Namespaces.COUNT)
        .putShort(ONCS, (short) oncs(profile))
        .put(FNA, (byte) (profile.formatsAllNamespaces() ? FNA_FORMAT_AND_ERASE_ALL : 0))
        .put(VWC, (byte) VWC_PRESENT_WITH_BROADCAST_FLUSH)
        .put(NWPC, (byte) nwpc(profile))
        .array();
  }

  private static int oacs(NamespaceProfile profile) {
    return (profile.hasRpmb() ? OACS_SECURITY : 0) | OACS_FORMAT_AND_MANAGEMENT;
  }

  private static int oncs(NamespaceProfile profile) {
    return ONCS_DATASET_MANAGEMENT_AND_WRITE_ZEROES
        | ONCS_COMPARE_AND_VERIFY
        | (profile.hasSaveAndSelect() ? ONCS_SAVE_AND_SELECT : 0);
  }

  private static int nwpc(NamespaceProfile profile) {
    return NWPC_WRITE_PROTECT
        | (profile.supports(WriteProtectionState.UNTIL_POWER_CYCLE) ? NWPC_UNTIL_POWER_CYCLE : 0)
        | (profile.supports(WriteProtectionState.PERMANENT) ? NWPC_PERMANENT : 0);
  }
}
