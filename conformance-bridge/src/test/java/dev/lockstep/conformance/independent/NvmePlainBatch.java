package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.Locks.LOCKED;
import static dev.lockstep.conformance.independent.Locks.LUPC;
import static dev.lockstep.conformance.independent.Locks.UNLOCKED;
import static dev.lockstep.conformance.independent.NvmeEffects.activate;
import static dev.lockstep.conformance.independent.NvmeEffects.also;
import static dev.lockstep.conformance.independent.NvmeEffects.answer;
import static dev.lockstep.conformance.independent.NvmeEffects.assume;
import static dev.lockstep.conformance.independent.NvmeEffects.commitOldImage;
import static dev.lockstep.conformance.independent.NvmeEffects.failRead;
import static dev.lockstep.conformance.independent.NvmeEffects.leave;
import static dev.lockstep.conformance.independent.NvmeEffects.misread;
import static dev.lockstep.conformance.independent.NvmeEffects.misreport;
import static dev.lockstep.conformance.independent.NvmeEffects.report;
import static dev.lockstep.conformance.independent.NvmeEffects.serve;
import static dev.lockstep.conformance.independent.NvmeEffects.skipLockCheck;
import static dev.lockstep.conformance.independent.NvmeEffects.store;
import static dev.lockstep.conformance.independent.NvmeProfile.FEATURES;
import static dev.lockstep.conformance.independent.NvmeProfile.MULTI_DOMAIN;
import static dev.lockstep.conformance.independent.NvmeProfile.SHARED;
import static dev.lockstep.conformance.independent.NvmeSigns.BP0;
import static dev.lockstep.conformance.independent.NvmeSigns.BP1;
import static dev.lockstep.conformance.independent.NvmeSigns.DOWNLOAD;
import static dev.lockstep.conformance.independent.NvmeSigns.GET;
import static dev.lockstep.conformance.independent.NvmeSigns.LOG;
import static dev.lockstep.conformance.independent.NvmeSigns.NSSR;
import static dev.lockstep.conformance.independent.NvmeSigns.OFF;
import static dev.lockstep.conformance.independent.NvmeSigns.OK;
import static dev.lockstep.conformance.independent.NvmeSigns.POWER;
import static dev.lockstep.conformance.independent.NvmeSigns.PROTECTED;
import static dev.lockstep.conformance.independent.NvmeSigns.PUT;
import static dev.lockstep.conformance.independent.NvmeSigns.REG;
import static dev.lockstep.conformance.independent.NvmeSigns.RESET;
import static dev.lockstep.conformance.independent.NvmeSigns.SAVE;
import static dev.lockstep.conformance.independent.NvmeSigns.SECOND;
import static dev.lockstep.conformance.independent.NvmeSigns.SET;
import static dev.lockstep.conformance.independent.NvmeSigns.USE;
import static dev.lockstep.conformance.independent.NvmeSigns.WITH_IMAGE;
import static dev.lockstep.conformance.independent.NvmeSigns.WRITABLE;
import static dev.lockstep.conformance.independent.NvmeSigns.action;
import static dev.lockstep.conformance.independent.NvmeSigns.asks;
import static dev.lockstep.conformance.independent.NvmeSigns.select;
import static dev.lockstep.conformance.independent.NvmeSigns.was;
import static dev.lockstep.conformance.independent.Overlay.subsystem;
import static dev.lockstep.conformance.independent.Slip.on;

import dev.lockstep.nvme.NvmeDevice;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Plain faults in a subsystem: each shows whenever its situation arises. None needs RPMB or commit
 * actions 0 to 3. The rules that each breaks are model-labelled.
 */
final class NvmePlainBatch {
  static final List<Overlay<NvmeDevice>> ALL =
      List.of(
          subsystem(
              "LUPC_OF_BP0_IS_NONVOLATILE",
              "WP-1",
              FEATURES,
              "set:03 power get",
              on(POWER, was(0, LUPC)).does(leave(0, LUPC))),
          subsystem(
              "UNLOCKED_BP1_IGNORES_LOCKING",
              "WP-2 WP-4 WP-15 UP-4",
              FEATURES,
              "set:08 set:10 get",
              on(SET, asks(1, LOCKED), was(1, UNLOCKED)).does(misread(11, v -> v & ~0x38))),
          subsystem(
              "SECOND_CONTROLLER_SETS_FIELDS_SWAPPED",
              "WP-2 WP-3 WP-16 WP-4 WP-7",
              SHARED,
              "set:01@1 get",
              on(SET, SECOND).does(misread(11, v -> v & ~0x3F | (v & 7) << 3 | v >> 3 & 7))),
          subsystem(
              "ZERO_FIELD_ENDS_LUPC_OF_BP0",
              "WP-3 WP-7 WP-4",
              FEATURES,
              "set:03 set:08 get",
              on(SET, asks(0, 0), was(0, LUPC)).does(leave(0, LOCKED))),
          subsystem(
              "GET_REPORTS_LUPC_OF_BP0_AS_4",
              "WP-4 WP-2",
              SHARED,
              "set:03 get",
              on(GET, was(0, LUPC)).does(report(c -> c.completion.dw0() & ~7 | 4))),
          subsystem(
              "FIELD_4_LOCKS_BP0",
              "WP-5",
              MULTI_DOMAIN,
              "set:01 set:04 get",
              on(SET, asks(0, 4)).does(misread(11, v -> v & ~7 | LOCKED))),
          subsystem(
              "REFUSED_FIELD_5_UNLOCKS_BP1",
              "WP-6 WP-4 WP-15",
              FEATURES,
              "set:28 get",
              on(SET, asks(1, 5), was(1, LOCKED)).does(leave(1, UNLOCKED))),
          subsystem(
              "LUPC_OF_BP1_YIELDS_TO_UNLOCKED",
              "WP-7",
              FEATURES,
              "set:18 set:08 get",
              on(SET, asks(1, UNLOCKED), was(1, LUPC)).does(forgetLupcOfBp1())),
          subsystem(
              "CHANGE_OF_LUPC_BP0_IGNORED_WITH_SUCCESS",
              "WP-7",
              SHARED,
              "set:03 set:01",
              on(SET, asks(0, UNLOCKED).or(asks(0, LOCKED)), was(0, LUPC))
                  .does(misread(11, v -> v & ~7))),
          subsystem(
              "CONTROLLER_RESET_LOCKS_UNLOCKED_BPS",
              "WP-8",
              FEATURES,
              "set:09 reset get",
              on(RESET).does(lockWhatIsUnlocked())),
          subsystem(
              "DISABLING_CLEARS_LUPC_OF_BP1",
              "WP-8 WP-7",
              FEATURES,
              "set:18 off on get",
              on(OFF, was(1, LUPC)).does(leave(1, LOCKED))),
          subsystem(
              "DOMAIN_CHECK_SKIPS_BP1",
              "WP-11",
              MULTI_DOMAIN,
              "set:18",
              on(SET, asks(1, LUPC)).does(grantLupcToBp1())),
          subsystem(
              "DOMAIN_REFUSAL_IS_INVALID_FIELD",
              "WP-11",
              MULTI_DOMAIN,
              "set:03",
              on(SET).does(rename(Status.NOT_CHANGEABLE, Status.INVALID_FIELD))),
          subsystem(
              "SAVE_GETS_NOT_CHANGEABLE",
              "WP-12",
              FEATURES,
              "save:01",
              on(SAVE).does(rename(Status.NOT_SAVEABLE, Status.NOT_CHANGEABLE))),
          subsystem(
              "DEFAULT_VALUE_IS_0",
              "WP-13",
              MULTI_DOMAIN,
              "get:1",
              on(select(1)).does(report(c -> 0))),
          subsystem(
              "SELECT_IS_READ_AS_TWO_BITS",
              "WP-18",
              FEATURES,
              "get:4",
              on(select(4).or(select(5)).or(select(6)).or(select(7)))
                  .does(misread(10, v -> v & ~0x400))),
          subsystem(
              "LOG_OF_LOCKED_BP1_IS_BLANK",
              "WP-14 UP-11 UP-3 WP-15",
              FEATURES,
              "set:08 dl:1 put:1 set:10 read:1",
              on(LOG, BP1, PROTECTED).does(serve(c -> new byte[NvmeBuild.PARTITION]))),
          subsystem(
              "COMMIT_TO_BP1_CHECKS_LOCK_OF_BP0",
              "WP-15 UP-4 UP-3",
              FEATURES,
              "set:01 dl:1 put:1 read:1",
              on(PUT, BP1).does(c -> assume(1, c.states[0]).accept(c))),
          subsystem(
              "SECOND_CONTROLLER_WRITES_LOCKED_BP0",
              "WP-16 WP-15 UP-4",
              MULTI_DOMAIN,
              "dl:1@1 put:0@1 read:0",
              on(PUT, SECOND, BP0, was(0, LOCKED)).does(skipLockCheck())),
          subsystem(
              "DOWNLOAD_NEEDS_AN_UNLOCKED_BP",
              "UP-2",
              SHARED,
              "dl:1",
              on(DOWNLOAD, c -> !c.writable[0] && !c.writable[1])
                  .does(answer(Status.WRITE_PROHIBITED))),
          subsystem(
              "COMMIT_TO_BP1_MISSES_LAST_PAGE",
              "UP-3 UP-11",
              FEATURES,
              "set:08 dl:1 put:1 read:1",
              on(PUT, BP1, WRITABLE, WITH_IMAGE).does(store(1, NvmePlainBatch::withOldLastPage))),
          subsystem(
              "COMMIT_ERASES_BP0_BEFORE_THE_LOCK_CHECK",
              "UP-4 WP-15",
              FEATURES,
              "dl:1 put:0 read:0",
              on(PUT, BP0, PROTECTED, WITH_IMAGE).does(store(0, c -> erased()))),
          subsystem(
              "WRITE_PROHIBITED_HAS_GENERIC_STATUS_TYPE",
              "UP-4",
              SHARED,
              "dl:1 put:0",
              on(PUT).does(rename(Status.WRITE_PROHIBITED, Status.WRITE_PROHIBITED & 0xFF))),
          subsystem(
              "SECOND_CONTROLLER_ALWAYS_ACTIVATES_BP0",
              "UP-5 WP-16",
              SHARED,
              "set:09 use:1@1 active",
              on(USE, SECOND).does(activate(c -> 0))),
          subsystem(
              "COMMIT_LOCKS_WHAT_IT_WROTE",
              "UP-6 WP-4",
              FEATURES,
              "set:01 dl:1 put:0 get",
              on(PUT, WRITABLE, WITH_IMAGE).does(c -> leave(c.bp(), LOCKED).accept(c))),
          subsystem(
              "IMAGE_SURVIVES_DISABLING",
              "UP-9",
              FEATURES,
              "set:01 dl:1 off on put:0 read:0",
              on(OFF, WITH_IMAGE)
                  .then(PUT, WRITABLE)
                  .until(DOWNLOAD.or(PUT).or(USE).or(RESET).or(NSSR).or(POWER))
                  .does(commitOldImage())),
          subsystem(
              "ACTION_4_GETS_INVALID_IMAGE",
              "UP-10",
              FEATURES,
              "action:4",
              on(action(4)).does(misreport(Status.INVALID_IMAGE))),
          subsystem(
              "LOG_IGNORES_THE_BP_BIT",
              "UP-11 UP-3 WP-15",
              FEATURES,
              "set:08 dl:1 put:1 read:1",
              on(LOG).does(misread(10, v -> v & ~0x100))),
          subsystem(
              "REGISTER_READ_OF_LAST_PAGE_FAILS",
              "UP-11 WP-14 UP-1",
              FEATURES,
              "last:0",
              on(REG, NvmePlainBatch::endsWithThePartition).does(failRead())),
          subsystem(
              "POWER_CYCLE_ERASES_THE_STANDBY_BP",
              "UP-12 WP-15",
              MULTI_DOMAIN,
              "set:08 dl:1 put:1 power read:1",
              on(POWER).does(c -> store(1 - c.active, any -> erased()).accept(c))));

  private NvmePlainBatch() {}

  private static Consumer<NvmeCall> rename(int right, int wrong) {
    return also(
        c -> {
          if (c.completion != null && c.completion.status() == right) {
            answer(wrong).accept(c);
          }
        });
  }

  private static Consumer<NvmeCall> forgetLupcOfBp1() {
    return c -> {
      c.device.locks.move(0, 1, LOCKED);
      c.run();
      if (!OK.test(c)) {
        c.device.locks.move(0, 1, LUPC);
      }
    };
  }

  private static Consumer<NvmeCall> grantLupcToBp1() {
    return misread(11, v -> v & ~0x38)
        .andThen(
            c -> {
              if (OK.test(c)) {
                c.device.locks.move(0, 1, LUPC);
              }
            });
  }

  private static Consumer<NvmeCall> lockWhatIsUnlocked() {
    return also(
        c -> {
          for (int bp = 0; bp < 2; bp++) {
            if (c.states[bp] == UNLOCKED) {
              c.device.locks.move(0, bp, LOCKED);
            }
          }
        });
  }

  private static byte[] withOldLastPage(NvmeCall commit) {
    byte[] contents = commit.device.partitions.contents(commit.bp()).clone();
    int last = NvmeBuild.PARTITION - NvmeBuild.PAGE;
    System.arraycopy(commit.contents[commit.bp()], last, contents, last, NvmeBuild.PAGE);
    return contents;
  }

  private static boolean endsWithThePartition(NvmeCall read) {
    int endPage = (read.bprsel >> 10 & 0xFFFFF) + (read.bprsel & 0x3FF);
    return endPage == NvmeBuild.PARTITION / NvmeBuild.PAGE;
  }

  private static byte[] erased() {
    byte[] contents = new byte[NvmeBuild.PARTITION];
    Arrays.fill(contents, (byte) 0xFF);
    return contents;
  }
}
