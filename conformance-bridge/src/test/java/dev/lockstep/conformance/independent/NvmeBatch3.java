package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.Locks.LOCKED;
import static dev.lockstep.conformance.independent.Locks.LUPC;
import static dev.lockstep.conformance.independent.Locks.UNLOCKED;
import static dev.lockstep.conformance.independent.NvmeEffects.acceptAnyMac;
import static dev.lockstep.conformance.independent.NvmeEffects.activate;
import static dev.lockstep.conformance.independent.NvmeEffects.also;
import static dev.lockstep.conformance.independent.NvmeEffects.answer;
import static dev.lockstep.conformance.independent.NvmeEffects.assume;
import static dev.lockstep.conformance.independent.NvmeEffects.commitOldImage;
import static dev.lockstep.conformance.independent.NvmeEffects.eraseLastPage;
import static dev.lockstep.conformance.independent.NvmeEffects.failRead;
import static dev.lockstep.conformance.independent.NvmeEffects.force;
import static dev.lockstep.conformance.independent.NvmeEffects.forgetEnabling;
import static dev.lockstep.conformance.independent.NvmeEffects.forgetKey;
import static dev.lockstep.conformance.independent.NvmeEffects.keepRpmbBits;
import static dev.lockstep.conformance.independent.NvmeEffects.keepStates;
import static dev.lockstep.conformance.independent.NvmeEffects.leave;
import static dev.lockstep.conformance.independent.NvmeEffects.misread;
import static dev.lockstep.conformance.independent.NvmeEffects.misreport;
import static dev.lockstep.conformance.independent.NvmeEffects.misreportResult;
import static dev.lockstep.conformance.independent.NvmeEffects.moveWhatFits;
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
import static dev.lockstep.conformance.independent.NvmeSigns.DOWNLOAD;
import static dev.lockstep.conformance.independent.NvmeSigns.DURING_COMMIT;
import static dev.lockstep.conformance.independent.NvmeSigns.FAIL;
import static dev.lockstep.conformance.independent.NvmeSigns.FIRST;
import static dev.lockstep.conformance.independent.NvmeSigns.GET;
import static dev.lockstep.conformance.independent.NvmeSigns.HELD;
import static dev.lockstep.conformance.independent.NvmeSigns.KEY;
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
import static dev.lockstep.conformance.independent.NvmeSigns.result;
import static dev.lockstep.conformance.independent.NvmeSigns.select;
import static dev.lockstep.conformance.independent.NvmeSigns.was;
import static dev.lockstep.conformance.independent.Overlay.subsystem;
import static dev.lockstep.conformance.independent.Slip.on;

import dev.lockstep.nvme.NvmeDevice;
import java.util.List;

/** The third batch of faults in a subsystem. */
final class NvmeBatch3 {
  static final List<Overlay<NvmeDevice>> ALL =
      List.of(
          // These show whenever their situation arises.
          subsystem(
              "POWER_LOSS_DURING_COMMIT_KEEPS_UNLOCK",
              "WP-1 WP-4 WP-15 UP-4 UP-7",
              FEATURES,
              "set:08 dl:1 hold:1 power get",
              on(POWER, DURING_COMMIT, was(1, UNLOCKED)).does(leave(1, UNLOCKED))),
          subsystem(
              "OPPOSITE_CHANGES_LOSE_THE_LOCK",
              "WP-2 WP-4 WP-15 UP-4",
              SHARED,
              "set:01 set:0A get",
              on(SET, asks(0, LOCKED), asks(1, UNLOCKED), was(0, UNLOCKED))
                  .does(misread(11, v -> v & ~7))),
          subsystem(
              "ZERO_FIELD_COUNTS_AS_CHANGE_OF_LUPC",
              "WP-3 WP-2 WP-7",
              BOTH,
              "set:18 set:01",
              on(SET, asks(0, UNLOCKED), asks(1, 0), was(1, LUPC))
                  .does(answer(Status.NOT_CHANGEABLE))),
          subsystem(
              "GET_DURING_COMMIT_REPORTS_0",
              "WP-4 UP-6 WP-16",
              MULTI_DOMAIN,
              "set:01 dl:1 hold:0 get",
              on(GET, DURING_COMMIT, was(0, UNLOCKED)).does(report(c -> c.completion.dw0() & ~7))),
          subsystem(
              "GOOD_FIELD_OF_BP1_HIDES_FIELD_4",
              "WP-5",
              FEATURES,
              "set:14",
              on(SET, asks(0, 4), asks(1, LOCKED)).does(misread(11, v -> v & ~7))),
          subsystem(
              "FIELD_5_REFUSED_AS_IF_LUPC",
              "WP-6 WP-11",
              MULTI_DOMAIN,
              "set:05",
              on(SET, asks(0, 5), asks(1, 0)).does(answer(Status.NOT_CHANGEABLE))),
          subsystem(
              "SUBSYSTEM_RESET_SPREADS_LUPC_TO_BP0",
              "WP-8 WP-4 WP-2",
              FEATURES,
              "set:18 nssr get",
              on(NSSR, was(0, LOCKED), was(1, LUPC)).does(leave(0, LUPC))),
          subsystem(
              "REFUSED_LOCK_SETS_RPMB_LOCK_BIT",
              "WP-10 RP-1 UP-3",
              BOTH,
              "key:1 cfg:10 set:10 dl:1 put:1",
              on(SET, UNDER_RPMB, asks(1, LOCKED)).does(also(rpmbBits(bits -> bits | 2)))),
          subsystem(
              "LUPC_FOR_BOTH_ESCAPES_DOMAIN_CHECK",
              "WP-11",
              MULTI_DOMAIN,
              "set:1B",
              on(SET, asks(0, LUPC), asks(1, LUPC)).does(force(0, LUPC).andThen(force(1, LUPC)))),
          subsystem(
              "SAVE_OF_NO_CHANGE_ACKNOWLEDGED",
              "WP-12",
              FEATURES,
              "save:00",
              on(SAVE, asks(0, 0), asks(1, 0)).does(answer(Status.SUCCESS))),
          subsystem(
              "UNCHANGEABLE_UNDER_RPMB",
              "WP-13",
              BOTH,
              "key:1 cfg:13 get:3",
              on(select(3), UNDER_RPMB).does(report(c -> 0))),
          subsystem(
              "LUPC_BLANKS_REGISTER_READS_OF_BP1",
              "WP-14 UP-11 WP-15 UP-3",
              SHARED,
              "set:08 dl:1 put:1 set:18 reg:1",
              on(REG, BP1, was(1, LUPC)).does(serve(c -> new byte[NvmeBuild.PARTITION]))),
          subsystem(
              "UNLOCK_OF_BP1_OPENS_LUPC_OF_BP0",
              "WP-15 UP-4",
              FEATURES,
              "set:0B dl:1 put:0",
              on(PUT, BP0, was(0, LUPC), was(1, UNLOCKED)).does(skipLockCheck())),
          subsystem(
              "ENABLING_INHERITS_UNLOCK_OF_BP1",
              "RP-1 WP-15 UP-4",
              BOTH,
              "set:08 key:1 cfg:13 dl:1 put:1",
              on(CFG, was(1, UNLOCKED)).does(also(rpmbBits(bits -> bits & 1)))),
          subsystem(
              "ENABLING_UNDER_TWO_LUPCS_GETS_01",
              "RP-2",
              BOTH,
              "set:1B key:1 cfg:13",
              on(CFG, was(0, LUPC), was(1, LUPC)).does(misreportResult(5, 1))),
          subsystem(
              "DISABLE_WITH_LOCK_BITS_GETS_05",
              "RP-3 RP-4",
              RPMB,
              "key:1 cfg:13 cfg:03",
              on(CFG, UNDER_RPMB, c -> c.block() != 0).does(misreportResult(8, 5))),
          subsystem(
              "TWO_EARLY_LOCK_BITS_ENABLE_RPMB",
              "RP-4 WP-4 WP-9 WP-2 RP-1",
              BOTH,
              "key:1 cfg:03 get",
              on(block(0x03), BEFORE_RPMB).does(onResult(5, c -> c.device.locks.handToRpmb(3)))),
          subsystem(
              "SUBSYSTEM_RESET_RELOCKS_ONLY_BP0",
              "RP-5 WP-15 UP-4",
              RPMB,
              "key:1 cfg:10 nssr dl:1 put:1",
              on(NSSR, UNDER_RPMB, c -> c.writable[1]).does(also(rpmbBits(bits -> 1)))),
          subsystem(
              "FORGERY_MAY_LOCK",
              "RP-6 RP-1 UP-3",
              RPMB,
              "key:1 cfg:10 forge:13 dl:1 put:0",
              on(block(0x13), UNDER_RPMB).does(onResult(2, rpmbBits(bits -> 3)))),
          subsystem(
              "REGISTER_READS_NEED_FIRST_CONTROLLER",
              "UP-1 UP-11 WP-14",
              SHARED,
              "off reg:0@1",
              on(REG, SECOND, c -> c.device.register(0, 0x1C) == 0).does(failRead())),
          subsystem(
              "SECOND_CONTROLLER_FEIGNS_ACTIVATING_LUPC",
              "UP-5",
              SHARED,
              "set:18 use:1@1 active",
              on(USE, SECOND, c -> c.states[c.bp()] == LUPC).does(activate(c -> c.active))),
          subsystem(
              "DISABLING_DURING_COMMIT_LEAVES_ERASED_PAGE",
              "UP-7",
              RPMB,
              "dl:1 hold:1 off on read:1",
              on(OFF, DURING_COMMIT).does(eraseLastPage(1))),
          subsystem(
              "SECOND_CONTROLLER_FAILS_LOG_DURING_COMMIT",
              "UP-8 UP-11 WP-14",
              MULTI_DOMAIN,
              "set:01 dl:1 hold:0 read:0@1",
              on(LOG, SECOND, DURING_COMMIT).does(answer(Status.INTERNAL_ERROR))),
          subsystem(
              "ACTION_4_TAKEN_FOR_6_WHEN_READY",
              "UP-10",
              FEATURES,
              "set:01 dl:1 action:4",
              on(action(4), WRITABLE, WITH_IMAGE).does(misread(10, v -> v | 0x10))),
          subsystem(
              "FAILED_READ_OF_BP1_MOVES_DATA",
              "UP-11",
              RPMB,
              "past:1",
              on(REG, BP1).does(moveWhatFits())),

          // These need a history.
          subsystem(
              "LUPC_SEEN_BY_RESET_OUTLASTS_POWER",
              "WP-1 WP-4 WP-2 WP-8",
              SHARED,
              "set:18 reset power get",
              on(RESET, was(1, LUPC)).then(POWER).until(POWER).does(leave(1, LUPC))),
          subsystem(
              "UNLOCK_SKIPPED_AS_REPEAT_ACROSS_POWER_CYCLE",
              "WP-2 WP-4 UP-3",
              FEATURES,
              "set:08 power set:08 get",
              on(SET, asks(1, UNLOCKED), OK)
                  .then(POWER)
                  .then(SET, asks(1, UNLOCKED))
                  .until(SET)
                  .does(keepStates())),
          subsystem(
              "GET_ECHOES_REFUSED_LUPC",
              "WP-4 WP-11",
              MULTI_DOMAIN,
              "set:03@1 get@1",
              on(SET, SECOND, asks(0, LUPC))
                  .then(GET, SECOND)
                  .until(SET)
                  .until(RESTART)
                  .does(report(c -> c.completion.dw0() | LUPC))),
          subsystem(
              "REPEATED_LUPC_TOGGLES_THE_LATCH",
              "WP-7",
              FEATURES,
              "set:03 set:03 set:01",
              on(SET, asks(0, LUPC), was(0, LUPC))
                  .then(SET, asks(0, UNLOCKED), asks(1, 0), was(0, LUPC))
                  .until(POWER)
                  .does(force(0, UNLOCKED))),
          subsystem(
              "RESET_RESTORES_STATE_OF_LAST_COMMIT",
              "WP-8 WP-4 WP-15 UP-4",
              MULTI_DOMAIN,
              "set:08 dl:1 put:1 set:10 reset get",
              on(PUT, BP1, OK).then(RESET, was(1, LOCKED)).until(RESTART).does(leave(1, UNLOCKED))),
          subsystem(
              "GET_CACHED_ACROSS_ENABLING",
              "WP-9 WP-4 RP-1",
              BOTH,
              "get key:1 cfg:13 get",
              on(GET, BEFORE_RPMB, OK)
                  .then(GET, UNDER_RPMB)
                  .until(SET)
                  .until(RESTART)
                  .does(report(c -> c.origin.completion.dw0()))),
          subsystem(
              "LUPC_GRANTED_ONCE_BOTH_CONTROLLERS_ASK",
              "WP-11",
              MULTI_DOMAIN,
              "set:18@1 set:18",
              on(SET, SECOND, asks(1, LUPC))
                  .then(SET, FIRST, asks(1, LUPC), asks(0, 0))
                  .until(RESTART)
                  .does(force(1, LUPC))),
          subsystem(
              "SUBSYSTEM_RESET_MAKES_UNLOCK_THE_DEFAULT",
              "WP-13",
              SHARED,
              "set:01 nssr get:1",
              on(NSSR, was(0, UNLOCKED)).then(select(1)).until(POWER).does(report(c -> 0x11))),
          subsystem(
              "WRITE_ENABLE_OF_LAST_COMMIT_OUTLASTS_LUPC",
              "WP-15 UP-4",
              FEATURES,
              "set:01 dl:1 put:0 set:03 dl:2 put:0",
              on(PUT, BP0, OK)
                  .then(PUT, BP0, was(0, LUPC))
                  .until(RESTART)
                  .until(PUT, BP1)
                  .does(skipLockCheck())),
          subsystem(
              "FIRST_CONTROLLER_ENFORCES_ITS_LAST_GET",
              "WP-16 WP-15 UP-4",
              SHARED,
              "set:08 get set:10@1 dl:1 put:1",
              on(GET, FIRST, was(1, UNLOCKED))
                  .then(PUT, FIRST, BP1)
                  .until(SET.or(GET), FIRST)
                  .until(RESTART)
                  .does(skipLockCheck())),
          subsystem(
              "WRITE_AFTER_FORGERY_NOT_APPLIED",
              "RP-1 RP-6 UP-3 UP-4 WP-15",
              RPMB,
              "key:1 cfg:13 forge:10 cfg:10 dl:1 put:0",
              on(CFG, result(2))
                  .then(CFG, UNDER_RPMB)
                  .until(CFG)
                  .until(RESTART)
                  .does(keepRpmbBits())),
          subsystem(
              "FORMER_LUPC_STILL_STOPS_ENABLING",
              "RP-1 RP-2 WP-1",
              BOTH,
              "set:03 power key:1 cfg:13",
              on(POWER, was(0, LUPC))
                  .then(CFG, BEFORE_RPMB)
                  .until(POWER)
                  .until(SET)
                  .does(assume(0, LUPC))),
          subsystem(
              "SECOND_DISABLE_ACCEPTED",
              "RP-3 RP-1",
              BOTH,
              "key:1 cfg:13 cfg:00 cfg:00",
              on(CFG, result(8))
                  .then(block(0x00), UNDER_RPMB)
                  .until(RESTART)
                  .until(CFG, result(0))
                  .does(forgetEnabling())),
          subsystem(
              "POWER_CYCLE_RELOADS_BITS_OF_ENABLING_WRITE",
              "RP-5 RP-1 WP-1 WP-15 UP-4",
              RPMB,
              "key:1 cfg:10 cfg:13 power dl:1 put:0",
              on(block(0x10), BEFORE_RPMB, result(0))
                  .then(CFG, result(0))
                  .then(POWER)
                  .until(POWER)
                  .does(also(rpmbBits(bits -> 0)))),
          subsystem(
              "REFUSED_KEY_SUSPENDS_MAC_CHECK",
              "RP-6 RP-8",
              RPMB,
              "key:1 key:2 forge:10",
              on(KEY, result(1)).then(CFG).until(CFG).until(RESTART).does(acceptAnyMac())),
          subsystem(
              "ACTIVATION_PROTECTS_BP1_BEFORE_ENABLING",
              "RP-7 UP-6 UP-3",
              RPMB,
              "use:1 dl:1 put:1",
              on(USE, BP1, OK)
                  .then(PUT, BP1, BEFORE_RPMB, WITH_IMAGE)
                  .until(RESTART)
                  .until(USE)
                  .does(prohibit())),
          subsystem(
              "UNUSED_KEY_LOST_AT_DISABLING",
              "RP-8 RP-6 RP-1",
              BOTH,
              "key:1 off on key:2",
              on(KEY, result(0)).then(OFF).until(CFG, result(0)).until(POWER).does(forgetKey())),
          subsystem(
              "WRITE_AFTER_WRITE_FAILURE_COUNTS_TWICE",
              "RP-9 RP-4",
              RPMB,
              "key:1 cfg:01 cfg:13 block",
              on(CFG, result(5))
                  .then(CFG)
                  .until(CFG, result(0))
                  .until(RESTART)
                  .does(onResult(0, c -> c.device.rpmb.counter++))),
          subsystem(
              "ACTIVATION_BLOCKS_DOWNLOADS_UNTIL_RESET",
              "UP-2 UP-9",
              MULTI_DOMAIN,
              "use:1@1 dl:1@1",
              on(USE, SECOND, BP1, OK)
                  .then(DOWNLOAD, SECOND)
                  .until(RESTART)
                  .does(answer(Status.OVERLAPPING_RANGE))),
          subsystem(
              "COMMIT_KEEPS_TARGET_OF_FAILED_ONE",
              "UP-3 UP-7 UP-4",
              FEATURES,
              "set:09 dl:1 hold:0 fail dl:2 put:1 read:1",
              on(PUT, BP0, HELD)
                  .then(FAIL)
                  .then(PUT, BP1, WRITABLE, WITH_IMAGE)
                  .until(PUT)
                  .until(RESTART)
                  .does(misread(10, v -> v & Integer.MAX_VALUE))),
          subsystem(
              "PROHIBITED_COMMIT_REPEATS_LAST_SUCCESS",
              "UP-4",
              SHARED,
              "set:01 dl:1 put:0 dl:2 put:1",
              on(PUT, BP0, OK)
                  .then(PUT, BP1, PROTECTED, WITH_IMAGE)
                  .until(PUT)
                  .until(SET)
                  .until(RESTART)
                  .does(misreport(Status.SUCCESS))),
          subsystem(
              "COMMIT_SPENDS_UNLOCK_FROM_BEFORE_RESET",
              "UP-6 WP-8 WP-4 UP-3",
              FEATURES,
              "set:01 reset dl:1 put:0 get",
              on(RESET, was(0, UNLOCKED))
                  .then(PUT, BP0, WRITABLE, WITH_IMAGE)
                  .until(SET)
                  .until(POWER)
                  .does(leave(0, LOCKED))),
          subsystem(
              "IMAGE_SEEN_BY_ACTIVATION_SURVIVES_DISABLING",
              "UP-9",
              RPMB,
              "dl:1 use:0 off on put:0 read:0",
              on(USE, WITH_IMAGE)
                  .then(OFF)
                  .then(PUT, WRITABLE)
                  .until(DOWNLOAD)
                  .until(POWER)
                  .does(commitOldImage())),
          subsystem(
              "REGISTER_READ_CACHED_ACROSS_COMMIT",
              "UP-11 UP-3 UP-12",
              BOTH,
              "reg:1 set:08 dl:1 put:1 reg:1",
              on(REG, BP1)
                  .then(PUT, BP1, OK)
                  .then(REG, BP1)
                  .until(REG, BP0)
                  .until(RESTART)
                  .does(serve(c -> c.origin.contents[1]))),
          subsystem(
              "REWRITE_OF_BP1_UNDONE_AT_POWER_CYCLE",
              "UP-12 UP-3 UP-11 WP-15",
              MULTI_DOMAIN,
              "set:08 dl:1 put:1 dl:2 put:1 power read:1",
              on(PUT, BP1, OK, WITH_IMAGE)
                  .then(PUT, BP1, OK)
                  .then(POWER)
                  .until(POWER)
                  .until(USE, BP1)
                  .does(store(1, c -> c.origin.image))));

  private NvmeBatch3() {}
}
