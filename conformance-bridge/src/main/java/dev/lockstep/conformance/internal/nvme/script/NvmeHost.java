package dev.lockstep.conformance.internal.nvme.script;

import static java.util.stream.Collectors.toCollection;

import dev.lockstep.conformance.internal.nvme.adapter.Abilities;
import dev.lockstep.conformance.internal.nvme.adapter.AdminCommandSet;
import dev.lockstep.conformance.internal.nvme.adapter.Wire;
import dev.lockstep.conformance.internal.nvme.wire.BootInfo;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.internal.nvme.wire.LockFields;
import dev.lockstep.conformance.internal.script.Host;
import dev.lockstep.conformance.internal.script.Image;
import dev.lockstep.conformance.internal.script.Outcome;
import dev.lockstep.conformance.internal.subsystem.transport.GuardedSubsystem;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.Frame;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeExchange;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.conformance.internal.subsystem.wire.ReadSelect;
import dev.lockstep.conformance.tools.results.BadLine;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.io.ByteArrayOutputStream;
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

  private static final int PAGE = AdminCommands.PAGE;
  private static final int HEADER = AdminCommands.LOG_HEADER;
  private static final int NO_KEY = 7;

  private final GuardedSubsystem device;
  private final Set<Integer> disabled = new HashSet<>();
  private OptionalInt holding = OptionalInt.empty();
  private int size;
  private int granularity = PAGE;
  private int transfer = PAGE;

  private boolean mayBeUnlockedByKey;

  /** Sends nothing yet. */
  public NvmeHost(NvmeDevice device) {
    this.device = AdminCommandSet.guard(device, path());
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
    NvmeDevice shown =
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
        };
    Abilities abilities = Abilities.of(new Wire(() -> shown), device.hasRealFirmware());
    size = abilities.size();
    granularity = abilities.granularity();
    transfer = abilities.maxTransfer();
    if (abilities.rpmb() && !disposable && !hasMismatch()) {
      mayBeUnlockedByKey =
          readConfig(0)
              .frame()
              .map(
                  reply ->
                      reply.result() == 0
                          ? reply.enable() && reply.lockBits() != 3
                          : reply.result() != NO_KEY)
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
    Decoded decoded = Decoded.of(command);
    if (!completion.succeeded()) {
      return outcome;
    } else if (decoded instanceof Decoded.GetLocks get) {
      for (int bp = 0; bp < 2 && get.select() < 3; bp++) {
        int state = LockFields.get(completion.dw0(), bp);
        boolean named = state >= 1 && state <= NvmeLanguage.STATES.size();
        outcome = outcome.with("bp" + bp, named ? NvmeLanguage.STATES.get(state - 1) : "" + state);
      }
      return outcome;
    } else if (decoded instanceof Decoded.Identify && data.length == PAGE) {
      return outcome.showing(IdentifyData.of(data).toString());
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
    if (size == 0) {
      throw new BadLine("the device shows the size of its partitions in no register or log page");
    }
    return size;
  }

  /** Sends data in pieces, until one is refused. A piece size of 0 takes the largest allowed. */
  Outcome download(int port, byte[] data, int dwordOffset, int pieceSize) {
    int largest = transfer / granularity * granularity;
    int piece = pieceSize > 0 ? pieceSize : Math.max(largest, granularity);
    for (int start = 0; ; start += piece) {
      byte[] part = Arrays.copyOfRange(data, start, Math.min(data.length, start + piece));
      Completion completion = send(port, AdminCommands.download(dwordOffset + start / 4, part));
      if (start + piece >= data.length || !completion.succeeded() || hasMismatch()) {
        return outcome(completion);
      }
      passOver();
    }
  }

  Outcome info(int port) {
    int info = readRegister(port, BootInfo.REGISTER);
    return withActive(Outcome.of("0/00"), new BootInfo(info))
        .with("value", String.format("%02Xh", info));
  }

  Outcome read(int port, int bp) {
    return device.hasRegisters() ? readByRegisters(port, bp) : readByLog(port, bp);
  }

  Outcome readByLog(int port, int bp) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    int total = HEADER + size;
    int piece = transfer;
    for (int start = 0; start < total; start += piece) {
      int length = Math.min(piece, total - start);
      Completion completion =
          send(port, AdminCommands.getLog(AdminCommands.BOOT_LOG, bp, start, length));
      if (!completion.succeeded() || completion.data().length != length || hasMismatch()) {
        return outcome(completion);
      } else if (start + piece < total) {
        passOver();
      }
      all.writeBytes(completion.data());
    }
    byte[] log = all.toByteArray();
    Outcome outcome = withActive(Outcome.of("0/00"), BootInfo.inLog(log));
    return total == HEADER ? outcome : withImage(outcome, Arrays.copyOfRange(log, HEADER, total));
  }

  /** Sends an RPMB request, and returns the frame that answers it, unless a command fails. */
  RpmbReply rpmb(int port, Frame request) {
    List<AdminCommand> commands = AdminCommands.rpmbExchange(request);
    for (int sent = 1; ; sent++) {
      Completion completion = send(port, commands.get(sent - 1));
      if (sent == commands.size() || !completion.succeeded() || hasMismatch()) {
        Optional<Frame> frame =
            Optional.of(completion.data())
                .filter(data -> completion.succeeded() && data.length >= request.responseSize())
                .map(Frame::new);
        String result = frame.map(reply -> String.format("%02X", reply.result())).orElse("none");
        return new RpmbReply(outcome(completion).with("result", result), frame);
      }
      passOver();
    }
  }

  RpmbReply readConfig(int port) {
    byte[] nonce = new byte[Frame.NONCE_SIZE];
    Arrays.fill(nonce, (byte) 0x4C);
    return rpmb(port, Frame.readBlock(nonce));
  }

  /** The outcome of an RPMB exchange, and the frame that ended it. */
  record RpmbReply(Outcome outcome, Optional<Frame> frame) {}

  private Outcome readByRegisters(int port, int bp) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (int start = 0; ; start += ReadSelect.LONGEST) {
      int bprsel = new ReadSelect(bp, start, Math.min(ReadSelect.LONGEST, size() - start)).value();
      BootRead read = device.bootRead(port, bprsel);
      show(new NvmeExchange.PartitionRead(port, bprsel, read));
      all.writeBytes(read.data());
      BootInfo info = new BootInfo(read.bpinfo());
      boolean done = info.brs() == BootInfo.READ_DONE;
      if (start + ReadSelect.LONGEST >= size || !done || hasMismatch()) {
        Outcome outcome = withActive(Outcome.of(done ? "0/00" : "a failed read"), info);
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
    } else if (holding.isPresent()
        && command.opcode() != AdminCommands.GET_LOG_PAGE
        && command.opcode() != AdminCommands.GET_FEATURES) {
      throw new BadLine("while a commit is held, only reads, get-feature and events can be sent");
    }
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

  private static Outcome withActive(Outcome outcome, BootInfo info) {
    return outcome.with("active", "bp" + info.active());
  }

  private static Outcome outcome(Completion completion) {
    Outcome outcome = Outcome.of(NvmeStatus.code(completion.status()));
    return completion.succeeded()
        ? outcome.with("value", String.format("%02Xh", completion.dw0()))
        : outcome;
  }
}
