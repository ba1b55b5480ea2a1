package dev.lockstep.conformance.independent;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeEvent;

/** A call to a subsystem. */
final class NvmeCall extends Call<NvmeCall> {
  /** The method of the device that was called. */
  enum Entry {
    ADMIN,
    HOLD,
    FINISH,
    FAIL,
    BOOT_READ,
    EVENT
  }

  final Subsystem device;
  final Entry entry;
  final int port;
  AdminCommand command = AdminCommand.of(0);
  NvmeEvent event;
  int bprsel;

  // The state beforehand.
  final int[] states;
  final boolean[] writable;
  final byte[][] contents;
  final int active;
  final boolean underRpmb;
  final int rpmbBits;
  final boolean duringCommit;
  byte[] image;

  // The answer. A commit that is now held has no completion.
  Completion completion;
  BootRead read;
  int rpmbResult = -1;

  NvmeCall(Subsystem device, Entry entry, int port) {
    this.device = device;
    this.entry = entry;
    this.port = port;
    Locks locks = device.locks;
    states = new int[] {locks.state(0), locks.state(1)};
    writable = new boolean[] {locks.writable(0), locks.writable(1)};
    contents = new byte[][] {device.partitions.contents(0), device.partitions.contents(1)};
    active = device.partitions.active();
    underRpmb = locks.underRpmb();
    rpmbBits = locks.rpmbBits();
    duringCommit = device.partitions.isWriting();
  }

  @Override
  void run() {
    switch (entry) {
      case ADMIN -> completion = device.admin(port, command);
      case HOLD -> completion = device.holdCommit(port, command).orElse(null);
      case FINISH -> completion = device.finishCommit();
      case FAIL -> completion = device.failCommit();
      case BOOT_READ -> read = device.bootRead(port, bprsel);
      case EVENT -> device.event(port, event);
    }
    if (message() != 0 && completion.succeeded()) {
      rpmbResult = RpmbFrame.wrap(device.rpmb.lastResult).getShort(RpmbFrame.RESULT);
    }
  }

  /** Returns the partition that a commit or a read names. */
  int bp() {
    if (entry == Entry.BOOT_READ) {
      return bprsel >>> 31;
    }
    return command.opcode() == 0x02 ? command.cdw(10) >> 8 & 1 : command.cdw(10) >>> 31;
  }

  /** Returns 1 for the programming of a key, 6 for a configuration write, and else 0. */
  int message() {
    byte[] frame = command.data();
    if (command.opcode() != 0x81 || frame.length < RpmbFrame.DATA) {
      return 0;
    }
    int type = RpmbFrame.wrap(frame).getShort(RpmbFrame.TYPE);
    return type == 1 || type == 6 && frame.length == RpmbFrame.WITH_BLOCK ? type : 0;
  }

  /** Returns the enable bit of a configuration write times 16, plus its lock bits. */
  int block() {
    return (command.data()[RpmbFrame.DATA] & 1) << 4 | command.data()[RpmbFrame.DATA + 1] & 3;
  }
}
