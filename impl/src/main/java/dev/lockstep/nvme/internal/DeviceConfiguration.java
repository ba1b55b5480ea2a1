package dev.lockstep.nvme.internal;

import java.nio.ByteBuffer;

/** The Boot Partition bits of the RPMB Device Configuration Block. */
public record DeviceConfiguration(boolean protectionEnabled, boolean bp0Locked, boolean bp1Locked) {

  /** The block until RPMB protection is enabled. */
  public static final DeviceConfiguration DISABLED = new DeviceConfiguration(false, false, false);

  static DeviceConfiguration decode(byte[] bytes, int start) {
    int locks = bytes[start + 1];
    return new DeviceConfiguration((bytes[start] & 1) != 0, (locks & 1) != 0, (locks & 2) != 0);
  }

  /** Sets these bits in a block, and keeps its others. */
  void encode(ByteBuffer bytes, int start) {
    int locks = (bp0Locked ? 1 : 0) | (bp1Locked ? 2 : 0);
    bytes.put(start, (byte) ((bytes.get(start) & ~1) | (protectionEnabled ? 1 : 0)));
    bytes.put(start + 1, (byte) ((bytes.get(start + 1) & ~3) | locks));
  }

  /** Returns a partition's Write Locked bit. */
  public boolean locks(BootPartition partition) {
    return partition == BootPartition.BP0 ? bp0Locked : bp1Locked;
  }

  /** Returns this configuration with another Write Locked bit for one partition. */
  public DeviceConfiguration withLock(BootPartition partition, boolean locked) {
    return partition == BootPartition.BP0
        ? new DeviceConfiguration(protectionEnabled, locked, bp1Locked)
        : new DeviceConfiguration(protectionEnabled, bp0Locked, locked);
  }
}
