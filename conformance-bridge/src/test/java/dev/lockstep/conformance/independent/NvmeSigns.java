package dev.lockstep.conformance.independent;

import dev.lockstep.nvme.NvmeEvent;
import java.util.Arrays;
import java.util.function.Predicate;

/** What a {@link Slip} can notice about a call to a subsystem. */
final class NvmeSigns {
  // What it is. The names follow the verbs of NvmeScript.
  static final Predicate<NvmeCall> SET = feature(0x09).and(c -> c.command.cdw(10) >= 0);
  static final Predicate<NvmeCall> SAVE = feature(0x09).and(c -> c.command.cdw(10) < 0);
  static final Predicate<NvmeCall> GET = select(0);
  static final Predicate<NvmeCall> DOWNLOAD = c -> c.command.opcode() == 0x11;
  static final Predicate<NvmeCall> PUT = action(6);
  static final Predicate<NvmeCall> USE = action(7);
  static final Predicate<NvmeCall> FAIL = c -> c.entry == NvmeCall.Entry.FAIL;
  static final Predicate<NvmeCall> LOG =
      c -> c.command.opcode() == 0x02 && (c.command.cdw(10) & 0xFF) == 0x15;
  static final Predicate<NvmeCall> REG = c -> c.entry == NvmeCall.Entry.BOOT_READ;
  static final Predicate<NvmeCall> KEY = c -> c.message() == 1;
  static final Predicate<NvmeCall> CFG = c -> c.message() == 6;
  static final Predicate<NvmeCall> RESET = c -> c.event == NvmeEvent.CONTROLLER_RESET;
  static final Predicate<NvmeCall> NSSR = c -> c.event == NvmeEvent.SUBSYSTEM_RESET;
  static final Predicate<NvmeCall> OFF = c -> c.event == NvmeEvent.DISABLE;
  static final Predicate<NvmeCall> ON = c -> c.event == NvmeEvent.ENABLE;
  static final Predicate<NvmeCall> POWER = c -> c.event == NvmeEvent.POWER_CYCLE;
  static final Predicate<NvmeCall> ANY_RESET = RESET.or(NSSR).or(OFF);
  static final Predicate<NvmeCall> RESTART = ANY_RESET.or(POWER);

  // Its form.
  static final Predicate<NvmeCall> FIRST = c -> c.port == 0;
  static final Predicate<NvmeCall> SECOND = c -> c.port == 1;
  static final Predicate<NvmeCall> BP0 = c -> c.bp() == 0;
  static final Predicate<NvmeCall> BP1 = c -> c.bp() == 1;
  static final Predicate<NvmeCall> BROADCAST = c -> c.command.nsid() == -1;

  // The state that it finds.
  static final Predicate<NvmeCall> WRITABLE = c -> c.writable[c.bp()];
  static final Predicate<NvmeCall> PROTECTED = WRITABLE.negate();
  static final Predicate<NvmeCall> WITH_IMAGE = c -> c.image != null;
  static final Predicate<NvmeCall> UNDER_RPMB = c -> c.underRpmb;
  static final Predicate<NvmeCall> BEFORE_RPMB = UNDER_RPMB.negate();
  static final Predicate<NvmeCall> KEYED = c -> c.device.rpmb.key != null;
  static final Predicate<NvmeCall> DURING_COMMIT = c -> c.duringCommit;
  static final Predicate<NvmeCall> DISABLED = c -> c.device.register(c.port, 0x1C) == 0;

  // Its answer.
  static final Predicate<NvmeCall> OK = status(Status.SUCCESS);
  static final Predicate<NvmeCall> HELD =
      c -> c.entry == NvmeCall.Entry.HOLD && c.completion == null;
  static final Predicate<NvmeCall> PROHIBITED = status(Status.WRITE_PROHIBITED);
  static final Predicate<NvmeCall> READ_FAILED =
      c -> c.read != null && (c.read.bpinfo() >> 24 & 3) == 3;

  private NvmeSigns() {}

  static Predicate<NvmeCall> select(int select) {
    return feature(0x0A).and(c -> (c.command.cdw(10) >> 8 & 7) == select);
  }

  static Predicate<NvmeCall> action(int action) {
    return c -> c.command.opcode() == 0x10 && (c.command.cdw(10) >> 3 & 7) == action;
  }

  /** Matches a Set Features, with or without Save, that has this field for the partition. */
  static Predicate<NvmeCall> asks(int bp, int field) {
    return feature(0x09).and(c -> (c.command.cdw(11) >> 3 * bp & 7) == field);
  }

  /** Matches a configuration write with these bits, given as in {@link NvmeCall#block}. */
  static Predicate<NvmeCall> block(int bits) {
    return CFG.and(c -> c.block() == bits);
  }

  /** Matches an RPMB request whose MAC is right in this many leading bytes. It needs a key. */
  static Predicate<NvmeCall> macStartsRight(int bytes) {
    return c -> {
      byte[] sent = c.command.data();
      byte[] right = RpmbFrame.signed(RpmbFrame.wrap(sent.clone()), c.device.rpmb.key);
      int end = RpmbFrame.MAC + bytes;
      return Arrays.equals(sent, RpmbFrame.MAC, end, right, RpmbFrame.MAC, end);
    };
  }

  static Predicate<NvmeCall> disabled(int port) {
    return c -> c.device.register(port, 0x1C) == 0;
  }

  static Predicate<NvmeCall> was(int bp, int state) {
    return c -> !c.underRpmb && c.states[bp] == state;
  }

  private static Predicate<NvmeCall> status(int status) {
    return c -> c.completion != null && c.completion.status() == status;
  }

  static Predicate<NvmeCall> result(int result) {
    return c -> c.rpmbResult == result;
  }

  private static Predicate<NvmeCall> feature(int opcode) {
    return c -> c.command.opcode() == opcode && (c.command.cdw(10) & 0xFF) == 0x85;
  }
}
