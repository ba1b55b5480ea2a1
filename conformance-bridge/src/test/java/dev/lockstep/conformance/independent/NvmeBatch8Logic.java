package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.NvmeBatch8Device.commitAs;
import static dev.lockstep.conformance.independent.NvmeBatch8Device.deliveredBlock;
import static dev.lockstep.conformance.independent.NvmeBatch8Device.editBlock;
import static dev.lockstep.conformance.independent.NvmeBatch8Device.fault;
import static dev.lockstep.conformance.independent.NvmeBatch8Device.when;
import static dev.lockstep.conformance.independent.NvmeBatch8Host.FIRST_KEY;
import static dev.lockstep.conformance.independent.NvmeBatch8Host.configuration;
import static dev.lockstep.conformance.independent.NvmeBatch8Host.image;
import static dev.lockstep.conformance.independent.NvmeBuild.PAGE;
import static dev.lockstep.conformance.independent.NvmeBuild.PARTITION;
import static dev.lockstep.conformance.independent.NvmeEffects.acceptAnyMac;
import static dev.lockstep.conformance.independent.NvmeEffects.also;
import static dev.lockstep.conformance.independent.NvmeEffects.answer;
import static dev.lockstep.conformance.independent.NvmeEffects.misreport;
import static dev.lockstep.conformance.independent.NvmeEffects.onResult;
import static dev.lockstep.conformance.independent.NvmeEffects.skipLockCheck;
import static dev.lockstep.conformance.independent.NvmeProfile.BOTH;
import static dev.lockstep.conformance.independent.NvmeProfile.FEATURES;
import static dev.lockstep.conformance.independent.NvmeProfile.MULTI_DOMAIN;
import static dev.lockstep.conformance.independent.NvmeProfile.RPMB;
import static dev.lockstep.conformance.independent.NvmeProfile.SHARED;
import static dev.lockstep.conformance.independent.NvmeSigns.BEFORE_RPMB;
import static dev.lockstep.conformance.independent.NvmeSigns.CFG;
import static dev.lockstep.conformance.independent.NvmeSigns.KEYED;
import static dev.lockstep.conformance.independent.NvmeSigns.LOG;
import static dev.lockstep.conformance.independent.NvmeSigns.OK;
import static dev.lockstep.conformance.independent.NvmeSigns.PROTECTED;
import static dev.lockstep.conformance.independent.NvmeSigns.PUT;
import static dev.lockstep.conformance.independent.NvmeSigns.SET;
import static dev.lockstep.conformance.independent.NvmeSigns.WITH_IMAGE;
import static dev.lockstep.conformance.independent.NvmeSigns.select;

import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Plain slips of logic. */
final class NvmeBatch8Logic {
  private static final int SECTOR = 512;

  static final List<Overlay<NvmeDevice>> ALL =
      List.of(
          // Capabilities come from a table of the product family, before the check for support.
          fault(
              "ABSENT_FEATURE_REPORTS_CAPABILITIES",
              "WP-17",
              RPMB,
              h -> h.run("get:3"),
              when(select(3), c -> c.completion = Completion.of(Status.SUCCESS).withDw0(4))),
          // The log is clipped at the size of a partition, with no allowance for its header.
          fault(
              "LOG_LOSES_ITS_LAST_16_BYTES",
              "UP-11 WP-14 UP-3",
              MULTI_DOMAIN,
              h -> h.run("set:01 dl:1 put:0 read:0"),
              when(LOG, also(NvmeBatch8Logic::clipLog))),
          // The response to a write is signed before the new counter is put into it.
          fault(
              "WRITE_RESPONSE_SIGNED_TOO_EARLY",
              "RP-11",
              RPMB,
              h -> h.run("key:1").write(configuration(FIRST_KEY, 0, 0x13)),
              when(CFG, onResult(0, NvmeBatch8Logic::signOldCounter))),
          // The lock bits are read from the latch that Locked Until Power Cycle also sets.
          fault(
              "BLOCK_SHOWS_LUPC_BEFORE_ENABLING",
              "RP-10",
              BOTH,
              h -> h.run("key:1 set:18 block"),
              when(BEFORE_RPMB, also(NvmeBatch8Logic::showLatches))),
          // To spare the flash, an image is held to be present already if its first sector matches.
          fault(
              "IMAGE_WITH_THE_SAME_HEADER_NOT_WRITTEN",
              "UP-3",
              SHARED,
              h -> {
                byte[] patched = image(1);
                patched[5 * PAGE]++;
                h.run("set:01")
                    .download(image(1), 16)
                    .run("put:0")
                    .download(patched, 16)
                    .run("put:0 read:0");
              },
              when(
                  PUT.and(WITH_IMAGE)
                      .and(c -> Arrays.equals(c.image, 0, SECTOR, c.contents[c.bp()], 0, SECTOR)),
                  c -> commitAs(c, c.contents[c.bp()]))),
          // A path for the factory lets a blank partition be written while it is Locked.
          fault(
              "BLANK_BP_IGNORES_ITS_LOCK",
              "UP-4 WP-15",
              FEATURES,
              h -> h.run("dl:1 put:1 read:1"),
              when(
                  PUT.and(c -> c.states[c.bp()] == Locks.LOCKED)
                      .and(c -> Arrays.equals(c.contents[c.bp()], new byte[PARTITION])),
                  skipLockCheck())),
          // The early exit for an image that is present already comes before the lock check.
          fault(
              "IDENTICAL_IMAGE_PASSES_THE_LOCK",
              "UP-4",
              BOTH,
              h -> h.run("set:01 dl:1 put:0 set:02 dl:1 put:0"),
              when(
                  PUT.and(PROTECTED).and(c -> Arrays.equals(c.image, c.contents[c.bp()])),
                  misreport(Status.SUCCESS))),
          // The constant-time comparison gathers differences with XOR in place of OR.
          fault(
              "ERRORS_IN_A_MAC_CANCEL_OUT",
              "RP-6 RP-9",
              RPMB,
              h -> {
                byte[] frame = configuration(FIRST_KEY, 0, 0x13);
                frame[RpmbFrame.MAC] ^= 1;
                frame[RpmbFrame.MAC + 1] ^= 1;
                h.run("key:1").write(frame).run("block");
              },
              when(CFG.and(KEYED).and(NvmeBatch8Logic::differencesCancel), acceptAnyMac())),
          // The domain check ORs the two fields before it compares them with 3.
          fault(
              "UNLOCK_WITH_LOCK_TAKEN_FOR_LUPC",
              "WP-2 WP-11",
              MULTI_DOMAIN,
              h -> h.run("set:11 get"),
              when(
                  SET.and(c -> ((c.command.cdw(11) | c.command.cdw(11) >> 3) & 7) == Locks.LUPC),
                  answer(Status.NOT_CHANGEABLE))));

  private NvmeBatch8Logic() {}

  private static void clipLog(NvmeCall c) {
    if (OK.test(c)) {
      byte[] data = c.completion.data().clone();
      int end = Math.max(0, Math.min(data.length, PARTITION - c.command.cdw(12)));
      Arrays.fill(data, end, data.length, (byte) 0);
      c.completion = c.completion.withData(data);
    }
  }

  private static void signOldCounter(NvmeCall c) {
    RpmbTarget target = c.device.rpmb;
    ByteBuffer reply = RpmbFrame.wrap(target.lastResult);
    RpmbFrame.signed(reply.putInt(RpmbFrame.COUNTER, target.counter - 1), target.key);
    reply.putInt(RpmbFrame.COUNTER, target.counter);
  }

  private static void showLatches(NvmeCall c) {
    if (deliveredBlock(c)) {
      int bits = (c.states[0] == Locks.LUPC ? 1 : 0) | (c.states[1] == Locks.LUPC ? 2 : 0);
      editBlock(c, frame -> frame.put(RpmbFrame.DATA + 1, (byte) bits));
    }
  }

  private static boolean differencesCancel(NvmeCall c) {
    byte[] sent = c.command.data();
    byte[] right = RpmbFrame.signed(RpmbFrame.wrap(sent.clone()), c.device.rpmb.key);
    int difference = 0;
    for (int at = RpmbFrame.MAC; at < RpmbFrame.TARGET; at++) {
      difference ^= sent[at] ^ right[at];
    }
    return difference == 0;
  }
}
