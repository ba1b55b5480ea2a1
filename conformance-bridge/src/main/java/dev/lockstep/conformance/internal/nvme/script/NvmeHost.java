package dev.lockstep.conformance.internal.nvme.script;

import static java.util.stream.Collectors.toCollection;

import dev.lockstep.conformance.internal.nvme.adapter.AdminCommands;
import dev.lockstep.conformance.internal.nvme.adapter.GuardedSubsystem;
import dev.lockstep.conformance.internal.nvme.monitor.NvmeExchange;
import dev.lockstep.conformance.internal.nvme.wire.NvmeStatus;
import dev.lockstep.conformance.internal.script.Host;
import dev.lockstep.conformance.internal.script.Image;
import dev.lockstep.conformance.internal.script.Outcome;
import dev.lockstep.conformance.tools.results.BadLine;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Sends statements to an NVM subsystem. */
public final class NvmeHost extends Host {
  static final String REGISTERS = "registers";
  static final String HOLD = "holding a commit";

  private static final int PAGE = 4096;
  private static final int HEADER = 16;
  private static final int BPINFO = 0x40;
  private static final int MOST_PAGES = 1023;
  private static final int NO_KEY = 7;

  private final GuardedSubsystem device;
  private final Set<Integer> disabled = new HashSet<>();
  private OptionalInt holding = OptionalInt.empty();
  private AdminCommands.Traits traits = new AdminCommands.Traits(0, PAGE, PAGE, false);

  private boolean mayBeUnlockedByKey;

  /** Sends nothing yet. */
  public NvmeHost(NvmeDevice device) {
    this.device = new GuardedSubsystem(device, path());
  }

  @Override
  public int ports() {
    return device.ports();
  }

  @Override
  public Set<String> abilities() {
    Set<String> abilities =
        device.events().stream().map(Host::ability).collect(toCollection(HashSet::new));
    if (device.hasRegisters()) {
      abilities.add(REGISTERS);
    }
    if (device.canHoldCommits()) {
      abilities.add(HOLD);
    }
    return abilities;
  }

  @Override
  public boolean hasRealFirmware() {
    return device.hasRealFirmware();
  }

  @Override
  public boolean mayBeUnlockedByKey() {
    return mayBeUnlockedByKey;
  }

  @Override
  public void begin() {
    boolean disposable = device.events().contains(NvmeEvent.FACTORY_RESET);
    if (disposable) {
      event(0, NvmeEvent.FACTORY_RESET);
    }
    traits =
        AdminCommands.traits(
            new NvmeDevice() {
              @Override
              public Completion admin(int port, AdminCommand command) {
                return send(port, command);
              }

              @Override
              public boolean hasRegisters() {
                return device.hasRegisters();
              }

              @Override
              public int register(int port, int offset) {
                return readRegister(port, offset);
              }
            },
            device.hasRealFirmware());
    if (traits.rpmb() && !disposable && !hasMismatch()) {
      mayBeUnlockedByKey =
          readConfig(0)
              .frame()
              .map(reply -> reply.result() == 0 ? reply.leavesUnlocked() : reply.result() != NO_KEY)
              .orElse(true);
    }
  }

  void event(int port, NvmeEvent event) {
    device.event(port, event);
    boolean own = event == NvmeEvent.CONTROLLER_RESET || event == NvmeEvent.DISABLE;
    boolean all = !own && event != NvmeEvent.ENABLE;
    disabled.removeIf(each -> all || each == port);
    if (event == NvmeEvent.DISABLE) {
      disabled.add(port);
    }
    if (all || (own && holding.equals(OptionalInt.of(port)))) {
      holding = OptionalInt.empty();
    }
    show(new NvmeExchange.SubsystemEvent(all ? 0 : port, event));
  }

  Outcome admin(int port, AdminCommand command) {
    Completion completion = send(port, command);
    Outcome outcome = outcome(completion);
    byte[] data = completion.data();
    if (!completion.succeeded()) {
      return outcome;
    } else if (command.opcode() == 0x0A && (command.cdw(10) & 0xFF) == 0x85) {
      for (int bp = 0; bp < 2 && (command.cdw(10) >> 8 & 7) < 3; bp++) {
        int state = completion.dw0() >> (3 * bp) & 7;
        boolean named = state >= 1 && state <= NvmeLanguage.STATES.size();
        outcome = outcome.with("bp" + bp, named ? NvmeLanguage.STATES.get(state - 1) : "" + state);
      }
      return outcome;
    } else if (command.opcode() == 0x06 && (command.cdw(10) & 0xFF) == 1 && data.length == PAGE) {
      return outcome.showing(identity(ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN)));
    }
    return data.length == 0 && completion.dw0() != 0
        ? outcome.showing(String.format("DW0 %02Xh", completion.dw0()))
        : outcome.showing(data);
  }

  Outcome hold(int port, AdminCommand commit) {
    ready(port, commit);
    Optional<Completion> refusal = device.holdCommit(port, commit);
    if (refusal.isPresent()) {
      show(new NvmeExchange.Admin(port, commit, refusal.get()));
      return outcome(refusal.get());
    }
    holding = OptionalInt.of(port);
    show(new NvmeExchange.Held(port, commit));
    return Outcome.of(Outcome.HELD);
  }

  Outcome release(boolean finish) {
    int port = holding.orElseThrow(() -> new BadLine("no commit is held"));
    holding = OptionalInt.empty();
    Completion completion = finish ? device.finishCommit() : device.failCommit();
    show(new NvmeExchange.Released(port, finish, completion));
    return outcome(completion);
  }

  /** Returns the bytes in a partition. */
  int size() {
    if (traits.partition() == 0) {
      throw new BadLine("the device shows the size of its partitions in no register or log page");
    }
    return traits.partition();
  }

  /** Sends data in pieces, until one is refused. A piece size of 0 takes the largest allowed. */
  Outcome download(int port, byte[] data, int dwordOffset, int pieceSize) {
    int largest =
        Math.min(traits.transfer(), 1 << 20) / traits.granularity() * traits.granularity();
    int piece = pieceSize > 0 ? pieceSize : Math.max(largest, traits.granularity());
    for (int start = 0; ; start += piece) {
      byte[] part = Arrays.copyOfRange(data, start, Math.min(data.length, start + piece));
      Completion completion =
          send(
              port,
              AdminCommand.of(0x11)
                  .withCdw(10, part.length / 4 - 1)
                  .withCdw(11, dwordOffset + start / 4)
                  .sending(part));
      if (start + piece >= data.length || !completion.succeeded() || hasMismatch()) {
        return outcome(completion);
      }
      passOver();
    }
  }

  Outcome info(int port) {
    int info = readRegister(port, BPINFO);
    return withActive(Outcome.of("0/00"), info).with("value", String.format("%02Xh", info));
  }

  Outcome read(int port, int bp) {
    return device.hasRegisters() ? readByRegisters(port, bp) : readByLog(port, bp);
  }

  Outcome readByLog(int port, int bp) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    int total = HEADER + traits.partition();
    int piece = Math.min(traits.transfer(), 1 << 20);
    for (int start = 0; start < total; start += piece) {
      int length = Math.min(piece, total - start);
      Completion completion = send(port, AdminCommands.bootLog(bp, start, length));
      if (!completion.succeeded() || completion.data().length != length || hasMismatch()) {
        return outcome(completion);
      } else if (start + piece < total) {
        passOver();
      }
      all.writeBytes(completion.data());
    }
    byte[] log = all.toByteArray();
    Outcome outcome = withActive(Outcome.of("0/00"), log[7]);
    return total == HEADER ? outcome : withImage(outcome, Arrays.copyOfRange(log, HEADER, total));
  }

  /** Sends an RPMB request, and returns the frame that answers it, unless a command fails. */
  RpmbReply rpmb(int port, byte[] request, boolean reads) {
    List<AdminCommand> commands = AdminCommands.rpmbExchange(request, reads);
    for (int sent = 1; ; sent++) {
      Completion completion = send(port, commands.get(sent - 1));
      if (sent == commands.size() || !completion.succeeded() || hasMismatch()) {
        Optional<AdminCommands.Reply> frame =
            AdminCommands.rpmbReply(completion.data(), reads)
                .filter(whole -> completion.succeeded());
        String result = frame.map(reply -> String.format("%02X", reply.result())).orElse("none");
        return new RpmbReply(outcome(completion).with("result", result), frame);
      }
      passOver();
    }
  }

  RpmbReply readConfig(int port) {
    return rpmb(port, AdminCommands.rpmbRead(), true);
  }

  /** The outcome of an RPMB exchange, and the frame that ended it. */
  record RpmbReply(Outcome outcome, Optional<AdminCommands.Reply> frame) {}

  private Outcome readByRegisters(int port, int bp) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    int pages = size() / PAGE;
    for (int start = 0; ; start += MOST_PAGES) {
      int bprsel = bp << 31 | start << 10 | Math.min(MOST_PAGES, pages - start);
      BootRead read = device.bootRead(port, bprsel);
      show(new NvmeExchange.PartitionRead(port, bprsel, read));
      all.writeBytes(read.data());
      boolean done = (read.bpinfo() >> 24 & 3) == 2;
      if (start + MOST_PAGES >= pages || !done || hasMismatch()) {
        Outcome outcome = withActive(Outcome.of(done ? "0/00" : "a failed read"), read.bpinfo());
        return all.size() == size() ? withImage(outcome, all.toByteArray()) : outcome;
      }
      passOver();
    }
  }

  private int readRegister(int port, int offset) {
    int value = device.register(port, offset);
    show(new NvmeExchange.Register(port, offset, value));
    return value;
  }

  private Completion send(int port, AdminCommand command) {
    ready(port, command);
    Completion completion = device.admin(port, command);
    show(new NvmeExchange.Admin(port, command, completion));
    return completion;
  }

  /** Keeps to what a device is promised: see {@link NvmeDevice#holdCommit}. */
  private void ready(int port, AdminCommand command) {
    if (disabled.contains(port)) {
      throw new BadLine("port " + port + " is disabled, and takes no commands (UP-1); enable it");
    } else if (holding.isPresent() && command.opcode() != 0x02 && command.opcode() != 0x0A) {
      throw new BadLine("while a commit is held, only reads, get-feature and events can be sent");
    }
  }

  private static String identity(ByteBuffer id) {
    return String.format(
        "BPCAP %02Xh, RPMBS %02Xh, CTRATT %02Xh, OACS %02Xh, ONCS %02Xh, LPA %02Xh, MDTS %02Xh, FWUG %02Xh",
        id.get(102),
        id.getInt(312),
        id.getInt(96),
        id.getShort(256),
        id.getShort(520),
        id.get(261),
        id.get(77),
        id.get(319));
  }

  private static Outcome withImage(Outcome outcome, byte[] contents) {
    Optional<String> image = Image.identify(contents);
    return outcome
        .with("image", image.orElse("unknown"))
        .showing(
            image
                .map(name -> name.equals(Image.ZEROS) ? name : "image " + name)
                .orElse("no image that has a name"));
  }

  /** The top bit of BPINFO, and so its sign, is the active partition. */
  private static Outcome withActive(Outcome outcome, int info) {
    return outcome.with("active", info < 0 ? "bp1" : "bp0");
  }

  private static Outcome outcome(Completion completion) {
    Outcome outcome = Outcome.of(NvmeStatus.code(completion.status()));
    return completion.succeeded()
        ? outcome.with("value", String.format("%02Xh", completion.dw0()))
        : outcome;
  }
}
