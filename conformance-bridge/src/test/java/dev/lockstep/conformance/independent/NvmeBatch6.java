package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.Locks.LOCKED;
import static dev.lockstep.conformance.independent.Locks.LUPC;
import static dev.lockstep.conformance.independent.Locks.UNLOCKED;
import static dev.lockstep.conformance.independent.NvmeEffects.acceptAnyMac;
import static dev.lockstep.conformance.independent.NvmeEffects.also;
import static dev.lockstep.conformance.independent.NvmeEffects.answer;
import static dev.lockstep.conformance.independent.NvmeEffects.assume;
import static dev.lockstep.conformance.independent.NvmeEffects.commitOldImage;
import static dev.lockstep.conformance.independent.NvmeEffects.commitOverOldImage;
import static dev.lockstep.conformance.independent.NvmeEffects.force;
import static dev.lockstep.conformance.independent.NvmeEffects.forgetKey;
import static dev.lockstep.conformance.independent.NvmeEffects.keepRpmbBits;
import static dev.lockstep.conformance.independent.NvmeEffects.leave;
import static dev.lockstep.conformance.independent.NvmeEffects.misread;
import static dev.lockstep.conformance.independent.NvmeEffects.misreport;
import static dev.lockstep.conformance.independent.NvmeEffects.misreportResult;
import static dev.lockstep.conformance.independent.NvmeEffects.onResult;
import static dev.lockstep.conformance.independent.NvmeEffects.prohibit;
import static dev.lockstep.conformance.independent.NvmeEffects.report;
import static dev.lockstep.conformance.independent.NvmeEffects.rpmbBits;
import static dev.lockstep.conformance.independent.NvmeEffects.serve;
import static dev.lockstep.conformance.independent.NvmeEffects.skipLockCheck;
import static dev.lockstep.conformance.independent.NvmeEffects.store;
import static dev.lockstep.conformance.independent.NvmeProfile.BOTH;
import static dev.lockstep.conformance.independent.NvmeProfile.FEATURES;
import static dev.lockstep.conformance.independent.NvmeProfile.MULTI_DOMAIN;
import static dev.lockstep.conformance.independent.NvmeProfile.RPMB;
import static dev.lockstep.conformance.independent.NvmeProfile.SHARED;
import static dev.lockstep.conformance.independent.NvmeSigns.BEFORE_RPMB;
import static dev.lockstep.conformance.independent.NvmeSigns.BP0;
import static dev.lockstep.conformance.independent.NvmeSigns.BP1;
import static dev.lockstep.conformance.independent.NvmeSigns.CFG;
import static dev.lockstep.conformance.independent.NvmeSigns.DISABLED;
import static dev.lockstep.conformance.independent.NvmeSigns.DOWNLOAD;
import static dev.lockstep.conformance.independent.NvmeSigns.DURING_COMMIT;
import static dev.lockstep.conformance.independent.NvmeSigns.FAIL;
import static dev.lockstep.conformance.independent.NvmeSigns.FIRST;
import static dev.lockstep.conformance.independent.NvmeSigns.GET;
import static dev.lockstep.conformance.independent.NvmeSigns.HELD;
import static dev.lockstep.conformance.independent.NvmeSigns.KEY;
import static dev.lockstep.conformance.independent.NvmeSigns.KEYED;
import static dev.lockstep.conformance.independent.NvmeSigns.LOG;
import static dev.lockstep.conformance.independent.NvmeSigns.NSSR;
import static dev.lockstep.conformance.independent.NvmeSigns.OFF;
import static dev.lockstep.conformance.independent.NvmeSigns.OK;
import static dev.lockstep.conformance.independent.NvmeSigns.POWER;
import static dev.lockstep.conformance.independent.NvmeSigns.PROTECTED;
import static dev.lockstep.conformance.independent.NvmeSigns.PUT;
import static dev.lockstep.conformance.independent.NvmeSigns.REG;
import static dev.lockstep.conformance.independent.NvmeSigns.RESET;
import static dev.lockstep.conformance.independent.NvmeSigns.RESTART;
import static dev.lockstep.conformance.independent.NvmeSigns.SAVE;
import static dev.lockstep.conformance.independent.NvmeSigns.SECOND;
import static dev.lockstep.conformance.independent.NvmeSigns.SET;
import static dev.lockstep.conformance.independent.NvmeSigns.UNDER_RPMB;
import static dev.lockstep.conformance.independent.NvmeSigns.USE;
import static dev.lockstep.conformance.independent.NvmeSigns.WITH_IMAGE;
import static dev.lockstep.conformance.independent.NvmeSigns.WRITABLE;
import static dev.lockstep.conformance.independent.NvmeSigns.action;
import static dev.lockstep.conformance.independent.NvmeSigns.asks;
import static dev.lockstep.conformance.independent.NvmeSigns.block;
import static dev.lockstep.conformance.independent.NvmeSigns.disabled;
import static dev.lockstep.conformance.independent.NvmeSigns.result;
import static dev.lockstep.conformance.independent.NvmeSigns.select;
import static dev.lockstep.conformance.independent.NvmeSigns.was;
import static dev.lockstep.conformance.independent.Overlay.subsystem;
import static dev.lockstep.conformance.independent.Slip.on;

import dev.lockstep.nvme.NvmeDevice;
import java.util.Arrays;
import java.util.List;

/** The sixth batch of faults in a subsystem. */
final class NvmeBatch6 {
  static final List<Overlay<NvmeDevice>> ALL =
      List.of(
          // These show whenever their situation arises.
          subsystem(
              "BOOTING_FROM_BP1_LEAVES_IT_LUPC",
              "WP-1 WP-4 WP-2",
              FEATURES,
              "set:08 use:1 power get",
              on(POWER, c -> c.active == 1).does(leave(1, LUPC))),
          subsystem(
              "SECOND_CONTROLLER_REFUSES_LUPC_WITHOUT_MDS",
              "WP-2 WP-11 WP-16",
              SHARED,
              "set:18@1",
              on(SET, SECOND, asks(0, 0), asks(1, LUPC), was(1, LUPC).negate())
                  .does(answer(Status.NOT_CHANGEABLE))),
          subsystem(
              "TWO_ZERO_FIELDS_RESTORE_THE_DEFAULT",
              "WP-3 WP-4 UP-3",
              MULTI_DOMAIN,
              "set:09 set:00 get",
              on(SET, asks(0, 0), asks(1, 0)).does(misread(11, v -> v | 0x12))),
          subsystem(
              "TWO_FIELDS_OF_7_TAKEN_AS_NO_CHANGE",
              "WP-6",
              SHARED,
              "set:3F get",
              on(SET, asks(0, 7), asks(1, 7)).does(answer(Status.SUCCESS))),
          subsystem(
              "SUCCESS_OF_BP1_OVERWRITES_REFUSAL_OF_LUPC",
              "WP-7",
              BOTH,
              "set:03 set:09",
              on(SET, asks(0, UNLOCKED), was(0, LUPC), asks(1, UNLOCKED).or(asks(1, LOCKED)))
                  .does(misread(11, v -> v & ~7))),
          subsystem(
              "DISABLING_THE_LAST_CONTROLLER_LOCKS_BP0",
              "WP-8 WP-4 WP-16 UP-3",
              MULTI_DOMAIN,
              "set:01 off off@1 on get",
              on(OFF, was(0, UNLOCKED), c -> disabled(1 - c.port).test(c)).does(leave(0, LOCKED))),
          subsystem(
              "LOCKING_BOTH_ACKNOWLEDGED_UNDER_RPMB",
              "WP-10",
              BOTH,
              "key:1 cfg:10 set:12",
              on(SET, UNDER_RPMB, asks(0, LOCKED), asks(1, LOCKED), c -> c.rpmbBits != 3)
                  .does(answer(Status.SUCCESS))),
          subsystem(
              "DOMAIN_CHECK_STOPS_AT_UNLOCK_OF_BP0",
              "WP-11",
              MULTI_DOMAIN,
              "set:19",
              on(SET, asks(0, UNLOCKED), asks(1, LUPC))
                  .does(force(0, UNLOCKED).andThen(force(1, LUPC)))),
          subsystem(
              "SAVE_OF_THE_DEFAULT_VALUE_ACCEPTED",
              "WP-12",
              FEATURES,
              "set:09 save:12 get",
              on(SAVE, asks(0, LOCKED), asks(1, LOCKED))
                  .does(misread(10, v -> v & Integer.MAX_VALUE))),
          subsystem(
              "SAVED_VALUE_FOLLOWS_RPMB_LOCK_BITS",
              "WP-13 WP-9",
              BOTH,
              "key:1 cfg:11 get:2",
              on(select(2), UNDER_RPMB)
                  .does(
                      report(c -> (c.writable[1] ? 0x08 : 0x10) | (c.writable[0] ? 0x01 : 0x02)))),
          subsystem(
              "BP1_ERASED_BEFORE_RPMB_LOCK_IS_CHECKED",
              "WP-15 UP-4 RP-1 UP-11 WP-14",
              RPMB,
              "dl:1 put:1 key:1 cfg:12 dl:2 put:1 read:1",
              on(PUT, BP1, PROTECTED, WITH_IMAGE)
                  .does(store(1, c -> new byte[NvmeBuild.PARTITION]))),
          subsystem(
              "REFUSED_DISABLE_LOCKS_BOTH",
              "RP-3 RP-1 UP-3",
              RPMB,
              "key:1 cfg:10 dl:1 put:0 cfg:00 dl:2 put:0",
              on(block(0x00), UNDER_RPMB).does(onResult(8, rpmbBits(bits -> 3)))),
          subsystem(
              "SAME_KEY_ACCEPTED_AGAIN",
              "RP-8",
              BOTH,
              "key:1 key:1",
              on(KEY, c -> Arrays.equals(RpmbFrame.macField(c.command.data()), c.device.rpmb.key))
                  .does(forgetKey())),
          subsystem(
              "KEYLESS_WRITE_FAILS_THE_COMMAND",
              "RP-9 RP-6",
              RPMB,
              "cfg:13",
              on(CFG, KEYED.negate()).does(misreport(Status.INVALID_FIELD))),
          subsystem(
              "ACTIVATING_BP1_SWAPS_THE_BANKS",
              "UP-5 UP-11 WP-15 UP-3",
              FEATURES,
              "set:08 dl:1 put:1 use:1 read:1",
              on(USE, BP1, c -> c.active == 0)
                  .does(
                      store(0, c -> c.contents[1])
                          .andThen(c -> c.device.partitions.store(1, c.contents[0])))),
          subsystem(
              "COMMIT_BY_SECOND_CONTROLLER_LOCKS_THE_OTHER_BP",
              "UP-6 WP-4 WP-16 UP-3",
              SHARED,
              "set:09 dl:1@1 put:1@1 get",
              on(PUT, SECOND, BP1, WRITABLE, WITH_IMAGE, was(0, UNLOCKED)).does(leave(0, LOCKED))),

          // These need a history.
          subsystem(
              "SECOND_CONTROLLER_REPORTS_DEFAULT_AFTER_ITS_RESET",
              "WP-4 WP-8 WP-16",
              MULTI_DOMAIN,
              "set:08 reset@1 get@1",
              on(RESET, SECOND)
                  .then(GET, SECOND)
                  .until(SET, OK)
                  .until(POWER)
                  .does(report(c -> 0x12))),
          subsystem(
              "REFUSED_SET_UNCOVERS_STATES_FROM_BEFORE_ENABLING",
              "WP-9 WP-10 WP-4",
              BOTH,
              "key:1 cfg:13 set:08 get",
              on(SET, UNDER_RPMB)
                  .then(GET)
                  .until(CFG, result(0))
                  .until(RESTART)
                  .does(report(c -> c.states[1] << 3 | c.states[0]))),
          subsystem(
              "LOG_OF_BP1_UNDER_LUPC_MISSES_LAST_COMMIT",
              "WP-14 UP-11 UP-3 WP-15",
              FEATURES,
              "set:08 dl:1 put:1 set:18 read:1",
              on(PUT, BP1, OK)
                  .then(LOG, BP1, was(1, LUPC))
                  .until(RESTART)
                  .does(serve(c -> c.origin.contents[1]))),
          subsystem(
              "SECOND_CONTROLLER_MISSES_THE_LOCK_OF_POWER_ON",
              "WP-16 WP-1 WP-15 UP-4",
              SHARED,
              "set:08 power dl:1@1 put:1@1",
              on(POWER, was(1, UNLOCKED))
                  .then(PUT, SECOND, BP1)
                  .until(SET, OK)
                  .until(RESTART)
                  .does(skipLockCheck())),
          subsystem(
              "RPMB_UNLOCK_SKIPPED_AS_REPEAT_ACROSS_RESET",
              "RP-1 RP-5 UP-3",
              BOTH,
              "key:1 cfg:12 reset cfg:12 block dl:1 put:0",
              on(block(0x12), result(0))
                  .then(RESET)
                  .then(block(0x12))
                  .until(CFG, result(0))
                  .until(POWER)
                  .does(keepRpmbBits())),
          subsystem(
              "SECOND_ATTEMPT_AT_ENABLING_IGNORES_LUPC",
              "RP-2",
              BOTH,
              "set:18 key:1 cfg:13 cfg:13",
              on(CFG, was(1, LUPC), result(5), c -> c.block() >= 0x10)
                  .then(CFG, was(1, LUPC))
                  .until(RESTART)
                  .does(assume(1, LOCKED))),
          subsystem(
              "EARLY_LOCK_BIT_ACKNOWLEDGED_AFTER_BLANK_BLOCK",
              "RP-4 RP-9",
              RPMB,
              "key:1 cfg:00 cfg:01",
              on(block(0x00), BEFORE_RPMB, result(0))
                  .then(CFG, BEFORE_RPMB)
                  .until(POWER)
                  .does(misreportResult(5, 0))),
          subsystem(
              "RESET_RELOCKS_ONLY_THE_BP_UNLOCKED_LAST",
              "RP-5 RP-1 WP-15 UP-4",
              RPMB,
              "key:1 cfg:12 cfg:10 reset dl:1 put:0",
              on(block(0x12), result(0))
                  .then(block(0x10), result(0))
                  .then(RESET, c -> c.rpmbBits == 0)
                  .until(RESTART)
                  .does(also(rpmbBits(bits -> 2)))),
          subsystem(
              "FIRST_MAC_AFTER_SUBSYSTEM_RESET_UNCHECKED",
              "RP-6",
              BOTH,
              "key:1 cfg:13 nssr forge:10",
              on(NSSR, KEYED).then(CFG).until(CFG).until(POWER).does(acceptAnyMac())),
          subsystem(
              "WRITTEN_BP0_LOCKS_AT_RESET_BEFORE_ENABLING",
              "RP-7 RP-5 UP-3 UP-6",
              RPMB,
              "dl:1 put:0 reset dl:2 put:0",
              on(PUT, BP0, BEFORE_RPMB, OK)
                  .then(RESET)
                  .then(PUT, BP0, BEFORE_RPMB, WITH_IMAGE)
                  .until(POWER)
                  .does(prohibit())),
          subsystem(
              "DISABLED_CONTROLLER_READS_BP0_FROM_BEFORE_COMMIT",
              "UP-1 UP-11 UP-3 UP-12",
              FEATURES,
              "set:01 dl:1 put:0 off reg:0",
              on(PUT, BP0, OK)
                  .then(REG, BP0, DISABLED)
                  .until(POWER.or(NSSR))
                  .does(serve(c -> c.origin.contents[0]))),
          subsystem(
              "INTERNAL_ERROR_LEAVES_THE_SEQUENCE_OPEN",
              "UP-2 UP-9 UP-7",
              MULTI_DOMAIN,
              "set:08 dl:1 hold:1 fail dl:2",
              on(PUT, FIRST, HELD)
                  .then(FAIL)
                  .then(DOWNLOAD, FIRST)
                  .until(PUT)
                  .until(RESTART)
                  .does(answer(Status.OVERLAPPING_RANGE))),
          subsystem(
              "SECOND_CONTROLLER_COMMITS_LAST_IMAGE_OF_THE_FIRST",
              "UP-3 UP-9 UP-11",
              SHARED,
              "set:09 dl:1 put:0 dl:2@1 put:1@1 read:1",
              on(PUT, FIRST, WITH_IMAGE, OK)
                  .then(PUT, SECOND, WRITABLE, WITH_IMAGE)
                  .until(PUT)
                  .until(DOWNLOAD, FIRST)
                  .until(RESTART)
                  .does(commitOldImage())),
          subsystem(
              "GAPS_FILLED_FROM_IMAGE_BEFORE_SUBSYSTEM_RESET",
              "UP-9",
              RPMB,
              "dl:1 nssr half:2 put:1 read:1",
              on(NSSR, WITH_IMAGE)
                  .then(DOWNLOAD, OK)
                  .then(PUT, WRITABLE, WITH_IMAGE.negate())
                  .until(PUT)
                  .until(RESTART)
                  .does(commitOverOldImage())),
          subsystem(
              "ACTION_1_WRITES_BP0_AT_THE_NEXT_RESET",
              "UP-10 UP-12 UP-9 WP-15 UP-11",
              FEATURES,
              "set:01 dl:1 action:1 read:0 reset read:0",
              on(action(1), WITH_IMAGE, OK)
                  .then(RESET, was(0, UNLOCKED))
                  .until(DOWNLOAD)
                  .until(RESTART)
                  .does(store(0, c -> c.origin.image))),
          subsystem(
              "COMMIT_CUT_BY_RESET_IS_FINISHED_AT_POWER_ON",
              "UP-12 UP-7 UP-9 WP-15 UP-11",
              MULTI_DOMAIN,
              "set:08 dl:1@1 hold:1@1 reset@1 read:1 power read:1",
              on(PUT, SECOND, BP1, HELD)
                  .then(RESET, SECOND, DURING_COMMIT)
                  .then(POWER)
                  .until(PUT)
                  .until(POWER)
                  .does(store(1, c -> c.origin.image))));

  private NvmeBatch6() {}
}
