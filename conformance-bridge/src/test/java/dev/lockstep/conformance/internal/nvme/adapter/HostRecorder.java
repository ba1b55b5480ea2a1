package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.Wrapped;
import dev.lockstep.conformance.internal.subsystem.wire.Frame;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes down a host's commands as steps of the specification, and injects one fault. */
final class HostRecorder extends Wrapped {

  /** A request, and those fields of its response that the commands show. */
  record Step(Value request, Map<String, Value> response) {}

  /** What happens at the chosen command. The last three strike in the middle of a commit. */
  enum Fault {
    ERROR_STATUS,
    EXCEPTION,
    CRASH,
    CONTROLLER_RESET,
    SUBSYSTEM_RESET,
    POWER_CYCLE,
    COMMIT_FAILS,
    COMMIT_IS_RESET,
    COMMIT_LOSES_POWER
  }

  static final class Lost extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  final List<Step> steps = new ArrayList<>();
  private final Images images;
  private Fault fault;
  private int countdown = -1;
  private boolean struck;
  private boolean dead;

  HostRecorder(NvmeDevice inner, Images images) {
    super(inner);
    this.images = images;
  }

  void inject(Fault newFault, int atCommand) {
    fault = newFault;
    countdown = atCommand;
  }

  /** Returns whether the host got as far as the chosen command. */
  boolean reached() {
    return countdown < 0;
  }

  boolean struck() {
    return struck;
  }

  /** Returns whether the host is dead, and brings it back. */
  boolean revive() {
    boolean wasDead = dead;
    dead = false;
    return wasDead;
  }

  @Override
  public Completion admin(int port, AdminCommand c) {
    Fault now = next(port);
    if (now == Fault.ERROR_STATUS) {
      note("command-error", Map.of());
      // A commit of any status ends the download sequence.
      return c.opcode() == 0x10 ? inner.admin(port, commit(4, 0)) : Completion.of(0x006);
    }
    if (now != null && isCommit(c, 6)) {
      return interruptedCommit(port, c, now);
    }
    Completion answer = inner.admin(port, c);
    record(port, c, answer);
    return answer;
  }

  @Override
  public int register(int port, int offset) {
    next(port);
    int value = inner.register(port, offset);
    note("read-info", Map.of("active", Value.of(value >>> 31)), "port", port);
    return value;
  }

  /** Only a read of every byte counts as a read. */
  @Override
  public BootRead bootRead(int port, int bprsel) {
    next(port);
    BootRead read = inner.bootRead(port, bprsel);
    if (read.data().length == SIZE) {
      Value data =
          Value.seq(
              List.of(
                  Images.names(images.origins(Readout.of(read.data()), 0, SIZE / 2)),
                  Images.names(images.origins(Readout.of(read.data()), SIZE / 2, SIZE))));
      note("read-register", Map.of("data", data), "port", port, "bp", bprsel >>> 31, "of", 2);
    }
    return read;
  }

  /** Counts a command, and brings about a fault that is due before it. Returns any other. */
  private Fault next(int port) {
    if (!dead && countdown-- == 0) {
      switch (fault) {
        case EXCEPTION -> {
          struck = true;
          note("command-error", Map.of());
          throw new Lost();
        }
        case CRASH -> dead = true;
        case CONTROLLER_RESET, SUBSYSTEM_RESET, POWER_CYCLE ->
            happen(port, NvmeEvent.valueOf(fault.name()));
        default -> {
          return fault;
        }
      }
      struck = true;
    }
    if (dead) {
      throw new Lost();
    }
    return null;
  }

  private Completion interruptedCommit(int port, AdminCommand c, Fault now) {
    struck = true;
    inner.holdCommit(port, c);
    note("begin", Map.of("status", Value.of("held")), "port", port, "bp", bp(c));
    if (now == Fault.COMMIT_FAILS) {
      note("internal-error", Map.of());
      return inner.failCommit();
    }
    dead = now == Fault.COMMIT_LOSES_POWER;
    happen(port, dead ? NvmeEvent.POWER_CYCLE : NvmeEvent.CONTROLLER_RESET);
    throw new Lost();
  }

  private void happen(int port, NvmeEvent event) {
    inner.event(port, event);
    String op = event.name().toLowerCase(Locale.ROOT).replace('_', '-');
    if (event == NvmeEvent.CONTROLLER_RESET) {
      note(op, Map.of(), "port", port);
    } else {
      note(op, Map.of());
    }
  }

  private void record(int port, AdminCommand c, Completion answer) {
    Value status = Wire.status(answer);
    if (isDownload(c)) {
      int piece = 1 + 4 * c.cdw(11) / c.data().length;
      int of = SIZE / c.data().length;
      note(
          "download",
          Map.of("download", status),
          "port",
          port,
          "piece",
          piece,
          "of",
          of,
          "image",
          "A");
    } else if (c.opcode() == 0x10) {
      note(
          "commit",
          Map.of("status", status),
          "port",
          port,
          "action",
          c.cdw(10) >> 3 & 7,
          "bp",
          bp(c));
    } else if (!answer.succeeded()) {
      note("command-error", Map.of());
    } else if (isSet(c)) {
      note(
          "set",
          Map.of("status", status),
          "port",
          port,
          "bp0",
          field(c.cdw(11), 0),
          "bp1",
          field(c.cdw(11), 1),
          "save",
          c.cdw(10) < 0,
          "reserved",
          c.cdw(11) >>> 6 != 0);
    } else if (isGet(c, 0)) {
      note("get", Map.of("value", Value.of(answer.dw0())), "port", port, "select", 0);
    } else if (message(c) == 6) {
      Frame frame = new Frame(c.data());
      Value locked =
          Value.set(
              IntStream.of(0, 1)
                  .filter(bp -> (frame.lockBits() >> bp & 1) != 0)
                  .mapToObj(Value::of)
                  .toList());
      note("write-config", Map.of(), "port", port, "enable", frame.enable(), "locked", locked);
    } else if (message(c) == 7) {
      note("read-config", Map.of(), "port", port);
    }
  }

  void note(String op, Map<String, Value> response, Object... arguments) {
    Map<String, Value> fields = new HashMap<>(Map.of("op", Value.of(op)));
    for (int i = 0; i < arguments.length; i += 2) {
      fields.put((String) arguments[i], value(arguments[i + 1]));
    }
    steps.add(new Step(Value.record(fields), response));
    struck |= op.equals("command-error");
  }

  private static Value value(Object plain) {
    if (plain instanceof Integer number) {
      return Value.of(number.intValue());
    }
    if (plain instanceof Boolean flag) {
      return Value.of(flag.booleanValue());
    }
    return plain instanceof String text ? Value.of(text) : (Value) plain;
  }
}
