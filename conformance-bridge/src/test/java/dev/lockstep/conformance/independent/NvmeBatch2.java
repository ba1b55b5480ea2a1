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
import static dev.lockstep.conformance.independent.NvmeEffects.failRead;
import static dev.lockstep.conformance.independent.NvmeEffects.force;
import static dev.lockstep.conformance.independent.NvmeEffects.forgetEnabling;
import static dev.lockstep.conformance.independent.NvmeEffects.forgetKey;
import static dev.lockstep.conformance.independent.NvmeEffects.keepRpmbBits;
import static dev.lockstep.conformance.independent.NvmeEffects.keepStates;
import static dev.lockstep.conformance.independent.NvmeEffects.leave;
import static dev.lockstep.conformance.independent.NvmeEffects.misread;
import static dev.lockstep.conformance.independent.NvmeEffects.misreport;
import static dev.lockstep.conformance.independent.NvmeEffects.prohibit;
import static dev.lockstep.conformance.independent.NvmeEffects.readFrom;
import static dev.lockstep.conformance.independent.NvmeEffects.report;
import static dev.lockstep.conformance.independent.NvmeEffects.skipCount;
import static dev.lockstep.conformance.independent.NvmeEffects.skipLockCheck;
import static dev.lockstep.conformance.independent.NvmeEffects.store;
import static dev.lockstep.conformance.independent.NvmeProfile.BOTH;
import static dev.lockstep.conformance.independent.NvmeProfile.FEATURES;
import static dev.lockstep.conformance.independent.NvmeProfile.MULTI_DOMAIN;
import static dev.lockstep.conformance.independent.NvmeProfile.RPMB;
import static dev.lockstep.conformance.independent.NvmeProfile.SHARED;
import static dev.lockstep.conformance.independent.NvmeSigns.ANY_RESET;
import static dev.lockstep.conformance.independent.NvmeSigns.BEFORE_RPMB;
import static dev.lockstep.conformance.independent.NvmeSigns.BP0;
import static dev.lockstep.conformance.independent.NvmeSigns.BP1;
import static dev.lockstep.conformance.independent.NvmeSigns.BROADCAST;
import static dev.lockstep.conformance.independent.NvmeSigns.CFG;
import static dev.lockstep.conformance.independent.NvmeSigns.DISABLED;
import static dev.lockstep.conformance.independent.NvmeSigns.DOWNLOAD;
import static dev.lockstep.conformance.independent.NvmeSigns.DURING_COMMIT;
import static dev.lockstep.conformance.independent.NvmeSigns.FAIL;
import static dev.lockstep.conformance.independent.NvmeSigns.FIRST;
import static dev.lockstep.conformance.independent.NvmeSigns.GET;
import static dev.lockstep.conformance.independent.NvmeSigns.KEY;
import static dev.lockstep.conformance.independent.NvmeSigns.LOG;
import static dev.lockstep.conformance.independent.NvmeSigns.NSSR;
import static dev.lockstep.conformance.independent.NvmeSigns.OFF;
import static dev.lockstep.conformance.independent.NvmeSigns.OK;
import static dev.lockstep.conformance.independent.NvmeSigns.POWER;
import static dev.lockstep.conformance.independent.NvmeSigns.PROHIBITED;
import static dev.lockstep.conformance.independent.NvmeSigns.PROTECTED;
import static dev.lockstep.conformance.independent.NvmeSigns.PUT;
import static dev.lockstep.conformance.independent.NvmeSigns.READ_FAILED;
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

/** The second batch of faults in a subsystem. */
final class NvmeBatch2 {
  static final List<Overlay<NvmeDevice>> ALL =
      List.of(
          // These show whenever their situation arises.
          subsystem(
              "BROADCAST_SET_IGNORES_BP1",
              "WP-2 WP-4 UP-3",
              FEATURES,
              "setall:08 get",
              on(SET, BROADCAST, asks(1, UNLOCKED), was(1, LOCKED))
                  .does(misread(11, v -> v & ~0x38))),
          subsystem(
              "UNLOCKING_BP1_DEMOTES_LUPC_OF_BP0",
              "WP-3 WP-7 WP-4",
              BOTH,
              "set:03 set:08 get",
              on(SET, asks(0, 0), asks(1, UNLOCKED), was(0, LUPC)).does(leave(0, LOCKED))),
          subsystem(
              "SECOND_CONTROLLER_MASKS_FIELD_6",
              "WP-6",
              MULTI_DOMAIN,
              "set:30@1",
              on(SET, SECOND, asks(1, 6)).does(misread(11, v -> v & ~0x20))),
          subsystem(
              "DISABLING_LOCKS_BP1",
              "WP-8 WP-4 UP-3",
              BOTH,
              "set:08 off on get",
              on(OFF, was(1, UNLOCKED)).does(leave(1, LOCKED))),
          subsystem(
              "GET_SHOWS_RPMB_UNLOCK_OF_BP1",
              "WP-9 WP-4",
              BOTH,
              "key:1 cfg:11 get",
              on(GET, UNDER_RPMB, c -> c.writable[1]).does(report(c -> 0x0C))),
          subsystem(
              "LUPC_ACKNOWLEDGED_UNDER_RPMB",
              "WP-10",
              BOTH,
              "key:1 cfg:13 set:03",
              on(SET, UNDER_RPMB, asks(0, LUPC), asks(1, 0)).does(answer(Status.SUCCESS))),
          subsystem(
              "REFUSED_LUPC_STILL_LOCKS",
              "WP-11 WP-4 WP-2 UP-3",
              MULTI_DOMAIN,
              "set:08 set:18 get",
              on(SET, asks(1, LUPC), was(1, UNLOCKED)).does(leave(1, LOCKED))),
          subsystem(
              "SECOND_CONTROLLER_IGNORES_SAVE_BIT",
              "WP-12",
              SHARED,
              "save:01@1",
              on(SAVE, SECOND).does(misread(10, v -> v & 0xFF))),
          subsystem(
              "DEFAULT_VALUE_SHOWS_LUPC",
              "WP-13",
              SHARED,
              "set:18 get:1",
              on(select(1), was(1, LUPC)).does(report(c -> 0x1A))),
          subsystem(
              "RPMB_LOCK_STOPS_REGISTER_READS",
              "WP-14 UP-11 UP-1",
              RPMB,
              "key:1 cfg:12 reg:1",
              on(REG, BP1, UNDER_RPMB, PROTECTED).does(failRead())),
          subsystem(
              "REFUSED_ENABLING_LOCKS_OTHER_BP",
              "RP-2 WP-4 UP-3",
              BOTH,
              "set:0B key:1 cfg:13 get",
              on(block(0x13), was(0, LUPC), was(1, UNLOCKED)).does(leave(1, LOCKED))),
          subsystem(
              "DISABLED_CONTROLLER_READS_ACTIVE_BP",
              "UP-1 UP-11",
              MULTI_DOMAIN,
              "set:08 dl:1 put:1 off@1 reg:1@1",
              on(REG, SECOND, DISABLED).does(readFrom(c -> c.active))),
          subsystem(
              "COMMIT_TO_LUPC_BP1_GETS_1_0E",
              "UP-4",
              FEATURES,
              "set:18 dl:1 put:1",
              on(PUT, BP1, WITH_IMAGE, was(1, LUPC)).does(misreport(Status.NOT_CHANGEABLE))),
          subsystem(
              "READ_DURING_COMMIT_GOES_TO_OTHER_BP",
              "UP-8 UP-11",
              RPMB,
              "dl:1 put:1 dl:2 hold:0 reg:0",
              on(REG, BP0, DURING_COMMIT).does(readFrom(c -> 1))),
          subsystem(
              "ACTION_3_ACTIVATES_A_BP",
              "UP-10 UP-5 UP-12",
              RPMB,
              "use:1 action:3 active",
              on(action(3)).does(activate(NvmeCall::bp))),
          subsystem(
              "SUBSYSTEM_RESET_ACTIVATES_BP0",
              "UP-12 UP-5",
              MULTI_DOMAIN,
              "set:08 use:1 nssr active",
              on(NSSR).does(activate(c -> 0))),

          // These need steps that are adjacent.
          subsystem(
              "POWER_CYCLE_WHILE_DISABLED_KEEPS_STATES",
              "WP-1 WP-4 WP-15 UP-4 WP-2",
              FEATURES,
              "set:03 off power get",
              on(OFF).next(POWER, BEFORE_RPMB).does(keepStates())),
          subsystem(
              "UNLOCK_LOST_AFTER_PROHIBITED_COMMIT",
              "WP-2 WP-4 UP-3",
              FEATURES,
              "dl:1 put:0 set:01 get",
              on(PUT, PROHIBITED).next(SET, asks(0, UNLOCKED)).does(keepStates())),
          subsystem(
              "CAPABILITIES_LINGER_IN_NEXT_GET",
              "WP-4 WP-13",
              FEATURES,
              "get:3 get",
              on(select(3)).next(GET).does(report(c -> 4))),
          subsystem(
              "REPEATED_FIELD_4_ACKNOWLEDGED",
              "WP-5",
              FEATURES,
              "set:04 set:04",
              on(SET, asks(0, 4)).next(SET, asks(0, 4)).does(answer(Status.SUCCESS))),
          subsystem(
              "RESETTING_BOTH_CONTROLLERS_CLEARS_LUPC",
              "WP-8 WP-4 WP-7 WP-16",
              SHARED,
              "set:03 reset@1 reset get",
              on(RESET, SECOND).next(RESET, FIRST, was(0, LUPC)).does(leave(0, LOCKED))),
          subsystem(
              "LOG_REPEATS_COMMIT_REFUSAL",
              "WP-14 UP-11",
              BOTH,
              "dl:1 put:1 read:1",
              on(PUT, BP1, PROHIBITED).next(LOG, BP1).does(answer(Status.WRITE_PROHIBITED))),
          subsystem(
              "RETRIED_COMMIT_SKIPS_LOCK_CHECK",
              "WP-15 UP-4 RP-1",
              RPMB,
              "key:1 cfg:13 dl:1 put:1 put:1",
              on(PUT, BP1, PROHIBITED).next(PUT, BP1, WITH_IMAGE).does(skipLockCheck())),
          subsystem(
              "RETRIED_FORGERY_ACCEPTED",
              "RP-6",
              BOTH,
              "key:1 forge:10 forge:10",
              on(CFG, result(2)).next(CFG).does(acceptAnyMac())),
          subsystem(
              "RESET_STRAIGHT_AFTER_WRITE_LOSES_COUNT",
              "RP-9",
              BOTH,
              "key:1 cfg:13 nssr block",
              on(CFG, result(0)).next(NSSR).does(also(c -> c.device.rpmb.counter--))),
          subsystem(
              "ACTIVATION_STRAIGHT_AFTER_WRITE_LOST",
              "UP-5",
              SHARED,
              "set:08 dl:1@1 put:1@1 use:1@1 active",
              on(PUT, SECOND, OK).next(USE, SECOND).does(activate(c -> c.active))),
          subsystem(
              "REGISTER_READ_INHERITS_BP_OF_LOG",
              "UP-11",
              FEATURES,
              "set:08 dl:1 put:1 read:1 reg:0",
              on(LOG, BP1, OK).next(REG).does(readFrom(c -> 1))),

          // These let other steps come between.
          subsystem(
              "REFUSED_SAVE_APPLIES_AT_POWER_ON",
              "WP-1 WP-12 WP-4 WP-15 UP-4",
              FEATURES,
              "save:08 power get",
              on(SAVE, asks(1, UNLOCKED)).then(POWER).until(POWER).does(leave(1, UNLOCKED))),
          subsystem(
              "LOCK_IGNORED_AFTER_INTERNAL_ERROR",
              "WP-2 WP-4 UP-7 WP-15 UP-4",
              FEATURES,
              "set:01 dl:1 hold:0 fail set:02 get",
              on(FAIL).then(SET, asks(0, LOCKED)).until(RESTART).until(PUT, OK).does(keepStates())),
          subsystem(
              "ZERO_FIELD_REPLAYS_OWN_UNLOCK",
              "WP-3 WP-16 WP-4 WP-15 UP-4",
              MULTI_DOMAIN,
              "set:01@1 set:02 set:10@1 get",
              on(SET, SECOND, asks(0, UNLOCKED), OK)
                  .then(SET, SECOND, asks(0, 0))
                  .until(POWER)
                  .until(SET, SECOND, asks(0, LOCKED))
                  .does(misread(11, v -> v | UNLOCKED))),
          subsystem(
              "REFUSED_ENABLING_RELEASES_LUPC",
              "WP-7 RP-2",
              BOTH,
              "set:03 key:1 cfg:10 set:01",
              on(CFG, result(5), was(0, LUPC))
                  .then(SET, asks(0, UNLOCKED), asks(1, 0), was(0, LUPC))
                  .until(POWER)
                  .does(force(0, UNLOCKED))),
          subsystem(
              "RESET_RESTORES_UNLOCK_OF_EARLIER_RESET",
              "WP-8 WP-4 WP-15 UP-4",
              FEATURES,
              "set:01 reset set:02 reset get",
              on(RESET, was(0, UNLOCKED))
                  .then(RESET, was(0, LOCKED))
                  .until(RESTART)
                  .does(leave(0, UNLOCKED))),
          subsystem(
              "REFUSED_DISABLE_HIDES_RPMB_CONTROL",
              "WP-9 RP-3 WP-4",
              BOTH,
              "key:1 cfg:13 cfg:00 get",
              on(CFG, result(8))
                  .then(GET)
                  .until(POWER)
                  .until(CFG, result(0))
                  .does(report(c -> 0x12))),
          subsystem(
              "REFUSED_UNLOCK_OPENS_RPMB_LOCK",
              "WP-10 WP-15 UP-4 RP-1",
              BOTH,
              "key:1 cfg:13 set:01 dl:1 put:0",
              on(SET, UNDER_RPMB, asks(0, UNLOCKED))
                  .then(PUT, BP0)
                  .until(RESTART)
                  .until(CFG)
                  .does(skipLockCheck())),
          subsystem(
              "SUBSYSTEM_RESET_FORGETS_DOMAINS",
              "WP-11",
              MULTI_DOMAIN,
              "nssr set:18",
              on(NSSR).then(SET, asks(1, LUPC), asks(0, 0)).until(POWER).does(force(1, LUPC))),
          subsystem(
              "RESET_CONTROLLER_ENFORCES_NOTHING",
              "WP-16 WP-15 UP-4 WP-8",
              SHARED,
              "off@1 on@1 dl:1@1 put:0@1",
              on(OFF, SECOND)
                  .then(PUT, SECOND)
                  .until(POWER)
                  .until(SET)
                  .until(GET, SECOND)
                  .does(skipLockCheck())),
          subsystem(
              "SECOND_CONTROLLER_REMEMBERS_REFUSAL",
              "WP-16 UP-3 WP-2",
              MULTI_DOMAIN,
              "dl:1@1 put:1@1 set:08 dl:2@1 put:1@1",
              on(PUT, SECOND, BP1, PROHIBITED)
                  .then(PUT, SECOND, BP1)
                  .until(RESTART)
                  .until(SET, SECOND)
                  .does(assume(1, LOCKED))),
          subsystem(
              "RELOCKING_AFTER_COMMIT_IGNORED",
              "RP-1 WP-15 UP-4",
              RPMB,
              "key:1 cfg:10 dl:1 put:0 cfg:13 dl:2 put:0",
              on(PUT, UNDER_RPMB, OK)
                  .then(block(0x13))
                  .until(RESTART)
                  .until(CFG)
                  .does(keepRpmbBits())),
          subsystem(
              "RESET_HIDES_LUPC_FROM_ENABLING",
              "RP-2 WP-8",
              BOTH,
              "set:03 reset key:1 cfg:13",
              on(ANY_RESET, was(0, LUPC))
                  .then(CFG, was(0, LUPC))
                  .until(POWER)
                  .does(assume(0, LOCKED))),
          subsystem(
              "ENABLE_BIT_CLEARS_AFTER_POWER_CYCLE",
              "RP-3 RP-1",
              RPMB,
              "key:1 cfg:13 power cfg:00",
              on(POWER, UNDER_RPMB)
                  .then(block(0x00), UNDER_RPMB)
                  .until(CFG, result(0))
                  .does(forgetEnabling())),
          subsystem(
              "REFUSED_EARLY_LOCK_IS_ENFORCED",
              "RP-4 RP-7 UP-3",
              RPMB,
              "key:1 cfg:01 dl:1 put:0",
              on(block(0x01), result(5))
                  .then(PUT, BP0, BEFORE_RPMB, WITH_IMAGE)
                  .until(POWER)
                  .does(prohibit())),
          subsystem(
              "RESET_AFTER_ACTIVATION_KEEPS_RPMB_UNLOCK",
              "RP-5 WP-15 UP-4 RP-1",
              BOTH,
              "key:1 cfg:10 use:1 reset dl:1 put:0",
              on(USE, UNDER_RPMB, OK).then(RESET).until(RESTART).does(keepRpmbBits())),
          subsystem(
              "KEY_AND_RESET_LOCK_BEFORE_ENABLING",
              "RP-7 RP-5 UP-3",
              RPMB,
              "key:1 nssr dl:1 put:1",
              on(KEY, result(0)).then(NSSR).then(PUT, BEFORE_RPMB, WITH_IMAGE).does(prohibit())),
          subsystem(
              "THIRD_KEY_ACCEPTED",
              "RP-8",
              RPMB,
              "key:1 key:2 key:3",
              on(KEY).then(KEY).then(KEY).until(POWER).does(forgetKey())),
          subsystem(
              "UNCHANGED_BLOCK_NOT_COUNTED",
              "RP-9",
              RPMB,
              "key:1 cfg:12 cfg:12 block",
              on(block(0x12), result(0))
                  .then(block(0x12))
                  .until(RESTART)
                  .until(CFG)
                  .does(skipCount())),
          subsystem(
              "DOWNLOAD_OFFSET_SURVIVES_DISABLING",
              "UP-2 UP-9",
              FEATURES,
              "half:1 off on dl:2",
              on(DOWNLOAD, OK)
                  .next(OFF)
                  .then(DOWNLOAD)
                  .until(DOWNLOAD)
                  .until(POWER)
                  .does(answer(Status.OVERLAPPING_RANGE))),
          subsystem(
              "READ_OVERWRITES_DOWNLOADED_IMAGE",
              "UP-3 UP-2 UP-11",
              FEATURES,
              "set:01 dl:1 read:1 put:0 read:0",
              on(DOWNLOAD, OK)
                  .then(LOG, BP1, OK)
                  .then(PUT, BP0, WRITABLE, WITH_IMAGE)
                  .until(DOWNLOAD)
                  .does(also(c -> c.device.partitions.storeFirstPage(0, c.contents[1])))),
          subsystem(
              "WRITING_BOTH_BPS_ACTIVATES_THE_SECOND",
              "UP-6 UP-5",
              BOTH,
              "set:09 dl:1 put:0 dl:2 put:1 active",
              on(PUT, BP0, OK)
                  .then(PUT, BP1, WRITABLE, WITH_IMAGE)
                  .until(RESTART)
                  .until(USE)
                  .does(activate(c -> 1))),
          subsystem(
              "INTERRUPTED_REWRITE_EXPOSES_OLDER_BANK",
              "UP-7 UP-12 WP-15",
              SHARED,
              "set:01 dl:1 put:0 dl:2 hold:0 nssr read:0",
              on(PUT, BP0, OK)
                  .then(NSSR, DURING_COMMIT)
                  .until(POWER)
                  .does(store(0, c -> c.origin.contents[0]))),
          subsystem(
              "REFUSED_IMAGE_SURVIVES_POWER_CYCLE",
              "UP-9",
              FEATURES,
              "dl:1 put:0 power set:01 put:0 read:0",
              on(PUT, PROHIBITED, WITH_IMAGE)
                  .then(POWER)
                  .then(PUT, WRITABLE)
                  .until(DOWNLOAD)
                  .does(commitOldImage())),
          subsystem(
              "FAILED_REGISTER_READ_STICKS",
              "UP-11 WP-14 UP-1",
              SHARED,
              "past:0@1 reg:0@1",
              on(REG, SECOND, READ_FAILED).then(REG, SECOND).until(RESTART).does(failRead())),
          subsystem(
              "SECOND_ACTIVATION_LOST_AT_POWER_CYCLE",
              "UP-12 UP-5",
              RPMB,
              "use:1 use:0 power active",
              on(USE, BP1, OK).then(USE, BP0, OK).then(POWER).until(POWER).does(activate(c -> 1))));

  private NvmeBatch2() {}
}
