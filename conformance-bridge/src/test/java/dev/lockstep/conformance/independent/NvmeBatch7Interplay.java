package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.Locks.LOCKED;
import static dev.lockstep.conformance.independent.NvmeBatch7Device.fault;
import static dev.lockstep.conformance.independent.NvmeBatch7Device.rpmbType;
import static dev.lockstep.conformance.independent.NvmeBatch7Device.writeInstead;
import static dev.lockstep.conformance.independent.NvmeBuild.PAGE;
import static dev.lockstep.conformance.independent.NvmeBuild.PARTITION;
import static dev.lockstep.conformance.independent.NvmeEffects.also;
import static dev.lockstep.conformance.independent.NvmeEffects.misread;
import static dev.lockstep.conformance.independent.NvmeProfile.BOTH;
import static dev.lockstep.conformance.independent.NvmeProfile.FEATURES;
import static dev.lockstep.conformance.independent.NvmeProfile.MULTI_DOMAIN;
import static dev.lockstep.conformance.independent.NvmeProfile.RPMB;
import static dev.lockstep.conformance.independent.NvmeProfile.SHARED;
import static dev.lockstep.conformance.independent.NvmeSigns.ANY_RESET;
import static dev.lockstep.conformance.independent.NvmeSigns.CFG;
import static dev.lockstep.conformance.independent.NvmeSigns.DOWNLOAD;
import static dev.lockstep.conformance.independent.NvmeSigns.DURING_COMMIT;
import static dev.lockstep.conformance.independent.NvmeSigns.KEYED;
import static dev.lockstep.conformance.independent.NvmeSigns.LOG;
import static dev.lockstep.conformance.independent.NvmeSigns.OFF;
import static dev.lockstep.conformance.independent.NvmeSigns.OK;
import static dev.lockstep.conformance.independent.NvmeSigns.PUT;
import static dev.lockstep.conformance.independent.NvmeSigns.REG;
import static dev.lockstep.conformance.independent.NvmeSigns.RESET;
import static dev.lockstep.conformance.independent.NvmeSigns.RESTART;
import static dev.lockstep.conformance.independent.NvmeSigns.SET;
import static dev.lockstep.conformance.independent.NvmeSigns.WITH_IMAGE;
import static dev.lockstep.conformance.independent.NvmeSigns.action;
import static dev.lockstep.conformance.independent.Slip.on;

import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Faults where two features meet, or where something comes in the middle of an exchange. */
final class NvmeBatch7Interplay {
  static final List<Overlay<NvmeDevice>> ALL =
      List.of(
          // Set Features borrows the buffer in which the tail of the last piece still waits.
          fault(
              "SET_BETWEEN_PIECES_CLOBBERS_A_TAIL",
              "UP-3 UP-2",
              FEATURES,
              h -> h.half(1, 0).set(0x01).half(1, 1).commit(6, 0).read(0),
              NvmeBatch7Interplay::borrowedBuffer),
          // A waiting RPMB response lies in the buffer that Identify and the log page also use.
          fault(
              "DATA_COMMAND_OVERWRITES_WAITING_RESPONSE",
              "RP-11 RP-10 RP-9 RP-6",
              BOTH,
              h -> h.key(1).request(7).identify().receive(RpmbFrame.WITH_BLOCK),
              NvmeBatch7Interplay::sharedResponse),
          // The reset of either controller flushes the flash queue, and nothing tells the other.
          fault(
              "RESET_OF_IDLE_CONTROLLER_CUTS_COMMIT_SHORT",
              "UP-3 UP-7",
              SHARED,
              h -> h.set(0x01).download(1).hold(0).via(1).reset().finish().read(0),
              NvmeBatch7Interplay::flushedQueue),
          // A read suspends the programming of a page, and the commit resumes at the next one.
          fault(
              "COMMIT_RESUMES_A_PAGE_LATE_AFTER_READ",
              "UP-3 UP-8",
              MULTI_DOMAIN,
              h -> h.set(0x08).download(1).hold(1).read(0).finish().read(1),
              NvmeBatch7Interplay::lateResume),
          // A result request that finds its result already taken runs the end of the write again.
          fault(
              "SECOND_RESULT_REQUEST_COUNTS_AGAIN",
              "RP-9",
              RPMB,
              h -> h.key(1).configure(1).result().readBlock(),
              NvmeBatch7Interplay::repeatedResult),
          // One transfer cursor serves both controllers, and a log read moves it.
          fault(
              "LOG_READ_MOVES_CURSOR_OF_OTHER_CONTROLLER",
              "UP-2",
              SHARED,
              h -> h.half(1, 0).via(1).log(0, 0, 16).via(0).half(1, 1),
              NvmeBatch7Interplay::sharedCursor),
          // The data area's counter is loaded into the variable that caches the block's counter.
          fault(
              "READING_DATA_COUNTER_CLEARS_BLOCK_COUNTER",
              "RP-9 RP-12 RP-1",
              RPMB,
              h -> h.key(1).configure(2).request(2).receive(RpmbFrame.DATA).readBlock(),
              on(KEYED, c -> rpmbType(c) == 2).does(also(c -> c.device.rpmb.counter = 0))::start),
          // The table of Set handlers is indexed by 7 bits, so feature 05h shares an entry.
          fault(
              "FEATURE_05_SETS_THE_PROTECTION_STATES",
              "WP-4 WP-15 UP-4",
              FEATURES,
              h -> h.send(NvmeBatch7Host.command(0x09, 0x05, 9).withNsid(-1)).get().write(0, 1),
              on(NvmeBatch7Interplay::setsFeature05).does(misread(10, v -> v | 0x80))::start),
          // A reset that starts newly committed firmware takes the path of a cold start.
          fault(
              "RESET_INTO_NEW_FIRMWARE_RESTORES_DEFAULTS",
              "WP-8 WP-7",
              BOTH,
              h -> h.set(0x0B).download(1).commit(1, 0).reset().get(),
              NvmeBatch7Interplay::coldStart));

  private NvmeBatch7Interplay() {}

  private static boolean setsFeature05(NvmeCall c) {
    return c.command.opcode() == 0x09 && (c.command.cdw(10) & 0xFF) == 0x05;
  }

  private static Consumer<NvmeCall> coldStart() {
    Consumer<NvmeCall> defaults =
        c -> {
          c.device.locks.move(0, 0, LOCKED);
          c.device.locks.move(0, 1, LOCKED);
        };
    return on(action(1).or(action(2)), OK)
        .then(ANY_RESET)
        .until(RESTART)
        .does(also(defaults))
        .start();
  }

  private static Consumer<NvmeCall> flushedQueue() {
    return dropping(RESET.or(OFF), PARTITION / 2, PARTITION);
  }

  private static Consumer<NvmeCall> lateResume() {
    return dropping(LOG.or(REG), PARTITION / 2, PARTITION / 2 + PAGE);
  }

  /** Leaves a range as it was, if a held commit is disturbed and then runs to its end. */
  private static Consumer<NvmeCall> dropping(Predicate<NvmeCall> disturbs, int from, int to) {
    Consumer<NvmeCall> restore =
        c -> {
          for (int bp = 0; bp < 2; bp++) {
            byte[] written = c.device.partitions.contents(bp).clone();
            System.arraycopy(c.contents[bp], from, written, from, to - from);
            c.device.partitions.store(bp, written);
          }
        };
    return on(DURING_COMMIT, disturbs)
        .then(c -> c.entry == NvmeCall.Entry.FINISH)
        .until(PUT)
        .does(also(restore))
        .start();
  }

  private static Consumer<NvmeCall> borrowedBuffer() {
    return new Consumer<>() {
      private int end;
      private int clobbered;

      @Override
      public void accept(NvmeCall c) {
        if (PUT.and(WITH_IMAGE).test(c) && clobbered > 0) {
          byte[] image = c.image.clone();
          Arrays.fill(image, Math.max(0, clobbered - 64), clobbered, (byte) 0);
          writeInstead(c, image);
          return;
        }
        c.run();
        if (DOWNLOAD.and(OK).test(c)) {
          end = 4 * (c.command.cdw(11) + c.command.cdw(10) + 1);
          clobbered = c.command.cdw(11) == 0 ? 0 : clobbered;
        } else if (SET.test(c) && end < PARTITION) {
          clobbered = end;
        }
      }
    };
  }

  private static Consumer<NvmeCall> sharedResponse() {
    return new Consumer<>() {
      private byte[] litter = new byte[0];

      @Override
      public void accept(NvmeCall c) {
        c.run();
        int opcode = c.command.opcode();
        if (opcode == 0x81 || RESTART.test(c)) {
          litter = new byte[0];
        } else if ((opcode == 0x02 || opcode == 0x06) && OK.test(c)) {
          litter = c.completion.data();
        } else if (opcode == 0x82) {
          byte[] data = c.completion.data().clone();
          System.arraycopy(litter, 0, data, 0, Math.min(litter.length, data.length));
          c.completion = c.completion.withData(data);
        }
      }
    };
  }

  private static Consumer<NvmeCall> repeatedResult() {
    return new Consumer<>() {
      private boolean written;
      private int requests;

      @Override
      public void accept(NvmeCall c) {
        c.run();
        if (c.message() != 0 || RESTART.test(c)) {
          written = CFG.test(c) && c.rpmbResult == 0;
          requests = 0;
        } else if (rpmbType(c) == 5 && written && ++requests > 1) {
          c.device.rpmb.counter++;
        }
      }
    };
  }

  private static Consumer<NvmeCall> sharedCursor() {
    return new Consumer<>() {
      private final boolean[] moved = new boolean[2];

      @Override
      public void accept(NvmeCall c) {
        if (DOWNLOAD.test(c) && c.command.cdw(11) != 0 && moved[c.port]) {
          c.completion = Completion.of(Status.OVERLAPPING_RANGE);
          return;
        }
        c.run();
        if (DOWNLOAD.test(c)) {
          moved[c.port] = false;
        } else if (LOG.and(OK).test(c)) {
          moved[1 - c.port] = true;
        }
      }
    };
  }
}
