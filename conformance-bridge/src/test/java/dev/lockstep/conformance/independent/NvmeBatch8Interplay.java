package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.NvmeBatch8Device.commitAs;
import static dev.lockstep.conformance.independent.NvmeBatch8Device.deliveredBlock;
import static dev.lockstep.conformance.independent.NvmeBatch8Device.editBlock;
import static dev.lockstep.conformance.independent.NvmeBatch8Device.fault;
import static dev.lockstep.conformance.independent.NvmeBatch8Device.request;
import static dev.lockstep.conformance.independent.NvmeBatch8Device.when;
import static dev.lockstep.conformance.independent.NvmeBatch8Host.command;
import static dev.lockstep.conformance.independent.NvmeBuild.PAGE;
import static dev.lockstep.conformance.independent.NvmeBuild.PARTITION;
import static dev.lockstep.conformance.independent.NvmeEffects.also;
import static dev.lockstep.conformance.independent.NvmeProfile.BOTH;
import static dev.lockstep.conformance.independent.NvmeProfile.FEATURES;
import static dev.lockstep.conformance.independent.NvmeProfile.MULTI_DOMAIN;
import static dev.lockstep.conformance.independent.NvmeProfile.RPMB;
import static dev.lockstep.conformance.independent.NvmeProfile.SHARED;
import static dev.lockstep.conformance.independent.NvmeSigns.CFG;
import static dev.lockstep.conformance.independent.NvmeSigns.DOWNLOAD;
import static dev.lockstep.conformance.independent.NvmeSigns.DURING_COMMIT;
import static dev.lockstep.conformance.independent.NvmeSigns.FAIL;
import static dev.lockstep.conformance.independent.NvmeSigns.HELD;
import static dev.lockstep.conformance.independent.NvmeSigns.LOG;
import static dev.lockstep.conformance.independent.NvmeSigns.OFF;
import static dev.lockstep.conformance.independent.NvmeSigns.OK;
import static dev.lockstep.conformance.independent.NvmeSigns.POWER;
import static dev.lockstep.conformance.independent.NvmeSigns.PUT;
import static dev.lockstep.conformance.independent.NvmeSigns.READ_FAILED;
import static dev.lockstep.conformance.independent.NvmeSigns.REG;
import static dev.lockstep.conformance.independent.NvmeSigns.RESET;
import static dev.lockstep.conformance.independent.NvmeSigns.RESTART;
import static dev.lockstep.conformance.independent.NvmeSigns.SET;
import static dev.lockstep.conformance.independent.NvmeSigns.USE;
import static dev.lockstep.conformance.independent.NvmeSigns.WITH_IMAGE;

import dev.lockstep.conformance.independent.NvmeBatch8Device.Memory;
import dev.lockstep.nvme.NvmeDevice;
import java.util.List;

/** Faults between two features, or from an event in the middle of an exchange. */
final class NvmeBatch8Interplay {
  static final List<Overlay<NvmeDevice>> ALL =
      List.of(
          // An RPMB response waits in the buffer in which log pages are put together.
          fault(
              "LOG_OVERWRITES_WAITING_RPMB_RESPONSE",
              "RP-11 RP-10 RP-9",
              BOTH,
              h ->
                  h.run("key:1 cfg:13")
                      .post(RpmbFrame.of(7, RpmbFrame.DATA).putInt(RpmbFrame.SECTORS, 1).array())
                      .log(0, 16, PAGE)
                      .fetch(RpmbFrame.WITH_BLOCK),
              NvmeBatch8Interplay::shareResponseBuffer),
          // Identify data is built in the first page of the staging area.
          fault(
              "IDENTIFY_OVERWRITES_STAGED_IMAGE",
              "UP-3",
              FEATURES,
              h ->
                  h.run("set:01 dl:1")
                      .send(command(0x06, 1, 0).receiving(PAGE))
                      .run("put:0 read:0"),
              NvmeBatch8Interplay::shareStagingPage),
          // A read of the data counter moves a pointer that the next read of the block relies on.
          fault(
              "BLOCK_SHOWS_DATA_COUNTER_AFTER_ITS_READ",
              "RP-9 RP-10 RP-12",
              RPMB,
              h ->
                  h.run("key:1 cfg:13")
                      .post(RpmbFrame.of(2, RpmbFrame.DATA).array())
                      .fetch(RpmbFrame.DATA)
                      .run("block"),
              NvmeBatch8Interplay::shareCounterPointer),
          // Either controller's reset handler clears the bank select of the shared flash engine.
          fault(
              "RESET_OF_IDLE_CONTROLLER_DIVERTS_COMMIT_TO_BP0",
              "UP-7 WP-15 UP-3",
              SHARED,
              h -> h.run("set:08 dl:1 hold:1 reset@1").finish().run("read:0"),
              NvmeBatch8Interplay::clearBankSelect),
          // A register read suspends the programming of a page, which is then never resumed.
          fault(
              "REGISTER_READ_MAKES_COMMIT_SKIP_A_PAGE",
              "UP-3 UP-8",
              MULTI_DOMAIN,
              h -> h.run("set:01 dl:1 hold:0 reg:0").finish().run("read:0"),
              NvmeBatch8Interplay::suspendProgramming),
          // Locking a partition is taken for the end of the update, and frees the staging area.
          fault(
              "LOCKING_EITHER_BP_DROPS_THE_DOWNLOAD",
              "UP-3 UP-2",
              BOTH,
              h -> h.run("set:09 dl:1 set:02 put:1 read:1"),
              when(
                  SET,
                  also(
                      c -> {
                        Locks locks = c.device.locks;
                        if (c.writable[0] && !locks.writable(0)
                            || c.writable[1] && !locks.writable(1)) {
                          c.device.downloads.reset(c.port, false);
                        }
                      }))),
          // Recovery from a bad register read restarts the DMA channel that tracks the download.
          fault(
              "FAILED_REGISTER_READ_DROPS_THE_DOWNLOAD",
              "UP-3 UP-2",
              SHARED,
              h -> h.run("set:01 dl:1 past:1 put:0 read:0"),
              when(
                  REG,
                  also(
                      c -> {
                        if (READ_FAILED.test(c)) {
                          c.device.downloads.reset(c.port, false);
                        }
                      }))),
          // Activation rewrites a sector shared with the counter, from the copy of power-on.
          fault(
              "ACTIVATION_WRITES_BACK_AN_OLD_COUNTER",
              "RP-12 RP-9",
              RPMB,
              h -> h.run("key:1 cfg:10 use:1 power block"),
              NvmeBatch8Interplay::shareSector),
          // Recovery from a flash error resets the chip, and with it the volatile lock-down bits.
          fault(
              "INTERNAL_ERROR_RELEASES_LUPC_OF_OTHER_BP",
              "UP-6 WP-7 WP-4 UP-7",
              FEATURES,
              h -> h.run("set:19 dl:1 hold:0 fail get set:08"),
              when(
                  FAIL,
                  also(
                      c -> {
                        for (int bp = 0; bp < 2; bp++) {
                          if (c.states[bp] == Locks.LUPC) {
                            c.device.locks.move(0, bp, Locks.LOCKED);
                          }
                        }
                      }))));

  private NvmeBatch8Interplay() {}

  private static void shareResponseBuffer(NvmeCall c, Memory m) {
    c.run();
    if (request(c) != 0 || RESTART.test(c)) {
      m.bytes = null;
    } else if (LOG.and(OK).test(c)) {
      m.bytes = c.completion.data();
    } else if (c.command.opcode() == 0x82 && m.bytes != null) {
      byte[] data = c.completion.data().clone();
      System.arraycopy(m.bytes, 0, data, 0, Math.min(m.bytes.length, data.length));
      c.completion = c.completion.withData(data);
    }
  }

  private static void shareStagingPage(NvmeCall c, Memory m) {
    if (PUT.and(WITH_IMAGE).test(c) && m.bytes != null) {
      byte[] image = c.image.clone();
      System.arraycopy(m.bytes, 0, image, 0, PAGE);
      commitAs(c, image);
      return;
    }
    c.run();
    if (c.command.opcode() == 0x06 && OK.test(c)) {
      m.bytes = Identify.controller(c.device.build, c.port);
    } else if (DOWNLOAD.and(OK).test(c) && c.command.cdw(11) == 0) {
      m.bytes = null;
    }
  }

  private static void shareCounterPointer(NvmeCall c, Memory m) {
    c.run();
    if (request(c) == 2) {
      m.flag = true;
    } else if (CFG.or(RESTART).test(c)) {
      m.flag = false;
    } else if (m.flag && deliveredBlock(c)) {
      editBlock(c, frame -> frame.putInt(RpmbFrame.COUNTER, 0));
      m.flag = false;
    }
  }

  private static void clearBankSelect(NvmeCall c, Memory m) {
    c.run();
    if (HELD.test(c)) {
      m.held = c;
    } else if (RESET.or(OFF).test(c) && c.device.partitions.isWriting()) {
      c.device.partitions.begin(m.held.port, 0, m.held.image);
    }
  }

  private static void suspendProgramming(NvmeCall c, Memory m) {
    c.run();
    if (HELD.test(c)) {
      m.held = c;
    } else if (REG.and(DURING_COMMIT).and(READ_FAILED.negate()).test(c)) {
      int bp = m.held.bp();
      byte[] image = m.held.image.clone();
      System.arraycopy(c.contents[bp], PARTITION / 2, image, PARTITION / 2, PAGE);
      c.device.partitions.begin(m.held.port, bp, image);
    }
  }

  private static void shareSector(NvmeCall c, Memory m) {
    c.run();
    if (USE.and(OK).test(c)) {
      m.flag = true;
    } else if (CFG.test(c) && c.rpmbResult == 0) {
      m.flag = false;
    } else if (POWER.test(c)) {
      m.value = m.flag ? m.value : c.device.rpmb.counter;
      c.device.rpmb.counter = m.value;
      m.flag = false;
    }
  }
}
