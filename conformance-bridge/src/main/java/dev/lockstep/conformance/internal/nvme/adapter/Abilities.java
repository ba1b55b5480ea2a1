package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.conformance.internal.adapter.NothingToTest;
import dev.lockstep.conformance.internal.device.SnapshotFields;
import dev.lockstep.conformance.internal.vectors.Bytes;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;

/**
 * What a device can do, learnt as a host would: from Identify, the registers and the log page.
 *
 * @param features whether it has the Set Features mechanism
 * @param rpmb whether it has the RPMB mechanism
 * @param saveAndSelect whether it supports the Save and Select fields
 * @param updates whether it supports Firmware Image Download and Firmware Commit
 * @param log whether it has the Boot Partition log page
 * @param logOffsets whether Get Log Page takes an offset and a long length
 * @param size the bytes in a partition, or 0 if nothing tells
 * @param granularity the bytes that the size and offset of a download are multiples of
 * @param maxTransfer the most bytes that one command moves
 */
public record Abilities(
    int ports,
    Set<NvmeEvent> events,
    boolean registers,
    boolean holds,
    boolean features,
    boolean rpmb,
    boolean multiDomain,
    boolean saveAndSelect,
    boolean updates,
    boolean log,
    boolean logOffsets,
    int size,
    int granularity,
    int maxTransfer) {

  private static final int SN = 4;
  private static final int MN = 24;
  private static final int MDTS = 77;
  private static final int CTRATT = 96;
  private static final int BPCAP = 102;
  private static final int OACS = 256;
  private static final int LPA = 261;
  private static final int RPMBS = 312;
  private static final int FWUG = 319;
  private static final int ONCS = 520;
  private static final int SUBNQN = 768;

  /** Two images and a copy of a partition must fit in memory. */
  private static final int MAX_SIZE = 256 << 20;

  /** Linux refuses more behind an IOMMU, whatever MDTS says. */
  static final int KERNEL_TRANSFER = 128 << 10;

  /** This is more than any granularity, and well within a line of the device protocol. */
  private static final int LARGEST_TRANSFER = 1 << 20;

  public static Abilities of(Wire wire) {
    return of(wire, wire.device().hasRealFirmware());
  }

  public static Abilities of(Wire wire, boolean throughKernel) {
    NvmeDevice device = wire.device();
    ByteBuffer id = identify(wire);
    int rpmbSupport = id.get(BPCAP) & 3;
    int fwug = id.get(FWUG) & 0xFF;
    int mdts = id.get(MDTS) & 0xFF;
    int most = throughKernel ? KERNEL_TRANSFER : LARGEST_TRANSFER;
    Completion header = wire.insist(PartitionCommands.getLog(0, 0, PartitionCommands.HEADER));
    long size = size(wire, header);
    if (size > MAX_SIZE) {
      throw new IllegalStateException("partitions of more than 256 MiB cannot be tested");
    }
    return new Abilities(
        device.ports(),
        Set.copyOf(device.events()),
        device.hasRegisters(),
        device.canHoldCommits(),
        bit(id.get(BPCAP), 2),
        // Many controllers have RPMB and no Boot Partitions.
        rpmbSupport == 2 || (rpmbSupport == 0 && (id.get(RPMBS) & 7) != 0 && size > 0),
        bit(id.getInt(CTRATT), 10),
        bit(id.get(ONCS), 4),
        bit(id.get(OACS), 2),
        header.status() != 0x109 && header.status() != 0x002,
        bit(id.get(LPA), 2),
        (int) size,
        fwug == 0xFF ? Integer.BYTES : Math.max(fwug, 1) * Wire.PAGE,
        mdts == 0 ? most : Math.min(most, Wire.PAGE << Math.min(mdts, 16)));
  }

  /** Asks what tells the device from others. */
  Map<String, String> identity(Wire wire) {
    byte[] id = Bytes.of(identify(wire));
    for (int port = 1; port < ports; port++) {
      byte[] other = wire.admin(port, AdminCommandSet.IDENTIFY).data();
      if (other.length == id.length && !Arrays.equals(id, SN, MN, other, SN, MN)) {
        throw new IllegalStateException(
            "port " + port + " has another serial number than port 0, so it is another drive");
      }
    }
    return Map.of(
        "model", SnapshotFields.text(id, MN, 40),
        "serial", SnapshotFields.text(id, SN, 20),
        "subsystem", SnapshotFields.text(id, SUBNQN, 256),
        "partition size", Integer.toString(size),
        "mechanisms", rpmb ? profile() : "features");
  }

  /** Returns the name of the profile whose models describe this device. */
  public String profile() {
    if (rpmb) {
      return features ? "both" : "rpmb";
    }
    if (!features) {
      throw new NothingToTest(
          "The controller shows no write protection mechanism for Boot Partitions, so there is nothing to test.");
    }
    if (ports == 1) {
      return "features";
    }
    return multiDomain ? "multi-domain" : "shared";
  }

  boolean canRead() {
    return canReadLog() || canReadRegisters();
  }

  boolean canReadLog() {
    return log && logOffsets && size > 0;
  }

  boolean canReadRegisters() {
    return registers && size > 0;
  }

  boolean canDownload(int pieces) {
    return updates && size >= (long) pieces * granularity && granularity <= maxTransfer;
  }

  private static ByteBuffer identify(Wire wire) {
    Completion answer = wire.insist(AdminCommandSet.IDENTIFY);
    if (!answer.succeeded() || answer.data().length != Wire.PAGE) {
      throw new IllegalStateException("Identify Controller must return 4096 bytes, not " + answer);
    }
    return ByteBuffer.wrap(answer.data()).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static long size(Wire wire, Completion header) {
    int units = 0;
    if (wire.device().hasRegisters()) {
      units = wire.register(0, PartitionCommands.BPINFO) & 0x7FFF;
      if (units == 0) {
        throw new NothingToTest(
            "BPINFO gives the Boot Partitions a size of 0, so there is nothing to test.");
      }
    } else if (header.succeeded() && header.data().length >= PartitionCommands.HEADER) {
      units = PartitionCommands.infoIn(header.data()) & 0x7FFF;
      if (units == 0) {
        throw new NothingToTest(
            "Log page 15h gives the Boot Partitions a size of 0, so there is nothing to test.");
      }
    }
    return (long) units << 17;
  }

  private static boolean bit(int value, int position) {
    return (value >> position & 1) != 0;
  }
}
