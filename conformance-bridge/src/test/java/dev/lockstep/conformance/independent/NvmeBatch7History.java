package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.Locks.LOCKED;
import static dev.lockstep.conformance.independent.Locks.UNLOCKED;
import static dev.lockstep.conformance.independent.NvmeBatch7Device.fault;
import static dev.lockstep.conformance.independent.NvmeBuild.PAGE;
import static dev.lockstep.conformance.independent.NvmeBuild.PARTITION;
import static dev.lockstep.conformance.independent.NvmeProfile.BOTH;
import static dev.lockstep.conformance.independent.NvmeProfile.FEATURES;
import static dev.lockstep.conformance.independent.NvmeProfile.MULTI_DOMAIN;
import static dev.lockstep.conformance.independent.NvmeProfile.RPMB;
import static dev.lockstep.conformance.independent.NvmeProfile.SHARED;
import static dev.lockstep.conformance.independent.NvmeSigns.CFG;
import static dev.lockstep.conformance.independent.NvmeSigns.DOWNLOAD;
import static dev.lockstep.conformance.independent.NvmeSigns.LOG;
import static dev.lockstep.conformance.independent.NvmeSigns.OFF;
import static dev.lockstep.conformance.independent.NvmeSigns.OK;
import static dev.lockstep.conformance.independent.NvmeSigns.POWER;
import static dev.lockstep.conformance.independent.NvmeSigns.PUT;
import static dev.lockstep.conformance.independent.NvmeSigns.REG;
import static dev.lockstep.conformance.independent.NvmeSigns.RESET;
import static dev.lockstep.conformance.independent.NvmeSigns.RESTART;
import static dev.lockstep.conformance.independent.NvmeSigns.SET;
import static dev.lockstep.conformance.independent.NvmeSigns.USE;
import static dev.lockstep.conformance.independent.NvmeSigns.WITH_IMAGE;
import static dev.lockstep.conformance.independent.NvmeSigns.WRITABLE;

import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Faults in state that builds up over time. */
final class NvmeBatch7History {
  static final List<Overlay<NvmeDevice>> ALL =
      List.of(
          // When the journal of states fills, compaction keeps only the record being added.
          fault(
              "JOURNAL_COMPACTION_DROPS_THE_OTHER_STATE",
              "WP-3 WP-4 WP-7 UP-3",
              FEATURES,
              h -> h.set(0x18).times(16, again -> again.set(0x01).set(0x02)).get(),
              NvmeBatch7History::stateJournal),
          // The counter is a base and a tally in flash, and folding a full tally drops one.
          fault(
              "COUNTER_FOLD_LOSES_ONE_AT_POWER_ON",
              "RP-12 RP-9",
              RPMB,
              h -> h.key(1).times(32, again -> again.configure(1)).power().readBlock(),
              NvmeBatch7History::counterTally),
          // Each piece takes a descriptor, and the table was sized for larger pieces.
          fault(
              "SEVENTEENTH_PIECE_FINDS_NO_DESCRIPTOR",
              "UP-2 UP-3",
              MULTI_DOMAIN,
              h -> h.download(NvmeBatch7Host.image(1), PAGE),
              NvmeBatch7History::descriptors),
          // A reset forgets an unfinished download without returning its buffer to the pool.
          fault(
              "ABANDONED_DOWNLOADS_DRAIN_THE_POOL",
              "UP-2 UP-9",
              SHARED,
              h -> h.times(4, again -> again.half(1, 0).reset()).half(2, 0),
              NvmeBatch7History::bufferPool),
          // Wear levelling moves a partition, but its map reaches flash only at the next write.
          fault(
              "WEAR_MOVE_IS_FORGOTTEN_AT_POWER_ON",
              "UP-12 UP-3 WP-15",
              BOTH,
              h -> h.set(0x01).times(7, again -> again.write(0, 1)).write(0, 2).power().read(0),
              NvmeBatch7History::wearLevelling),
          // The refresh of a partition that is read often copies one page too few.
          fault(
              "READ_REFRESH_DROPS_THE_LAST_PAGE",
              "WP-15 UP-11 WP-14 UP-12",
              FEATURES,
              h -> h.set(0x01).write(0, 1).set(0x02).times(129, again -> again.read(0)),
              NvmeBatch7History::readRefresh),
          // Records of the active mark have 4-bit serial numbers, compared as if none wrapped.
          fault(
              "SERIAL_OF_ACTIVE_MARK_WRAPS",
              "UP-12 UP-5",
              RPMB,
              h -> h.times(8, again -> again.commit(7, 1).commit(7, 0)).power().log(0, 0, 16),
              NvmeBatch7History::markSerial),
          // A wrong MAC leaves its hash context allocated, and there are only eight.
          fault(
              "FORGERIES_USE_UP_THE_HASH_CONTEXTS",
              "RP-1 RP-6 RP-9",
              BOTH,
              h -> h.key(1).times(8, again -> again.configure(0, 0)).configure(0).get(),
              NvmeBatch7History::hashContexts),
          // The error log wraps one entry late, and that entry lies over the state of BP0.
          fault(
              "ERROR_LOG_OVERRUN_UNLOCKS_BP0",
              "WP-15 WP-4 UP-4 WP-7 WP-6 WP-5 WP-3 UP-6",
              MULTI_DOMAIN,
              h -> h.times(33, again -> again.set(0x28)).get().write(0, 1),
              NvmeBatch7History::errorLog));

  private NvmeBatch7History() {}

  private static Consumer<NvmeCall> stateJournal() {
    return new Consumer<>() {
      private int records;

      @Override
      public void accept(NvmeCall c) {
        c.run();
        Locks locks = c.device.locks;
        records = POWER.test(c) ? 0 : records;
        for (int bp = 0; SET.test(c) && bp < 2; bp++) {
          if (locks.state(bp) != c.states[bp] && ++records % 32 == 0) {
            locks.move(0, 1 - bp, LOCKED);
            return;
          }
        }
      }
    };
  }

  private static Consumer<NvmeCall> counterTally() {
    return new Consumer<>() {
      private int lost;

      @Override
      public void accept(NvmeCall c) {
        c.run();
        if (CFG.test(c) && c.rpmbResult == 0 && c.device.rpmb.counter % 32 == 0) {
          lost++;
        } else if (POWER.test(c)) {
          c.device.rpmb.counter -= lost;
          lost = 0;
        }
      }
    };
  }

  private static Consumer<NvmeCall> descriptors() {
    return new Consumer<>() {
      private final int[] used = new int[2];

      @Override
      public void accept(NvmeCall c) {
        if (!DOWNLOAD.test(c)) {
          c.run();
        } else if (c.command.cdw(11) != 0 && used[c.port] == 16) {
          c.completion = Completion.of(Status.INTERNAL_ERROR);
        } else {
          c.run();
          if (OK.test(c)) {
            used[c.port] = c.command.cdw(11) == 0 ? 1 : used[c.port] + 1;
          }
        }
      }
    };
  }

  private static Consumer<NvmeCall> bufferPool() {
    return new Consumer<>() {
      private final boolean[] open = new boolean[2];
      private int leaked;

      @Override
      public void accept(NvmeCall c) {
        if (DOWNLOAD.test(c) && !open[c.port] && leaked >= 4) {
          c.completion = Completion.of(Status.INTERNAL_ERROR);
          return;
        }
        c.run();
        if (DOWNLOAD.and(OK).test(c)) {
          open[c.port] = true;
        } else if (c.command.opcode() == 0x10) {
          open[c.port] = false;
        } else if (RESET.or(OFF).test(c)) {
          leaked += open[c.port] ? 1 : 0;
          open[c.port] = false;
        } else if (RESTART.test(c)) {
          Arrays.fill(open, false);
          leaked = 0;
        }
      }
    };
  }

  private static Consumer<NvmeCall> wearLevelling() {
    return new Consumer<>() {
      private final int[] erases = new int[2];
      private final byte[][] mapped = new byte[2][];

      @Override
      public void accept(NvmeCall c) {
        c.run();
        for (int bp = 0; bp < 2; bp++) {
          if (c.device.partitions.contents(bp) != c.contents[bp]) {
            mapped[bp] = ++erases[bp] % 8 == 0 ? c.contents[bp] : null;
          }
          if (POWER.test(c) && mapped[bp] != null) {
            c.device.partitions.store(bp, mapped[bp]);
            mapped[bp] = null;
          }
        }
      }
    };
  }

  private static Consumer<NvmeCall> readRefresh() {
    return new Consumer<>() {
      private final int[] reads = new int[2];

      @Override
      public void accept(NvmeCall c) {
        c.run();
        if (PUT.and(WRITABLE).and(WITH_IMAGE).test(c)) {
          reads[c.bp()] = 0;
        } else if (LOG.or(REG).test(c) && !c.duringCommit && ++reads[c.bp()] % 128 == 0) {
          byte[] copy = c.contents[c.bp()].clone();
          Arrays.fill(copy, PARTITION - PAGE, PARTITION, (byte) 0xFF);
          c.device.partitions.store(c.bp(), copy);
        }
      }
    };
  }

  private static Consumer<NvmeCall> markSerial() {
    return new Consumer<>() {
      private int serial;
      private int previous;

      @Override
      public void accept(NvmeCall c) {
        c.run();
        if (USE.and(OK).test(c)) {
          serial++;
          previous = c.active;
        } else if (POWER.test(c) && serial == 16) {
          c.device.partitions.activate(previous);
          serial = 15;
        }
        serial = serial > 16 ? 1 : serial;
      }
    };
  }

  private static Consumer<NvmeCall> hashContexts() {
    return new Consumer<>() {
      private int leaked;

      @Override
      public void accept(NvmeCall c) {
        if (CFG.test(c) && leaked >= 8) {
          // The sound target answers a count of no sectors with a general failure.
          ByteBuffer frame = RpmbFrame.wrap(c.command.data().clone());
          c.command = c.command.sending(frame.putInt(RpmbFrame.SECTORS, 0).array());
        }
        c.run();
        leaked += CFG.test(c) && c.rpmbResult == 2 ? 1 : 0;
        leaked = POWER.test(c) ? 0 : leaked;
      }
    };
  }

  private static Consumer<NvmeCall> errorLog() {
    return new Consumer<>() {
      private int entries;

      @Override
      public void accept(NvmeCall c) {
        c.run();
        entries = POWER.test(c) ? 0 : entries;
        if (c.completion != null && !c.completion.succeeded() && ++entries % 33 == 0) {
          c.device.locks.move(0, 0, UNLOCKED);
        }
      }
    };
  }
}
