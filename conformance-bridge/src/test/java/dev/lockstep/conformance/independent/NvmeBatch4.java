package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.Locks.LOCKED;
import static dev.lockstep.conformance.independent.Locks.LUPC;
import static dev.lockstep.conformance.independent.Locks.UNLOCKED;
import static dev.lockstep.conformance.independent.NvmeEffects.activate;
import static dev.lockstep.conformance.independent.NvmeEffects.also;
import static dev.lockstep.conformance.independent.NvmeEffects.answer;
import static dev.lockstep.conformance.independent.NvmeEffects.assume;
import static dev.lockstep.conformance.independent.NvmeEffects.assumeActive;
import static dev.lockstep.conformance.independent.NvmeEffects.commitOldFirstPage;
import static dev.lockstep.conformance.independent.NvmeEffects.commitOldImage;
import static dev.lockstep.conformance.independent.NvmeEffects.force;
import static dev.lockstep.conformance.independent.NvmeEffects.ignoreOffset;
import static dev.lockstep.conformance.independent.NvmeEffects.leave;
import static dev.lockstep.conformance.independent.NvmeEffects.loseImage;
import static dev.lockstep.conformance.independent.NvmeEffects.misread;
import static dev.lockstep.conformance.independent.NvmeEffects.onResult;
import static dev.lockstep.conformance.independent.NvmeEffects.prohibit;
import static dev.lockstep.conformance.independent.NvmeEffects.report;
import static dev.lockstep.conformance.independent.NvmeEffects.rpmbBits;
import static dev.lockstep.conformance.independent.NvmeEffects.serve;
import static dev.lockstep.conformance.independent.NvmeEffects.skipLockCheck;
import static dev.lockstep.conformance.independent.NvmeProfile.BOTH;
import static dev.lockstep.conformance.independent.NvmeProfile.FEATURES;
import static dev.lockstep.conformance.independent.NvmeProfile.MULTI_DOMAIN;
import static dev.lockstep.conformance.independent.NvmeProfile.RPMB;
import static dev.lockstep.conformance.independent.NvmeProfile.SHARED;
import static dev.lockstep.conformance.independent.NvmeSigns.BP0;
import static dev.lockstep.conformance.independent.NvmeSigns.BP1;
import static dev.lockstep.conformance.independent.NvmeSigns.BROADCAST;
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

/** The fourth batch of faults in a subsystem. */
final class NvmeBatch4 {
  static final List<Overlay<NvmeDevice>> ALL =
      List.of(
          // These show whenever their situation arises.
          subsystem(
              "LUPC_OF_BP0_SPILLS_INTO_ZERO_FIELD",
              "WP-3 WP-4 WP-2 UP-3",
              FEATURES,
              "set:08 set:03 get",
              on(SET, asks(0, LUPC), asks(1, 0), was(1, UNLOCKED)).does(leave(1, LUPC))),
          subsystem(
              "SECOND_CONTROLLER_REPORTS_FIELDS_SWAPPED",
              "WP-4 WP-16 WP-2",
              MULTI_DOMAIN,
              "set:01 get@1",
              on(GET, SECOND).does(report(c -> c.states[0] << 3 | c.states[1]))),
          subsystem(
              "REFUSED_FIELD_5_STILL_UNLOCKS_BP1",
              "WP-6 WP-4 WP-15 UP-4",
              BOTH,
              "set:28 get",
              on(SET, asks(1, 5), was(1, LOCKED)).does(leave(1, UNLOCKED))),
          subsystem(
              "BROADCAST_SET_SKIPS_LUPC_CHECK",
              "WP-7",
              SHARED,
              "set:18 setall:08",
              on(SET, BROADCAST, asks(0, 0), asks(1, UNLOCKED), was(1, LUPC))
                  .does(force(1, UNLOCKED))),
          subsystem(
              "UNLOCK_OF_BP1_UNDER_RPMB_GETS_0_02",
              "WP-10",
              BOTH,
              "key:1 cfg:13 set:08",
              on(SET, UNDER_RPMB, c -> !c.writable[1], asks(0, 0), asks(1, UNLOCKED))
                  .does(answer(Status.INVALID_FIELD))),
          subsystem(
              "SAVE_BIT_UNCHECKED_FOR_LUPC",
              "WP-12",
              FEATURES,
              "save:18",
              on(SAVE, asks(1, LUPC)).does(misread(10, v -> v & Integer.MAX_VALUE))),
          subsystem(
              "SECOND_CONTROLLER_CLAIMS_SAVEABLE",
              "WP-13",
              MULTI_DOMAIN,
              "get:3@1",
              on(select(3), SECOND).does(report(c -> 5))),
          subsystem(
              "LOCK_BIT_OF_BP0_GUARDS_BP1",
              "RP-1 UP-3",
              RPMB,
              "key:1 cfg:10 dl:1 put:1 cfg:11 dl:2 put:1 dl:3 put:0",
              on(PUT, BP1, UNDER_RPMB, WITH_IMAGE, c -> c.rpmbBits == 1).does(prohibit())),
          subsystem(
              "ENABLING_ALLOWED_IF_IT_LOCKS_THE_LUPC_BP",
              "RP-2",
              BOTH,
              "set:03 key:1 cfg:11",
              on(block(0x11), was(0, LUPC)).does(assume(0, LOCKED))),
          subsystem(
              "FORGED_DISABLE_TAKES_EFFECT",
              "RP-6 RP-3 RP-1 RP-5 WP-15 UP-4",
              RPMB,
              "key:1 cfg:13 forge:00 dl:1 put:0",
              on(block(0x00), UNDER_RPMB).does(onResult(2, c -> c.device.locks.takeFromRpmb()))),
          subsystem(
              "DOWNLOAD_NEEDS_BOTH_CONTROLLERS_ENABLED",
              "UP-2 UP-1",
              MULTI_DOMAIN,
              "off@1 dl:1",
              on(DOWNLOAD, FIRST, c -> c.device.register(1, 0x1C) == 0)
                  .does(answer(Status.INTERNAL_ERROR))),
          subsystem(
              "LOG_HEADER_CALLS_NAMED_BP_ACTIVE",
              "UP-5 UP-11 UP-6 UP-12",
              SHARED,
              "set:08 use:1 header",
              on(LOG).does(assumeActive(NvmeCall::bp))),
          subsystem(
              "PROHIBITED_COMMIT_ACTIVATES_BP1",
              "UP-6 UP-4 UP-5",
              FEATURES,
              "dl:1 put:1 active",
              on(PUT, BP1, PROTECTED, WITH_IMAGE).does(activate(c -> 1))),
          subsystem(
              "ACTION_2_LOCKS_BP0",
              "UP-6 UP-10 WP-4 UP-3",
              FEATURES,
              "set:01 action:2 get",
              on(action(2), was(0, UNLOCKED)).does(leave(0, LOCKED))),
          subsystem(
              "REGISTER_READ_OF_BP1_IGNORES_OFFSET",
              "UP-11 UP-3 WP-14",
              SHARED,
              "set:08 dl:1 put:1 last:1",
              on(REG, BP1).does(ignoreOffset())),

          // These need a history.
          subsystem(
              "UNLOCK_BY_SECOND_CONTROLLER_OUTLASTS_POWER",
              "WP-1 WP-4 WP-16 WP-15 UP-4",
              MULTI_DOMAIN,
              "set:01@1 power get",
              on(SET, SECOND, asks(0, UNLOCKED), OK)
                  .then(POWER, was(0, UNLOCKED))
                  .until(SET, FIRST)
                  .until(POWER)
                  .does(leave(0, UNLOCKED))),
          subsystem(
              "ONLY_THE_UNLOCKING_CONTROLLER_CAN_LOCK",
              "WP-2 WP-16 WP-4 WP-15 UP-4",
              SHARED,
              "set:08@1 set:10 get",
              on(SET, SECOND, asks(1, UNLOCKED), was(1, LOCKED), OK)
                  .then(SET, FIRST, asks(1, LOCKED), was(1, UNLOCKED))
                  .until(SET, SECOND, asks(1, LOCKED))
                  .until(RESTART)
                  .does(leave(1, UNLOCKED))),
          subsystem(
              "REFUSED_UNLOCK_OF_LUPC_APPLIES_AT_RESET",
              "WP-8 WP-7 WP-4 WP-15 UP-4",
              FEATURES,
              "set:03 set:01 reset get",
              on(SET, asks(0, UNLOCKED), was(0, LUPC))
                  .then(RESET)
                  .until(SET)
                  .until(RESTART)
                  .does(leave(0, UNLOCKED))),
          subsystem(
              "DISABLING_RESTORES_UNLOCK_FROM_BEFORE_LUPC",
              "WP-8 WP-4 WP-7 WP-15 UP-4",
              SHARED,
              "set:08 set:18 off on get",
              on(SET, asks(1, LUPC), was(1, UNLOCKED), OK)
                  .then(OFF, was(1, LUPC))
                  .until(RESTART)
                  .does(leave(1, UNLOCKED))),
          subsystem(
              "LOCK_CHECK_USES_BP_OF_LAST_REGISTER_READ",
              "WP-15 UP-4 WP-16",
              MULTI_DOMAIN,
              "set:01 reg:0 dl:1 put:1 read:1",
              on(REG, BP0)
                  .then(PUT, BP1, was(0, UNLOCKED))
                  .until(REG.or(PUT))
                  .until(RESTART)
                  .does(skipLockCheck())),
          subsystem(
              "RESET_REVIVES_UNLOCK_FROM_BEFORE_ENABLING",
              "RP-5 RP-1 WP-15 UP-4",
              BOTH,
              "set:01 key:1 cfg:13 reset dl:1 put:0",
              on(CFG, was(0, UNLOCKED), result(0), c -> c.block() >= 0x10)
                  .then(RESET, UNDER_RPMB)
                  .until(POWER)
                  .does(also(rpmbBits(bits -> bits & 2)))),
          subsystem(
              "KEYLESS_WRITE_APPLIES_WHEN_KEY_ARRIVES",
              "RP-6 RP-1 WP-4 WP-9 WP-2 RP-8",
              BOTH,
              "cfg:13 get key:1 get",
              on(CFG, result(7), c -> c.block() >= 0x10)
                  .then(KEY)
                  .until(CFG)
                  .until(RESTART)
                  .does(onResult(0, c -> c.device.locks.handToRpmb(c.origin.block() & 3)))),
          subsystem(
              "REFUSED_KEY_LOADED_AT_POWER_ON",
              "RP-8 RP-6 RP-1",
              RPMB,
              "key:1 key:2 cfg:13 power cfg:10",
              on(KEY, result(1))
                  .then(POWER)
                  .until(POWER)
                  .does(
                      also(c -> c.device.rpmb.key = RpmbFrame.macField(c.origin.command.data())))),
          subsystem(
              "REFUSED_KEY_CLEARS_THE_COUNTER",
              "RP-9 RP-8",
              RPMB,
              "key:1 cfg:13 key:2 block",
              on(CFG, result(0)).then(KEY).does(also(c -> c.device.rpmb.counter = 0))),
          subsystem(
              "CONFIGURATION_WRITE_EVICTS_THE_IMAGE",
              "UP-3 UP-9 RP-1",
              RPMB,
              "key:1 dl:1 cfg:10 put:0",
              on(DOWNLOAD, OK)
                  .then(CFG, result(0))
                  .then(PUT, WRITABLE, WITH_IMAGE)
                  .until(DOWNLOAD.or(PUT))
                  .until(RESTART)
                  .does(loseImage())),
          subsystem(
              "INTERNAL_ERROR_FALLS_BACK_TO_OTHER_BP",
              "UP-6 UP-7 UP-5",
              RPMB,
              "dl:1 hold:0 fail active",
              on(PUT, HELD, c -> c.bp() == c.active)
                  .then(FAIL)
                  .until(PUT)
                  .until(RESTART)
                  .does(activate(c -> 1 - c.origin.active))),
          subsystem(
              "LOG_OF_IDLE_BP_SHOWS_RUNNING_COMMIT",
              "UP-11 UP-8 UP-3 WP-15",
              SHARED,
              "set:01 dl:1 hold:0 read:1@1",
              on(PUT, BP0, HELD)
                  .then(LOG, BP1, DURING_COMMIT)
                  .until(PUT)
                  .does(serve(c -> c.origin.image))),
          subsystem(
              "IMAGE_OF_INTERRUPTED_COMMIT_SURVIVES_RESET",
              "UP-9 UP-7",
              FEATURES,
              "set:09 dl:1 hold:0 nssr put:1 read:1",
              on(PUT, HELD)
                  .then(NSSR, DURING_COMMIT)
                  .then(PUT, WRITABLE)
                  .until(DOWNLOAD.or(PUT))
                  .until(POWER)
                  .does(commitOldImage())),
          subsystem(
              "FIRST_PAGE_OF_ABANDONED_IMAGE_IS_COMMITTED",
              "UP-9 UP-3 UP-11",
              MULTI_DOMAIN,
              "set:01 half:1@1 reset@1 dl:2@1 put:0@1 read:0",
              on(DOWNLOAD, SECOND, OK, c -> c.command.cdw(11) == 0)
                  .then(RESET, SECOND)
                  .then(PUT, SECOND, WRITABLE, WITH_IMAGE)
                  .until(PUT)
                  .until(POWER)
                  .does(commitOldFirstPage())),
          subsystem(
              "REWRITING_ACTIVE_BP1_LOSES_ITS_MARK_AT_POWER_ON",
              "UP-12 UP-6 UP-5",
              BOTH,
              "set:08 use:1 power active set:08 dl:1 put:1 power active",
              on(PUT, BP1, OK, c -> c.active == 1)
                  .then(POWER)
                  .until(USE)
                  .until(POWER)
                  .does(activate(c -> 0))));

  private NvmeBatch4() {}
}
