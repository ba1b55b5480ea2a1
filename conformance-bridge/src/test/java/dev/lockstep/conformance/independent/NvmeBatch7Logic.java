package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.Locks.LUPC;
import static dev.lockstep.conformance.independent.NvmeBatch7Device.fault;
import static dev.lockstep.conformance.independent.NvmeBatch7Device.writeInstead;
import static dev.lockstep.conformance.independent.NvmeBuild.PAGE;
import static dev.lockstep.conformance.independent.NvmeBuild.PARTITION;
import static dev.lockstep.conformance.independent.NvmeEffects.acceptAnyMac;
import static dev.lockstep.conformance.independent.NvmeEffects.also;
import static dev.lockstep.conformance.independent.NvmeEffects.answer;
import static dev.lockstep.conformance.independent.NvmeEffects.misreport;
import static dev.lockstep.conformance.independent.NvmeEffects.onResult;
import static dev.lockstep.conformance.independent.NvmeEffects.rpmbBits;
import static dev.lockstep.conformance.independent.NvmeProfile.BOTH;
import static dev.lockstep.conformance.independent.NvmeProfile.FEATURES;
import static dev.lockstep.conformance.independent.NvmeProfile.MULTI_DOMAIN;
import static dev.lockstep.conformance.independent.NvmeProfile.RPMB;
import static dev.lockstep.conformance.independent.NvmeProfile.SHARED;
import static dev.lockstep.conformance.independent.NvmeSigns.BEFORE_RPMB;
import static dev.lockstep.conformance.independent.NvmeSigns.CFG;
import static dev.lockstep.conformance.independent.NvmeSigns.KEYED;
import static dev.lockstep.conformance.independent.NvmeSigns.OK;
import static dev.lockstep.conformance.independent.NvmeSigns.POWER;
import static dev.lockstep.conformance.independent.NvmeSigns.PROTECTED;
import static dev.lockstep.conformance.independent.NvmeSigns.PUT;
import static dev.lockstep.conformance.independent.NvmeSigns.SET;
import static dev.lockstep.conformance.independent.NvmeSigns.UNDER_RPMB;
import static dev.lockstep.conformance.independent.NvmeSigns.WITH_IMAGE;
import static dev.lockstep.conformance.independent.NvmeSigns.WRITABLE;
import static dev.lockstep.conformance.independent.NvmeSigns.asks;
import static dev.lockstep.conformance.independent.NvmeSigns.select;
import static dev.lockstep.conformance.independent.Slip.on;

import dev.lockstep.nvme.NvmeDevice;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Faults that are plain slips of logic. */
final class NvmeBatch7Logic {
  static final List<Overlay<NvmeDevice>> ALL =
      List.of(
          // Capabilities come from a table that is read before support is checked.
          fault(
              "ABSENT_FEATURE_REPORTS_CAPABILITIES",
              "WP-17",
              RPMB,
              h -> h.send(NvmeBatch7Host.command(0x0A, 0x385, 0)),
              on(select(3)).does(answer(Status.SUCCESS))::start),
          // The shortcut for an image that is already in place comes before the lock check.
          fault(
              "IDENTICAL_IMAGE_PASSES_THE_LOCK",
              "UP-4",
              SHARED,
              h -> h.set(0x01).write(0, 1).set(0x02).write(0, 1),
              on(PUT, PROTECTED, c -> inPlace(c, PARTITION)).does(misreport(0))::start),
          // The test for an image that is already in place compares only the first page.
          fault(
              "SAME_FIRST_PAGE_SKIPS_THE_WRITE",
              "UP-3",
              FEATURES,
              h -> h.set(0x01).write(0, 1).half(1, 0).half(2, 1).commit(6, 0).read(0),
              on(PUT, c -> inPlace(c, PAGE)).does(c -> writeInstead(c, c.contents[c.bp()]))::start),
          // The response to a write is signed before the new counter is put into it.
          fault(
              "WRITE_RESPONSE_SIGNED_OVER_OLD_COUNTER",
              "RP-11",
              BOTH,
              h -> h.key(1).configure(3),
              on(CFG).does(onResult(0, NvmeBatch7Logic::signEarly))::start),
          // The lock bits of the block are read from latches that Set Features also drives.
          fault(
              "BLOCK_SHOWS_LUPC_BEFORE_ENABLING",
              "RP-10",
              BOTH,
              h -> h.key(1).set(0x18).readBlock(),
              on(KEYED, BEFORE_RPMB).does(editBlock(NvmeBatch7Logic::showLatches))::start),
          // A commit assigns its domain to the partition's mask of users, where it should add it.
          fault(
              "COMMIT_MAKES_SHARED_BP_LOOK_PRIVATE",
              "WP-11",
              MULTI_DOMAIN,
              h -> h.set(0x08).write(1, 1).set(0x18).get(),
              NvmeBatch7Logic::domainMask),
          // The constant-time comparison gathers differences with XOR, so that they can cancel.
          fault(
              "MAC_DIFFERENCES_CANCEL_OUT",
              "RP-6 RP-9",
              RPMB,
              h -> h.key(1).configure(3).configure(0, 4, 20).readBlock(),
              on(CFG, KEYED, NvmeBatch7Logic::macFoldsRight).does(acceptAnyMac())::start),
          // Locking and unlocking are the two arms of one branch, and locking comes first.
          fault(
              "WRITE_THAT_LOCKS_ONE_CANNOT_UNLOCK_THE_OTHER",
              "RP-1 RP-10 UP-3",
              RPMB,
              h -> h.key(1).configure(1).configure(2).readBlock().write(0, 1),
              on(CFG, UNDER_RPMB).does(onResult(0, NvmeBatch7Logic::onlyLock))::start),
          // Only the write path checks for a key, so a read is signed with the blank key store.
          fault(
              "KEYLESS_READ_SUCCEEDS",
              "RP-6",
              BOTH,
              NvmeBatch7Host::readBlock,
              on(KEYED.negate()).does(editBlock(NvmeBatch7Logic::signBlank))::start));

  private NvmeBatch7Logic() {}

  /** Edits the response to a configuration read. */
  private interface Edit {
    void apply(NvmeCall call, ByteBuffer response);
  }

  private static Consumer<NvmeCall> editBlock(Edit edit) {
    return also(
        c -> {
          if (c.command.opcode() == 0x82 && c.completion.data().length >= RpmbFrame.WITH_BLOCK) {
            byte[] data = c.completion.data().clone();
            ByteBuffer response = RpmbFrame.wrap(Arrays.copyOf(data, RpmbFrame.WITH_BLOCK));
            if (response.getShort(RpmbFrame.TYPE) == 0x0700) {
              edit.apply(c, response);
              response.get(0, data, 0, RpmbFrame.WITH_BLOCK);
              c.completion = c.completion.withData(data);
            }
          }
        });
  }

  private static void showLatches(NvmeCall c, ByteBuffer response) {
    int bits = (c.states[0] == LUPC ? 1 : 0) | (c.states[1] == LUPC ? 2 : 0);
    RpmbFrame.signed(response.put(RpmbFrame.DATA + 1, (byte) bits), c.device.rpmb.key);
  }

  private static void signBlank(NvmeCall c, ByteBuffer response) {
    response.putShort(RpmbFrame.RESULT, (short) 0).putInt(RpmbFrame.SECTORS, 1);
    RpmbFrame.signed(response, new byte[32]);
  }

  private static boolean inPlace(NvmeCall c, int length) {
    return c.image != null && Arrays.equals(c.image, 0, length, c.contents[c.bp()], 0, length);
  }

  private static void signEarly(NvmeCall c) {
    RpmbTarget target = c.device.rpmb;
    ByteBuffer response = RpmbFrame.wrap(target.lastResult);
    RpmbFrame.signed(response.putInt(RpmbFrame.COUNTER, target.counter - 1), target.key);
    response.putInt(RpmbFrame.COUNTER, target.counter);
  }

  private static boolean macFoldsRight(NvmeCall c) {
    byte[] sent = c.command.data();
    byte[] right = RpmbFrame.signed(RpmbFrame.wrap(sent.clone()), c.device.rpmb.key);
    int difference = 0;
    for (int at = RpmbFrame.MAC; at < RpmbFrame.TARGET; at++) {
      difference ^= sent[at] ^ right[at];
    }
    return difference == 0;
  }

  private static void onlyLock(NvmeCall c) {
    rpmbBits(bits -> (bits & ~c.rpmbBits) != 0 ? bits | c.rpmbBits : bits).accept(c);
  }

  private static Consumer<NvmeCall> domainMask() {
    return new Consumer<>() {
      private final int[] users = {3, 3};

      @Override
      public void accept(NvmeCall c) {
        int granted = 0;
        for (int bp = 0; bp < 2; bp++) {
          if (SET.and(asks(bp, LUPC)).test(c) && users[bp] == 1 << c.port) {
            granted |= 1 << bp;
            c.command = c.command.withCdw(11, c.command.cdw(11) & ~(7 << 3 * bp));
          }
        }
        c.run();
        for (int bp = 0; bp < 2; bp++) {
          if ((granted >> bp & 1) != 0 && OK.test(c)) {
            c.device.locks.move(c.port, bp, LUPC);
          }
        }
        if (PUT.and(WRITABLE).and(WITH_IMAGE).test(c)) {
          users[c.bp()] = 1 << c.port;
        } else if (POWER.test(c)) {
          Arrays.fill(users, 3);
        }
      }
    };
  }
}
