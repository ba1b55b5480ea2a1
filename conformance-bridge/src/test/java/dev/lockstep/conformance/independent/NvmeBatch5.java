package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.Locks.LOCKED;
import static dev.lockstep.conformance.independent.Locks.LUPC;
import static dev.lockstep.conformance.independent.Locks.UNLOCKED;
import static dev.lockstep.conformance.independent.NvmeEffects.acceptAnyMac;
import static dev.lockstep.conformance.independent.NvmeEffects.activate;
import static dev.lockstep.conformance.independent.NvmeEffects.also;
import static dev.lockstep.conformance.independent.NvmeEffects.answer;
import static dev.lockstep.conformance.independent.NvmeEffects.assume;
import static dev.lockstep.conformance.independent.NvmeEffects.commitOverOldImage;
import static dev.lockstep.conformance.independent.NvmeEffects.force;
import static dev.lockstep.conformance.independent.NvmeEffects.forgetKey;
import static dev.lockstep.conformance.independent.NvmeEffects.keepRpmbBits;
import static dev.lockstep.conformance.independent.NvmeEffects.leave;
import static dev.lockstep.conformance.independent.NvmeEffects.misread;
import static dev.lockstep.conformance.independent.NvmeEffects.misreportResult;
import static dev.lockstep.conformance.independent.NvmeEffects.report;
import static dev.lockstep.conformance.independent.NvmeEffects.skipCount;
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
import static dev.lockstep.conformance.independent.NvmeSigns.FIRST;
import static dev.lockstep.conformance.independent.NvmeSigns.GET;
import static dev.lockstep.conformance.independent.NvmeSigns.HELD;
import static dev.lockstep.conformance.independent.NvmeSigns.KEY;
import static dev.lockstep.conformance.independent.NvmeSigns.KEYED;
import static dev.lockstep.conformance.independent.NvmeSigns.LOG;
import static dev.lockstep.conformance.independent.NvmeSigns.NSSR;
import static dev.lockstep.conformance.independent.NvmeSigns.OFF;
import static dev.lockstep.conformance.independent.NvmeSigns.OK;
import static dev.lockstep.conformance.independent.NvmeSigns.ON;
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
import static dev.lockstep.conformance.independent.NvmeSigns.macStartsRight;
import static dev.lockstep.conformance.independent.NvmeSigns.result;
import static dev.lockstep.conformance.independent.NvmeSigns.select;
import static dev.lockstep.conformance.independent.NvmeSigns.was;
import static dev.lockstep.conformance.independent.Overlay.subsystem;
import static dev.lockstep.conformance.independent.Slip.on;

import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.NvmeDevice;
import java.util.List;

/** The fifth batch of faults in a subsystem. */
final class NvmeBatch5 {
  static final List<Overlay<NvmeDevice>> ALL =
      List.of(
          // These show whenever their situation arises.
          subsystem(
              "POWER_CYCLE_RELEASES_ONLY_THE_FIRST_LUPC",
              "WP-1 WP-4 WP-2",
              SHARED,
              "set:1B power get",
              on(POWER, was(0, LUPC), was(1, LUPC)).does(leave(1, LUPC))),
          subsystem(
              "UNCHANGED_FIELD_OF_BP0_ENDS_THE_SET",
              "WP-2 WP-4 UP-3",
              MULTI_DOMAIN,
              "set:0A get",
              on(SET, asks(0, LOCKED), was(0, LOCKED), asks(1, UNLOCKED))
                  .does(misread(11, v -> v & 7))),
          subsystem(
              "KEY_ALONE_REPORTED_AS_RPMB_CONTROL",
              "WP-4 WP-9 RP-1 RP-8",
              BOTH,
              "key:1 get",
              on(GET, BEFORE_RPMB, KEYED).does(report(c -> 0x24))),
          subsystem(
              "FIELDS_OF_4_HAND_CONTROL_TO_RPMB",
              "WP-5",
              BOTH,
              "key:1 set:24",
              on(SET, asks(0, 4), asks(1, 4), BEFORE_RPMB, KEYED)
                  .does(answer(Status.SUCCESS).andThen(c -> c.device.locks.handToRpmb(3)))),
          subsystem(
              "RESERVED_FIELD_IGNORED_WHILE_UNLOCKED",
              "WP-6",
              FEATURES,
              "set:01 set:06",
              on(SET, asks(0, 5).or(asks(0, 6)).or(asks(0, 7)), was(0, UNLOCKED))
                  .does(misread(11, v -> v & ~7))),
          subsystem(
              "SECOND_CONTROLLER_GUARDS_LUPC_WITH_1_1E",
              "WP-7 WP-16",
              SHARED,
              "set:03 set:01@1",
              on(SET, SECOND, asks(0, UNLOCKED), was(0, LUPC))
                  .does(answer(Status.WRITE_PROHIBITED))),
          subsystem(
              "DOMAIN_CHECK_COUNTS_ONLY_ENABLED_CONTROLLERS",
              "WP-11",
              MULTI_DOMAIN,
              "off@1 set:03",
              on(SET, asks(0, LUPC), asks(1, 0), disabled(1)).does(force(0, LUPC))),
          subsystem(
              "LOG_OF_UNLOCKED_STANDBY_BP_FAILS",
              "WP-14 UP-11",
              FEATURES,
              "set:08 read:1",
              on(LOG, BP1, WRITABLE, c -> c.active == 0).does(answer(Status.INTERNAL_ERROR))),
          subsystem(
              "COMMIT_PASSES_ON_LOCK_BIT_OF_ACTIVE_BP",
              "WP-15 UP-4 RP-1",
              RPMB,
              "key:1 cfg:12 dl:1 put:1",
              on(PUT, UNDER_RPMB, PROTECTED, c -> c.writable[c.active]).does(skipLockCheck())),
          subsystem(
              "EARLY_LOCK_BIT_GETS_08",
              "RP-4 RP-3",
              BOTH,
              "key:1 cfg:01",
              on(CFG, BEFORE_RPMB, c -> c.block() < 0x10).does(misreportResult(5, 8))),
          subsystem(
              "ONLY_HALF_OF_THE_MAC_COMPARED",
              "RP-6",
              RPMB,
              "key:1 cfg:13 smudge:10",
              on(CFG, KEYED, macStartsRight(16)).does(acceptAnyMac())),
          subsystem(
              "PIECE_OF_EXACTLY_MDTS_REFUSED",
              "UP-2",
              FEATURES,
              "whole:1",
              on(DOWNLOAD, c -> c.command.cdw(10) == NvmeBuild.PARTITION / 4 - 1)
                  .does(answer(Status.INVALID_FIELD))),
          subsystem(
              "ACTIVATING_ACTIVE_BP1_TOGGLES_THE_MARK",
              "UP-5",
              SHARED,
              "set:08 use:1 use:1 active",
              on(USE, BP1, c -> c.active == 1).does(activate(c -> 0))),
          subsystem(
              "LOG_DURING_COMMIT_LACKS_ITS_HEADER",
              "UP-8 UP-11 WP-14 UP-6",
              MULTI_DOMAIN,
              "set:01 dl:1 hold:0 read:0",
              on(LOG, BP0, DURING_COMMIT).does(misread(12, v -> v + 16))),
          subsystem(
              "DISABLED_CONTROLLER_CALLS_FAILED_READ_DONE",
              "UP-11 UP-1",
              MULTI_DOMAIN,
              "off past:0",
              on(REG, DISABLED)
                  .does(
                      also(
                          c -> c.read = BootRead.of(c.read.bpinfo() & ~(1 << 24), c.read.data())))),

          // These need a history.
          subsystem(
              "ENABLED_CONTROLLER_WRITES_BACK_ITS_OLD_STATE",
              "WP-8 WP-16 WP-4 WP-2 WP-15 UP-4",
              MULTI_DOMAIN,
              "set:01 off@1 set:02 on@1 get",
              on(OFF, SECOND, was(0, UNLOCKED))
                  .then(ON, SECOND, DISABLED, was(0, LOCKED))
                  .until(ON.or(RESET), SECOND)
                  .until(POWER.or(NSSR))
                  .does(leave(0, UNLOCKED))),
          subsystem(
              "REPEAT_OF_LAST_SET_ACKNOWLEDGED_UNDER_RPMB",
              "WP-10",
              BOTH,
              "set:01 key:1 cfg:13 set:01",
              on(SET, asks(0, UNLOCKED), asks(1, 0), BEFORE_RPMB, OK)
                  .then(SET, asks(0, UNLOCKED), asks(1, 0), UNDER_RPMB)
                  .until(SET)
                  .until(RESTART)
                  .does(answer(Status.SUCCESS))),
          subsystem(
              "REFUSED_SAVE_BECOMES_THE_SAVED_VALUE",
              "WP-12 WP-13",
              SHARED,
              "get:2 save:01 get:2",
              on(SAVE, asks(0, UNLOCKED)).then(select(2)).until(POWER).does(report(c -> 0x11))),
          subsystem(
              "DISABLED_CONTROLLER_MISSES_THE_LOCK",
              "WP-16 WP-15 UP-4",
              SHARED,
              "set:08 off@1 set:10 on@1 dl:1@1 put:1@1",
              on(SET, asks(1, LOCKED).or(asks(1, LUPC)), was(1, UNLOCKED), disabled(1), OK)
                  .then(PUT, SECOND, BP1)
                  .until(SET)
                  .until(POWER.or(NSSR))
                  .does(skipLockCheck())),
          subsystem(
              "LATER_SET_HIDES_LUPC_FROM_ENABLING",
              "RP-2 WP-3",
              BOTH,
              "set:03 set:08 key:1 cfg:13",
              on(SET, asks(0, 0), was(0, LUPC), OK)
                  .then(CFG, was(0, LUPC))
                  .until(POWER)
                  .does(assume(0, LOCKED))),
          subsystem(
              "REFUSED_DISABLE_APPLIES_AT_POWER_ON",
              "RP-3 RP-1 WP-9 WP-10 RP-5 WP-4",
              BOTH,
              "key:1 cfg:13 cfg:00 power get",
              on(CFG, result(8))
                  .then(POWER)
                  .until(CFG, result(0))
                  .until(POWER)
                  .does(also(c -> c.device.locks.takeFromRpmb()))),
          subsystem(
              "PENDING_DOWNLOAD_KEEPS_RPMB_UNLOCK_THROUGH_RESET",
              "RP-5 WP-15 UP-4 RP-1",
              RPMB,
              "key:1 cfg:11 half:1 nssr dl:2 put:1",
              on(DOWNLOAD, UNDER_RPMB, OK)
                  .then(NSSR)
                  .until(PUT)
                  .until(RESTART)
                  .does(keepRpmbBits())),
          subsystem(
              "BLANK_BLOCK_ENABLES_RPMB_AT_RESET",
              "RP-7 RP-1 RP-5 UP-3 RP-3 RP-4",
              RPMB,
              "key:1 cfg:00 reset dl:1 put:0",
              on(block(0x00), BEFORE_RPMB, result(0))
                  .then(RESET, BEFORE_RPMB)
                  .does(also(c -> c.device.locks.handToRpmb(3)))),
          subsystem(
              "FORGERY_REOPENS_KEY_PROGRAMMING",
              "RP-8 RP-6",
              RPMB,
              "key:1 forge:10 key:2",
              on(CFG, result(2)).then(KEY).until(CFG, result(0)).until(RESTART).does(forgetKey())),
          subsystem(
              "FIRST_WRITE_AFTER_POWER_CYCLE_NOT_COUNTED",
              "RP-9",
              BOTH,
              "key:1 cfg:13 power cfg:10 block",
              on(POWER, UNDER_RPMB).then(CFG).until(CFG, result(0)).does(skipCount())),
          subsystem(
              "COMMIT_AFTER_POWER_LOSS_RESUMES_PAST_FIRST_PAGE",
              "UP-3 UP-7 UP-9 UP-11",
              FEATURES,
              "set:01 dl:1 hold:0 power set:01 dl:2 put:0 read:0",
              on(PUT, BP0, HELD)
                  .then(POWER, DURING_COMMIT)
                  .then(PUT, BP0, WRITABLE, WITH_IMAGE)
                  .until(PUT, OK)
                  .does(also(c -> c.device.partitions.storeFirstPage(0, c.contents[0])))),
          subsystem(
              "RESET_ACTIVATES_FRESHLY_WRITTEN_BP1",
              "UP-12 UP-6 UP-5",
              FEATURES,
              "set:08 dl:1 put:1 active reset active",
              on(PUT, BP1, OK).then(RESET).until(USE).until(RESTART).does(activate(c -> 1))),
          subsystem(
              "INTERRUPTED_BP1_REPAIRED_FROM_BP0",
              "UP-7 UP-12 UP-11",
              RPMB,
              "dl:1 put:0 dl:2 hold:1 reset read:1",
              on(PUT, BP1, HELD)
                  .then(RESET, DURING_COMMIT)
                  .until(PUT)
                  .until(RESTART)
                  .does(store(1, c -> c.contents[0]))),
          subsystem(
              "OLD_PIECES_OUTLIVE_INVALID_COMMIT",
              "UP-9 UP-10",
              MULTI_DOMAIN,
              "set:01 dl:1 action:4 half:2 put:0 read:0",
              on(action(4).or(action(5)), FIRST, WITH_IMAGE)
                  .then(DOWNLOAD, FIRST, OK)
                  .then(PUT, FIRST, WRITABLE, WITH_IMAGE.negate())
                  .until(PUT)
                  .until(RESTART)
                  .does(commitOverOldImage())),
          subsystem(
              "SLOT_COMMIT_KEEPS_TARGET_OF_LAST_WRITE",
              "UP-10 UP-2 UP-3 UP-11",
              FEATURES,
              "set:08 dl:1 put:1 dl:2 action:0 read:1",
              on(PUT, BP1, OK)
                  .then(action(0), WITH_IMAGE, was(1, UNLOCKED))
                  .until(PUT, BP0)
                  .until(RESTART)
                  .does(store(1, c -> c.image))));

  private NvmeBatch5() {}
}
