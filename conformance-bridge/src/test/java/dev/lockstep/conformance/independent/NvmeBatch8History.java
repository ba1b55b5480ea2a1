package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.NvmeBatch8Device.fault;
import static dev.lockstep.conformance.independent.NvmeBatch8Device.filled;
import static dev.lockstep.conformance.independent.NvmeBatch8Device.when;
import static dev.lockstep.conformance.independent.NvmeBatch8Host.FIRST_KEY;
import static dev.lockstep.conformance.independent.NvmeBatch8Host.configuration;
import static dev.lockstep.conformance.independent.NvmeBatch8Host.image;
import static dev.lockstep.conformance.independent.NvmeBuild.PARTITION;
import static dev.lockstep.conformance.independent.NvmeEffects.onResult;
import static dev.lockstep.conformance.independent.NvmeEffects.skipLockCheck;
import static dev.lockstep.conformance.independent.NvmeProfile.BOTH;
import static dev.lockstep.conformance.independent.NvmeProfile.FEATURES;
import static dev.lockstep.conformance.independent.NvmeProfile.MULTI_DOMAIN;
import static dev.lockstep.conformance.independent.NvmeProfile.RPMB;
import static dev.lockstep.conformance.independent.NvmeProfile.SHARED;
import static dev.lockstep.conformance.independent.NvmeSigns.ANY_RESET;
import static dev.lockstep.conformance.independent.NvmeSigns.CFG;
import static dev.lockstep.conformance.independent.NvmeSigns.DOWNLOAD;
import static dev.lockstep.conformance.independent.NvmeSigns.HELD;
import static dev.lockstep.conformance.independent.NvmeSigns.KEYED;
import static dev.lockstep.conformance.independent.NvmeSigns.LOG;
import static dev.lockstep.conformance.independent.NvmeSigns.OK;
import static dev.lockstep.conformance.independent.NvmeSigns.POWER;
import static dev.lockstep.conformance.independent.NvmeSigns.PROHIBITED;
import static dev.lockstep.conformance.independent.NvmeSigns.PUT;
import static dev.lockstep.conformance.independent.NvmeSigns.REG;
import static dev.lockstep.conformance.independent.NvmeSigns.SET;
import static dev.lockstep.conformance.independent.NvmeSigns.USE;
import static dev.lockstep.conformance.independent.NvmeSigns.WITH_IMAGE;
import static dev.lockstep.conformance.independent.NvmeSigns.asks;

import dev.lockstep.conformance.independent.NvmeBatch8Device.Memory;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import java.util.List;

/** Faults in state that builds up over time. */
final class NvmeBatch8History {
  static final List<Overlay<NvmeDevice>> ALL =
      List.of(
          // The counter is kept as bytes, and the increment has no carry.
          fault(
              "COUNTER_WRAPS_IN_ITS_LOW_BYTE",
              "RP-9 RP-12",
              RPMB,
              h -> {
                h.run("key:1");
                for (int counter = 0; counter < 256; counter++) {
                  h.post(configuration(FIRST_KEY, counter, 0x10 | counter & 3))
                      .fetch(RpmbFrame.DATA);
                }
                h.run("block");
              },
              when(CFG, onResult(0, NvmeBatch8History::dropCarry))),
          // The scatter list has 16 entries, and a piece that finds it full is dropped in silence.
          fault(
              "PIECES_AFTER_THE_SIXTEENTH_ARE_LOST",
              "UP-3",
              FEATURES,
              h -> h.run("set:08").download(image(1), 1).run("put:1 read:1"),
              NvmeBatch8History::fillScatterList),
          // Activations go into a ring of 16 records, and power-on takes the highest used slot.
          fault(
              "ACTIVATION_JOURNAL_MISREAD_ONCE_IT_WRAPS",
              "UP-12",
              SHARED,
              h -> h.run("set:09").repeat(8, "use:1 use:0").run("use:1 power active"),
              NvmeBatch8History::journalActivations),
          // The exit for a locked partition keeps its staging buffer, from a pool of eight.
          fault(
              "PROHIBITED_COMMITS_LEAK_BUFFERS",
              "UP-2 UP-3",
              MULTI_DOMAIN,
              h -> h.repeat(8, "dl:1 put:0").run("dl:1"),
              NvmeBatch8History::leakBuffers),
          // The flash driver counts write enables, so two unlocks need two locks.
          fault(
              "UNLOCKS_NEST_IN_THE_FLASH_DRIVER",
              "UP-4 WP-15",
              SHARED,
              h -> h.run("set:01 set:01 set:02 dl:1 put:0 read:0"),
              NvmeBatch8History::nestUnlocks),
          // The refresh after 64 reads of a block copies from the one that a commit retired.
          fault(
              "READ_DISTURB_REFRESH_REVIVES_OLD_IMAGE",
              "WP-15 UP-11 UP-3 UP-12",
              FEATURES,
              h -> h.run("set:01 dl:1 put:0 set:02").repeat(66, "reg:0"),
              NvmeBatch8History::refreshAfterReads),
          // Wear levelling walks a ring of 12 blocks, and does not step over the other partition's.
          fault(
              "WEAR_LEVELLING_ERASES_THE_OTHER_BP",
              "UP-3 WP-15 UP-7",
              BOTH,
              h -> h.run("set:09 dl:1 put:1 set:10").repeat(12, "dl:2 put:0").run("read:1"),
              NvmeBatch8History::levelWear),
          // A guard against guessing trips at five wrong MACs, and no right one clears it.
          fault(
              "FIVE_FORGERIES_SHUT_OUT_THE_KEY_HOLDER",
              "RP-1 RP-9 RP-6",
              BOTH,
              h -> h.run("key:1").repeat(5, "forge:10").run("cfg:13 get"),
              NvmeBatch8History::countForgeries),
          // Three resets with no command between them pass for a boot loop, and start the fallback.
          fault(
              "RUN_OF_RESETS_SWITCHES_THE_ACTIVE_BP",
              "UP-12",
              MULTI_DOMAIN,
              h -> h.run("reset reset reset active"),
              NvmeBatch8History::watchForBootLoop));

  private NvmeBatch8History() {}

  private static void dropCarry(NvmeCall c) {
    RpmbTarget target = c.device.rpmb;
    if ((target.counter & 0xFF) == 0) {
      target.counter -= 0x100;
      RpmbFrame.signed(
          RpmbFrame.wrap(target.lastResult).putInt(RpmbFrame.COUNTER, target.counter), target.key);
    }
  }

  private static void fillScatterList(NvmeCall c, Memory m) {
    boolean first = c.command.cdw(11) == 0;
    if (DOWNLOAD.test(c) && !first && m.count >= 16) {
      c.command = c.command.sending(filled(c.command.data().length, 0xFF));
    }
    c.run();
    if (DOWNLOAD.and(OK).test(c)) {
      m.count = first ? 1 : m.count + 1;
    }
  }

  private static void journalActivations(NvmeCall c, Memory m) {
    c.run();
    if (USE.and(OK).test(c) && ++m.count % 16 == 0) {
      m.value = c.bp();
    }
    if (POWER.test(c) && m.count > 16) {
      c.device.partitions.activate(m.value);
    }
  }

  private static void leakBuffers(NvmeCall c, Memory m) {
    if (DOWNLOAD.test(c) && m.count >= 8) {
      c.completion = Completion.of(Status.INTERNAL_ERROR);
      return;
    }
    c.run();
    if (PUT.and(WITH_IMAGE).and(PROHIBITED).test(c)) {
      m.count++;
    } else if (POWER.test(c)) {
      m.count = 0;
    }
  }

  private static void nestUnlocks(NvmeCall c, Memory m) {
    if (PUT.test(c) && m.counts[c.bp()] > 0) {
      skipLockCheck().accept(c);
      return;
    }
    c.run();
    for (int bp = 0; bp < 2; bp++) {
      if (POWER.test(c) || c.device.locks.state(bp) == Locks.LUPC) {
        m.counts[bp] = 0;
      } else if (SET.and(OK).and(asks(bp, Locks.UNLOCKED)).test(c)) {
        m.counts[bp]++;
      } else if (SET.and(OK).and(asks(bp, Locks.LOCKED)).test(c)) {
        m.counts[bp] = Math.max(0, m.counts[bp] - 1);
      }
    }
  }

  private static void refreshAfterReads(NvmeCall c, Memory m) {
    c.run();
    for (int bp = 0; bp < 2; bp++) {
      if (c.device.partitions.contents(bp) != c.contents[bp]) {
        m.images[bp] = c.contents[bp];
        m.counts[bp] = 0;
      }
    }
    if (LOG.or(REG).test(c)
        && !c.duringCommit
        && m.images[c.bp()] != null
        && ++m.counts[c.bp()] == 64) {
      c.device.partitions.store(c.bp(), m.images[c.bp()]);
    }
  }

  private static void levelWear(NvmeCall c, Memory m) {
    c.run();
    if (PUT.and(OK.or(HELD)).test(c)) {
      int other = 1 - c.bp();
      m.counts[c.bp()] = ++m.count;
      if (m.count - m.counts[other] == 12) {
        c.device.partitions.store(other, filled(PARTITION, 0xFF));
      }
    }
  }

  private static void countForgeries(NvmeCall c, Memory m) {
    if (CFG.and(KEYED).test(c) && m.count >= 5) {
      byte[] frame = RpmbFrame.signed(RpmbFrame.wrap(c.command.data().clone()), c.device.rpmb.key);
      frame[RpmbFrame.MAC]++;
      c.command = c.command.sending(frame);
    }
    c.run();
    if (CFG.test(c) && c.rpmbResult == 2) {
      m.count++;
    } else if (POWER.test(c)) {
      m.count = 0;
    }
  }

  private static void watchForBootLoop(NvmeCall c, Memory m) {
    c.run();
    if (c.entry == NvmeCall.Entry.ADMIN || c.entry == NvmeCall.Entry.HOLD || POWER.test(c)) {
      m.count = 0;
    } else if (ANY_RESET.test(c) && ++m.count == 3) {
      c.device.partitions.activate(1 - c.active);
    }
  }
}
