package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.adapter.Responses;
import dev.lockstep.conformance.internal.adapter.Variant;
import dev.lockstep.conformance.internal.device.Attempts;
import dev.lockstep.conformance.internal.device.CommandPath;
import dev.lockstep.conformance.internal.device.Hindrances;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.internal.nvme.wire.LockFields;
import dev.lockstep.conformance.internal.nvme.wire.NvmeVariant;
import dev.lockstep.conformance.internal.subsystem.transport.GuardedSubsystem;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** The adapter's way to its subsystem, which remembers what is under way there. */
public final class Wire {

  private static final HexFormat HEX = HexFormat.of().withUpperCase();
  private static final Responses<Integer> RESPONSES =
      new Responses<>(status -> Map.of("status", status(status)));

  private final Supplier<? extends NvmeDevice> devices;
  private final CommandPath path;
  private GuardedSubsystem device;
  private final Set<Integer> disabled = new TreeSet<>();
  private OptionalInt holding = OptionalInt.empty();
  private Runnable beforeEachCommand = () -> {};
  private Form form = Form.PLAIN;
  private long commands;
  private long changes;
  private boolean mayHoldDownloads;
  private final boolean[] untilPowerCycle = new boolean[2];

  /** Opens a way on which nothing hazardous is allowed. */
  public Wire(Supplier<? extends NvmeDevice> devices) {
    this(devices, CommandPath.open());
  }

  public Wire(Supplier<? extends NvmeDevice> devices, CommandPath path) {
    this.devices = devices;
    this.path = path;
    this.device = AdminCommandSet.guard(devices.get(), path);
  }

  /** Returns a status as the specifications write it, such as 1/0E. */
  static Value status(Completion completion) {
    return status(completion.status());
  }

  static Value status(int status) {
    return Value.of(NvmeStatus.code(status));
  }

  /** Returns the response that is only a status. */
  static Value response(Completion completion) {
    return RESPONSES.of(completion.status());
  }

  static String hex(int lowByte) {
    return HEX.toHexDigits((byte) lowByte);
  }

  /** Returns the device, for asking what it can do. */
  GuardedSubsystem device() {
    return device;
  }

  CommandPath path() {
    return path;
  }

  Hindrances hindrances() {
    return path.hindrances();
  }

  /** Returns the count of the commands and events that were not only reads. */
  long changes() {
    return changes;
  }

  /** Returns whether anything has been downloaded since {@link #downloadsDiscarded}. */
  boolean mayHoldDownloads() {
    return mayHoldDownloads;
  }

  /** Returns whether the device has taken a request for that state since its last power cycle. */
  boolean wasLockedUntilPowerCycle(int bp) {
    return untilPowerCycle[bp];
  }

  void downloadsDiscarded() {
    mayHoldDownloads = false;
  }

  long commands() {
    return commands;
  }

  boolean isDisposable() {
    return device.events().contains(NvmeEvent.FACTORY_RESET);
  }

  void factoryReset() {
    device = AdminCommandSet.guard(devices.get(), path);
    event(0, NvmeEvent.FACTORY_RESET);
  }

  /** Finishes a held commit and enables every controller, so that commands can be sent. */
  void endWhatIsUnderWay() {
    if (holding.isPresent()) {
      endCommit(true);
    }
    List.copyOf(disabled).forEach(port -> event(port, NvmeEvent.ENABLE));
  }

  /** Does the same after a failure, when any of that may or may not be under way. */
  void recover() {
    device.regain();
    holding = OptionalInt.empty();
    disabled.clear();
    mayHoldDownloads = true;
    if (device.canHoldCommits()) {
      inCase(() -> endCommit(true));
    }
    for (int port = 0;
        port < device.ports() && device.events().contains(NvmeEvent.ENABLE);
        port++) {
      int each = port;
      inCase(() -> event(each, NvmeEvent.ENABLE));
    }
  }

  void beforeEachCommand(Runnable work) {
    beforeEachCommand = work;
  }

  /** Returns whether a controller is enabled. */
  boolean isEnabled(int port) {
    return !disabled.contains(port);
  }

  boolean holdsCommit() {
    return holding.isPresent();
  }

  /** Does some work, whose admin commands get the fields and the interludes of a form. */
  <T> T inForm(Form wanted, Supplier<T> work) {
    Form outer = form;
    form = wanted;
    try {
      return work.get();
    } finally {
      form = outer;
    }
  }

  Completion admin(int port, AdminCommand plain) {
    AdminCommand command = plain;
    for (Variant each : form.variants()) {
      NvmeVariant variant = (NvmeVariant) each;
      variant.interlude().forEach(interlude -> send(port, interlude));
      command = variant.applyTo(command);
    }
    return send(port, command);
  }

  private Completion send(int port, AdminCommand command) {
    beforeEachCommand.run();
    Decoded decoded = Decoded.of(command);
    changes += command.length() > 0 || decoded instanceof Decoded.GetLocks ? 0 : 1;
    mayHoldDownloads |= decoded instanceof Decoded.Download;
    Completion answer = counted().admin(port, command);
    if (decoded instanceof Decoded.SetLocks set && answer.succeeded()) {
      untilPowerCycle[0] |= set.field(0) == LockFields.UNTIL_POWER_CYCLE;
      untilPowerCycle[1] |= set.field(1) == LockFields.UNTIL_POWER_CYCLE;
    }
    return answer;
  }

  /** Asks the first controller something, again if it refuses. */
  Completion insist(AdminCommand command) {
    return Attempts.until(Completion::succeeded, () -> admin(0, command));
  }

  void event(int port, NvmeEvent event) {
    changes++;
    counted().event(port, event);
    if (event == NvmeEvent.POWER_CYCLE || event == NvmeEvent.FACTORY_RESET) {
      Arrays.fill(untilPowerCycle, false);
    }
    switch (event) {
      case ENABLE, CONTROLLER_RESET -> disabled.remove(port);
      case DISABLE -> disabled.add(port);
      default -> {
        disabled.clear();
        holding = OptionalInt.empty();
      }
    }
    if (holding.equals(OptionalInt.of(port))) {
      holding = OptionalInt.empty();
    }
  }

  int register(int port, int offset) {
    return counted().register(port, offset);
  }

  BootRead bootRead(int port, int bprsel) {
    beforeEachCommand.run();
    return counted().bootRead(port, bprsel);
  }

  Optional<Completion> holdCommit(int port, AdminCommand commit) {
    changes++;
    Optional<Completion> refusal = counted().holdCommit(port, commit);
    holding = refusal.isEmpty() ? OptionalInt.of(port) : OptionalInt.empty();
    return refusal;
  }

  Completion endCommit(boolean finish) {
    Completion answer = finish ? counted().finishCommit() : counted().failCommit();
    holding = OptionalInt.empty();
    return answer;
  }

  /** A device may take it for an error if there was nothing to end. */
  private void inCase(Runnable request) {
    try {
      request.run();
    } catch (RuntimeException e) {
      device.regain();
    }
  }

  private GuardedSubsystem counted() {
    commands++;
    return device;
  }
}
