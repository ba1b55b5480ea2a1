package dev.lockstep.conformance.independent;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The Identify Controller data structure. */
final class Identify {
  private Identify() {}

  static byte[] controller(NvmeBuild build, int port) {
    NvmeProfile profile = build.profile();
    int unrelated = build.takes(NvmePoint.UNRELATED_IDENTIFY_BITS, "set") ? -1 : 0;
    int mds = profile == NvmeProfile.MULTI_DOMAIN ? 1 << 10 : 0;
    int targets = build.hasRpmbTarget() ? 1 : 0;
    int saveAndSelect = build.can(NvmeAbility.SAVE_AND_SELECT) ? 0x10 : 0;
    int bpcap =
        switch (profile) {
          case RPMB -> build.choices().pickCode(NvmePoint.RPMB_ONLY_BPCAP);
          case BOTH -> 6;
          default -> 5;
        };
    String names = String.format("%-20s%-40s%-8s", "1", "Independent test subsystem", "1.0");
    return ByteBuffer.allocate(4096)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(4, names.getBytes(StandardCharsets.US_ASCII))
        .put(76, (byte) (profile.ports() > 1 ? 2 : 0))
        .put(77, (byte) build.mdts())
        .putShort(78, (short) port)
        .putInt(80, bpcap == 0 ? 0x20000 : 0x20100)
        .putInt(96, mds | unrelated & 0x0281)
        .put(102, (byte) bpcap)
        .putShort(256, (short) (4 | targets | unrelated & 0x009A))
        .put(260, (byte) 2)
        .put(261, (byte) ((build.logOffsets() ? 4 : 0) | unrelated & 0x0B))
        .putInt(312, targets * (1 | unrelated & 0x01070000))
        .put(319, (byte) build.fwug())
        .putShort(520, (short) (saveAndSelect | unrelated & 0x004F))
        .array();
  }
}
