package dev.lockstep.conformance.independent;

import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;

/** What a {@link Slip} can make a subsystem do in place of a call. */
final class NvmeEffects {
  private NvmeEffects() {}

  /** Completes with this status, having done nothing. */
  static Consumer<NvmeCall> answer(int status) {
    return c -> c.completion = Completion.of(status);
  }

  /** Does what is right, but completes with this status. */
  static Consumer<NvmeCall> misreport(int status) {
    return also(answer(status));
  }

  static Consumer<NvmeCall> report(ToIntFunction<NvmeCall> dw0) {
    return also(c -> c.completion = c.completion.withDw0(dw0.applyAsInt(c)));
  }

  static Consumer<NvmeCall> misread(int cdw, IntUnaryOperator change) {
    return c -> {
      c.command = c.command.withCdw(cdw, change.applyAsInt(c.command.cdw(cdw)));
      c.run();
    };
  }

  static Consumer<NvmeCall> leave(int bp, int state) {
    return also(c -> c.device.locks.move(0, bp, state));
  }

  /** Succeeds, whatever the states were and whatever the profile allows. */
  static Consumer<NvmeCall> force(int bp, int state) {
    return answer(Status.SUCCESS).andThen(c -> c.device.locks.move(0, bp, state));
  }

  static Consumer<NvmeCall> keepStates() {
    return also(
        c -> {
          c.device.locks.move(0, 0, c.states[0]);
          c.device.locks.move(0, 1, c.states[1]);
        });
  }

  static Consumer<NvmeCall> keepRpmbBits() {
    return also(c -> c.device.locks.handToRpmb(c.rpmbBits));
  }

  /** Runs as if a partition were in this state, and then puts the true one back. */
  static Consumer<NvmeCall> assume(int bp, int state) {
    return c -> {
      c.device.locks.move(0, bp, state);
      c.run();
      c.device.locks.move(0, bp, c.states[bp]);
    };
  }

  /** Runs a commit as if its partition were Unlocked. */
  static Consumer<NvmeCall> skipLockCheck() {
    return c -> {
      if (c.underRpmb) {
        c.device.locks.handToRpmb(0);
        keepRpmbBits().accept(c);
      } else {
        assume(c.bp(), Locks.UNLOCKED).accept(c);
      }
    };
  }

  /** Refuses a commit as if its partition were Locked. The sequence ends as at any commit. */
  static Consumer<NvmeCall> prohibit() {
    return answer(Status.WRITE_PROHIBITED)
        .andThen(c -> c.device.downloads.afterCommit(c.port, 6, Status.WRITE_PROHIBITED));
  }

  static Consumer<NvmeCall> activate(ToIntFunction<NvmeCall> bp) {
    return also(c -> c.device.partitions.activate(bp.applyAsInt(c)));
  }

  static Consumer<NvmeCall> store(int bp, Function<NvmeCall, byte[]> contents) {
    return also(c -> c.device.partitions.store(bp, contents.apply(c)));
  }

  /** Commits the image that the first call of the series should have discarded. */
  static Consumer<NvmeCall> commitOldImage() {
    return c -> {
      c.run();
      c.device.partitions.begin(c.port, c.bp(), c.origin.image);
      c.completion = c.entry == NvmeCall.Entry.HOLD ? null : c.device.finishCommit();
    };
  }

  static Consumer<NvmeCall> readFrom(ToIntFunction<NvmeCall> bp) {
    return c -> {
      c.bprsel = c.bprsel & Integer.MAX_VALUE | bp.applyAsInt(c) << 31;
      c.run();
    };
  }

  /** Fails a register read, by aiming it past the end. */
  static Consumer<NvmeCall> failRead() {
    return c -> {
      c.bprsel |= 1 << 29;
      c.run();
    };
  }

  static Consumer<NvmeCall> acceptAnyMac() {
    return c -> {
      ByteBuffer frame = RpmbFrame.wrap(c.command.data().clone());
      c.command = c.command.sending(RpmbFrame.signed(frame, c.device.rpmb.key));
      c.run();
    };
  }

  /** Takes a configuration write as if RPMB protection had never been enabled. */
  static Consumer<NvmeCall> forgetEnabling() {
    return c -> {
      c.device.locks.takeFromRpmb();
      c.run();
      if (c.rpmbResult != 0) {
        c.device.locks.handToRpmb(c.rpmbBits);
      }
    };
  }

  static Consumer<NvmeCall> forgetKey() {
    return c -> {
      c.device.rpmb.key = null;
      c.run();
    };
  }

  /** Takes back the count of a successful configuration write. */
  static Consumer<NvmeCall> skipCount() {
    return also(c -> c.device.rpmb.counter -= c.rpmbResult == 0 ? 1 : 0);
  }

  /** Does what is right, but gives one RPMB result in place of another, with a right MAC. */
  static Consumer<NvmeCall> misreportResult(int right, int wrong) {
    return onResult(
        right,
        c -> {
          ByteBuffer reply = RpmbFrame.wrap(c.device.rpmb.lastResult);
          RpmbFrame.signed(reply.putShort(RpmbFrame.RESULT, (short) wrong), c.device.rpmb.key);
        });
  }

  /** Does what is right, and something more if the RPMB result is this one. */
  static Consumer<NvmeCall> onResult(int result, Consumer<NvmeCall> more) {
    return also(
        c -> {
          if (c.rpmbResult == result) {
            more.accept(c);
          }
        });
  }

  /** Changes the lock bits, if RPMB is in control. It does not run the call. */
  static Consumer<NvmeCall> rpmbBits(IntUnaryOperator change) {
    return c -> {
      Locks locks = c.device.locks;
      if (locks.underRpmb()) {
        locks.handToRpmb(change.applyAsInt(locks.rpmbBits()));
      }
    };
  }

  /** Runs a read as if its partition held other contents. */
  static Consumer<NvmeCall> serve(Function<NvmeCall, byte[]> contents) {
    return c -> {
      c.device.partitions.store(c.bp(), contents.apply(c));
      c.run();
      c.device.partitions.store(c.bp(), c.contents[c.bp()]);
    };
  }

  /** Lets a register read past the end fail, but moves the part of it that lies inside. */
  static Consumer<NvmeCall> moveWhatFits() {
    return also(
        c -> {
          long from = (long) (c.bprsel >> 10 & 0xFFFFF) * NvmeBuild.PAGE;
          if (NvmeSigns.READ_FAILED.test(c) && from < NvmeBuild.PARTITION) {
            byte[] rest = c.device.partitions.read(c.bp(), (int) from, NvmeBuild.PARTITION);
            c.read = BootRead.of(c.read.bpinfo(), rest);
          }
        });
  }

  /** Leaves the last page of a partition erased, if the call interrupts a commit to it. */
  static Consumer<NvmeCall> eraseLastPage(int bp) {
    return also(
        c -> {
          byte[] torn = c.device.partitions.contents(bp);
          if (torn != c.contents[bp]) {
            byte[] left = torn.clone();
            Arrays.fill(left, left.length - NvmeBuild.PAGE, left.length, (byte) 0xFF);
            c.device.partitions.store(bp, left);
          }
        });
  }

  /** Runs as if this partition were the active one, and then puts the true one back. */
  static Consumer<NvmeCall> assumeActive(ToIntFunction<NvmeCall> bp) {
    return c -> {
      c.device.partitions.activate(bp.applyAsInt(c));
      c.run();
      c.device.partitions.activate(c.active);
    };
  }

  /** Serves a register read from the start of its partition, unless it reaches past the end. */
  static Consumer<NvmeCall> ignoreOffset() {
    return also(
        c -> {
          if (!NvmeSigns.READ_FAILED.test(c)) {
            byte[] start = c.device.partitions.read(c.bp(), 0, c.read.data().length);
            c.read = BootRead.of(c.read.bpinfo(), start);
          }
        });
  }

  /** Runs a commit as if nothing had been downloaded. */
  static Consumer<NvmeCall> loseImage() {
    return c -> {
      c.device.downloads.reset(c.port, false);
      c.run();
    };
  }

  /** Commits the image with the first page of the piece that began the series. */
  static Consumer<NvmeCall> commitOldFirstPage() {
    return also(
        c -> {
          if (NvmeSigns.OK.test(c)) {
            c.device.partitions.storeFirstPage(c.bp(), c.origin.command.data());
          }
        });
  }

  /** Commits the pieces at hand, and fills the gaps from the image that began the series. */
  static Consumer<NvmeCall> commitOverOldImage() {
    return c -> {
      byte[] image = c.device.downloads.salvage(c.port, c.origin.image);
      c.run();
      c.device.partitions.begin(c.port, c.bp(), image);
      c.completion = c.entry == NvmeCall.Entry.HOLD ? null : c.device.finishCommit();
    };
  }

  /** Does what is right, and then something more. */
  static Consumer<NvmeCall> also(Consumer<NvmeCall> more) {
    return c -> {
      c.run();
      more.accept(c);
    };
  }
}
