package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.conformance.internal.adapter.NothingToTest;
import dev.lockstep.conformance.internal.nvme.wire.BootInfo;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData.Field;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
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

  /** Two images and a copy of a partition must fit in memory. */
  private static final int MAX_SIZE = 256 << 20;

  /** This is more than any granularity, and well within a line of the device protocol. */
  private static final int LARGEST_TRANSFER = 1 << 20;

  public static Abilities of(Wire wire) {
    return of(wire, wire.device().hasRealFirmware());
  }

  public static Abilities of(Wire wire, boolean throughKernel) {
    NvmeDevice device = wire.device();
    IdentifyData id = identify(wire);
    int most = throughKernel ? AdminCommands.KERNEL_TRANSFER : LARGEST_TRANSFER;
    Completion header = wire.insist(AdminCommands.bootLogHeader(0));
    long size = size(wire, header);
    if (size > MAX_SIZE) {
      throw new IllegalStateException("partitions of more than 256 MiB cannot be tested");
    }
    int granularity = id.granularity();
    long maxTransfer = Math.min(most, id.maxTransfer());
    // Each controller may have limits of its own, and the same bytes are sent to all.
    for (int port = 1; port < device.ports(); port++) {
      byte[] other = wire.admin(port, AdminCommands.IDENTIFY_CONTROLLER).data();
      if (other.length == AdminCommands.PAGE) {
        int its = IdentifyData.of(other).granularity();
        granularity *=
            its / BigInteger.valueOf(granularity).gcd(BigInteger.valueOf(its)).intValue();
        maxTransfer = Math.min(maxTransfer, IdentifyData.of(other).maxTransfer());
      }
    }
    return new Abilities(
        device.ports(),
        Set.copyOf(device.events()),
        device.hasRegisters(),
        device.canHoldCommits(),
        id.has(Field.FEATURE_PROTECTION),
        // Many controllers have RPMB and no Boot Partitions.
        id.claimsRpmb() || (id.hasRpmb() && size > 0),
        id.has(Field.MULTI_DOMAIN),
        id.has(Field.SAVE_AND_SELECT),
        id.has(Field.FIRMWARE_COMMANDS),
        header.status() != NvmeStatus.INVALID_LOG_PAGE
            && header.status() != NvmeStatus.INVALID_FIELD,
        id.has(Field.LOG_OFFSETS),
        (int) size,
        granularity,
        (int) maxTransfer);
  }

  /** Asks what tells the device from others. */
  Map<String, String> identity(Wire wire) {
    byte[] id = identify(wire).bytes().array();
    for (int port = 1; port < ports; port++) {
      byte[] other = wire.admin(port, AdminCommands.IDENTIFY_CONTROLLER).data();
      if (other.length == id.length
          && !Arrays.equals(
              id, IdentifyData.SN, IdentifyData.MN, other, IdentifyData.SN, IdentifyData.MN)) {
        throw new IllegalStateException(
            "port " + port + " has another serial number than port 0, so it is another drive");
      }
    }
    Map<String, String> identity = new HashMap<>(IdentifyData.of(id).identity());
    identity.put("partition size", Integer.toString(size));
    identity.put("mechanisms", rpmb ? profile() : "features");
    return Map.copyOf(identity);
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

  private static IdentifyData identify(Wire wire) {
    Completion answer = wire.insist(AdminCommands.IDENTIFY_CONTROLLER);
    if (!answer.succeeded() || answer.data().length != AdminCommands.PAGE) {
      throw new IllegalStateException("Identify Controller must return 4096 bytes, not " + answer);
    }
    return IdentifyData.of(answer.data());
  }

  private static long size(Wire wire, Completion header) {
    boolean registers = wire.device().hasRegisters();
    if (!registers && !(header.succeeded() && header.data().length >= AdminCommands.LOG_HEADER)) {
      return 0;
    }
    BootInfo info =
        registers
            ? new BootInfo(wire.register(0, BootInfo.REGISTER))
            : BootInfo.inLog(header.data());
    if (info.size() == 0) {
      throw new NothingToTest(
          (registers ? "BPINFO" : "Log page 15h")
              + " gives the Boot Partitions a size of 0, so there is nothing to test.");
    }
    return info.size();
  }
}
