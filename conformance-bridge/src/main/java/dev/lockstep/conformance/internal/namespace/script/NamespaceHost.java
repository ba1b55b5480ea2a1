package dev.lockstep.conformance.internal.namespace.script;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.NothingToTest;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.namespace.adapter.NamespaceCommandSet;
import dev.lockstep.conformance.internal.namespace.adapter.NamespaceWords;
import dev.lockstep.conformance.internal.namespace.wire.Commands;
import dev.lockstep.conformance.internal.namespace.wire.NamespaceData;
import dev.lockstep.conformance.internal.namespace.wire.Op;
import dev.lockstep.conformance.internal.script.Host;
import dev.lockstep.conformance.internal.script.Image;
import dev.lockstep.conformance.internal.script.Outcome;
import dev.lockstep.conformance.internal.subsystem.transport.GuardedSubsystem;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.Frame;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData.Field;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeExchange;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.conformance.tools.results.BadLine;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/** Sends statements to a subsystem's namespaces. */
public final class NamespaceHost extends Host {
  private static final String NAMESPACE = "namespace ";

  private final GuardedSubsystem device;
  private OptionalInt named = OptionalInt.empty();
  private int usual;
  private boolean mayBeUnlockedByKey;
  private final Map<Integer, NamespaceData> geometry = new HashMap<>();

  /** Sends nothing yet. */
  public NamespaceHost(NvmeDevice device) {
    this.device = NamespaceCommandSet.guard(device, path());
  }

  /** Returns the need of an action that may change a namespace, where 0 is the usual one. */
  static String changing(int nsid) {
    return NAMESPACE + Integer.toUnsignedString(nsid);
  }

  @Override
  public int ports() {
    return device.ports();
  }

  @Override
  public Set<String> abilities() {
    return device.events().stream().map(Host::ability).collect(Collectors.toSet());
  }

  @Override
  public void confineTo(int nsid) {
    named = OptionalInt.of(nsid);
  }

  @Override
  public Optional<String> lacks(String need) {
    if (!need.startsWith(NAMESPACE)) {
      return super.lacks(need);
    }
    boolean ours =
        named.isPresent() && (need.equals(changing(0)) || need.equals(changing(named.getAsInt())));
    return Permits.unless(
        ours || isDisposable(), "only the namespace that --namespace names may be changed");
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
    if (!device.hasIo()) {
      throw new NothingToTest("the device takes no I/O commands");
    } else if (isDisposable()) {
      event(0, NvmeEvent.FACTORY_RESET);
    }
    byte[] id = send(NamespaceCommandSet.ADMIN, 0, AdminCommands.IDENTIFY_CONTROLLER).data();
    List<Integer> active =
        NamespaceData.list(
            send(NamespaceCommandSet.ADMIN, 0, Commands.identify(Commands.CNS_LIST, 0)).data());
    usual = named.orElse(active.isEmpty() ? 1 : active.get(0));
    if (!isDisposable()
        && id.length == AdminCommands.PAGE
        && IdentifyData.of(id).has(Field.RPMB_UNITS)) {
      mayBeUnlockedByKey =
          readConfig(0)
              .frame()
              .filter(frame -> frame.controls() != 0 || (frame.enable() && frame.lockBits() != 3))
              .isPresent();
    }
  }

  /** Returns an NSID, where 0 stands for the usual one. */
  int nsid(int given) {
    return given == 0 ? usual : given;
  }

  /** Returns what Identify says of a namespace, and asks it the first time. */
  NamespaceData geometry(int nsid) {
    if (!geometry.containsKey(nsid)) {
      Optional<NamespaceData> data =
          NamespaceData.of(
                  send(
                      NamespaceCommandSet.ADMIN,
                      0,
                      Commands.identify(Commands.CNS_NAMESPACE, nsid)))
              .filter(each -> each.blockSize() > 0 && !each.hasMetadata());
      if (data.isEmpty()) {
        report();
        throw new BadLine(NamespaceWords.namespace(nsid) + " is not active, or has metadata");
      } else if (!hasMismatch()) {
        passOver();
      }
      geometry.put(nsid, data.get());
    }
    return Objects.requireNonNull(geometry.get(nsid));
  }

  void event(int port, NvmeEvent event) {
    device.event(port, event);
    show(new NvmeExchange.SubsystemEvent(port, event));
  }

  Outcome command(NamespaceCommandSet set, int port, AdminCommand command) {
    Completion answer = send(set, port, command);
    Outcome outcome = Outcome.of(NvmeStatus.code(answer.status()));
    if (!answer.succeeded()) {
      return outcome;
    }
    outcome = outcome.with("value", "%02Xh".formatted(answer.dw0()));
    Op op = set.op(command);
    if (op.erases()) {
      geometry.clear();
    } else if (op == Op.GET && Commands.select(command) == 0 && answer.dw0() >>> 2 == 0) {
      return outcome.with("protection", NamespaceLanguage.STATES.get(answer.dw0()));
    } else if (op == Op.READ) {
      Optional<String> name = Image.identify(answer.data());
      return name.isPresent()
          ? outcome.with("data", name.get()).showing(NamespaceWords.data(Value.of(name.get())))
          : outcome.with("data", "unknown").showing(answer.data());
    }
    return op == Op.IDENTIFY || op == Op.HEALTH ? outcome : outcome.showing(answer.data());
  }

  /** The outcome of an RPMB exchange, and the frame that ended it if that tells of success. */
  record Reply(Outcome outcome, Optional<Frame> frame) {}

  Reply readConfig(int port) {
    return rpmb(port, Frame.readBlock(new byte[Frame.NONCE_SIZE]));
  }

  Reply rpmb(int port, Frame request) {
    List<AdminCommand> commands = AdminCommands.rpmbExchange(request);
    for (int sent = 1; ; sent++) {
      Completion answer = send(NamespaceCommandSet.ADMIN, port, commands.get(sent - 1));
      if (sent == commands.size() || !answer.succeeded() || hasMismatch()) {
        Optional<Frame> frame =
            Optional.of(answer.data())
                .filter(data -> answer.succeeded() && data.length >= Frame.BARE)
                .map(Frame::new);
        return new Reply(
            Outcome.of(NvmeStatus.code(answer.status()))
                .with(
                    "result", frame.map(reply -> "%02X".formatted(reply.result())).orElse("none")),
            frame.filter(
                reply -> reply.result() == 0 && reply.bytes().length >= request.responseSize()));
      }
      passOver();
    }
  }

  private boolean isDisposable() {
    return device.events().contains(NvmeEvent.FACTORY_RESET);
  }

  private Completion send(NamespaceCommandSet set, int port, AdminCommand command) {
    boolean io = set == NamespaceCommandSet.IO;
    Completion answer = io ? device.io(port, command) : device.admin(port, command);
    show(
        io
            ? new NvmeExchange.Io(port, command, answer)
            : new NvmeExchange.Admin(port, command, answer));
    return answer;
  }
}
