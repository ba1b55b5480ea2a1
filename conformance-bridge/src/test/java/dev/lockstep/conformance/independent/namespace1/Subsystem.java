package dev.lockstep.conformance.independent.namespace1;

import dev.lockstep.conformance.independent.namespace1.Profile.Ability;
import dev.lockstep.conformance.independent.namespace1.Profile.Habit;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntSupplier;

/**
 * An NVM subsystem whose namespaces are attached to every controller. Creating and attaching
 * namespaces is left out, and a sanitize operation ends with its command.
 */
final class Subsystem implements NvmeDevice {
  static final int ALL = -1;

  final Profile profile;
  final Map<Integer, Volume> volumes = new TreeMap<>();
  Rpmb rpmb;

  private final Fault fault;
  private final Random random;
  private final IoPath ioPath = new IoPath(this);
  private Protection protection;

  /** Makes a device with this fault, or a sound one if it is null. */
  Subsystem(Profile profile, Fault fault) {
    this.profile = profile;
    this.fault = fault;
    this.random = new Random(profile.seed());
    manufacture();
  }

  @Override
  public Completion admin(int port, AdminCommand c) {
    return switch (c.opcode()) {
      case 0x02 -> log(c);
      case 0x06 -> identify(port, c);
      case 0x09 -> Completion.of(protection.set(port, c));
      case 0x0A -> protection.get(port, c);
      case 0x0D -> optional(Ability.DELETE, () -> delete(c));
      case 0x80 -> optional(Ability.FORMAT, () -> format(c));
      case 0x81, 0x82 -> security(port, c);
      case 0x84 -> optional(Ability.SANITIZE, () -> sanitize(c));
      default -> Completion.of(Status.INVALID_OPCODE);
    };
  }

  @Override
  public boolean hasIo() {
    return true;
  }

  @Override
  public Completion io(int port, AdminCommand command) {
    return ioPath.execute(port, command);
  }

  @Override
  public int ports() {
    return profile.ports();
  }

  @Override
  public Set<NvmeEvent> events() {
    Set<NvmeEvent> events =
        EnumSet.of(NvmeEvent.FACTORY_RESET, NvmeEvent.POWER_CYCLE, NvmeEvent.CONTROLLER_RESET);
    if (profile.has(Ability.SUBSYSTEM_RESET)) {
      events.add(NvmeEvent.SUBSYSTEM_RESET);
    }
    return events;
  }

  @Override
  public void event(int port, NvmeEvent event) {
    if (!events().contains(event)) {
      throw new UnsupportedOperationException("This device has no event " + event);
    }
    if (event == NvmeEvent.FACTORY_RESET) {
      manufacture();
      return;
    }
    boolean power = event == NvmeEvent.POWER_CYCLE;
    boolean whole = event != NvmeEvent.CONTROLLER_RESET;
    for (Volume volume : volumes.values()) {
      volume.emptyCache(
          power ? tends(Habit.POWER_CYCLE_SAVES_CACHE) : !tends(Habit.RESET_LOSES_CACHE));
    }
    if (whole || port == rpmb.writer || tends(Habit.ANY_RESET_CLEARS_CONTROL)) {
      rpmb.control &= tends(Habit.CLEARS_PERMANENT_CONTROL) ? 0 : 2; // NS-21
    }
    if (whole) {
      rpmb.lastWritten = rpmb.control;
    }
    protection.restart(
        whole ? ALL : port, power || whole && has(Fault.SUBSYSTEM_RESET_TAKEN_FOR_POWER_CYCLE));
  }

  private void manufacture() {
    volumes.clear();
    profile.nsids().forEach(n -> volumes.put(n, new Volume(n, profile.blockSize())));
    rpmb = new Rpmb(fault);
    protection = new Protection(this);
  }

  private Completion security(int port, AdminCommand c) {
    if (!profile.has(Ability.RPMB)) {
      return Completion.of(Status.INVALID_OPCODE);
    }
    return c.opcode() == 0x81 ? rpmb.send(port, c) : rpmb.receive(c);
  }

  private Completion identify(int port, AdminCommand c) {
    int cns = c.cdw(10) & 0xFF;
    if (cns == 1) {
      return returning(c, Identify.controller(profile, port));
    }
    if (cns == 2) {
      return c.nsid() == ALL || c.nsid() == ALL - 1
          ? Completion.of(Status.INVALID_NAMESPACE)
          : returning(c, Identify.list(volumes.keySet(), c.nsid()));
    }
    if (cns != 0 && cns != 8) {
      return Completion.of(Status.INVALID_FIELD);
    }
    Volume volume = volumes.get(c.nsid());
    if (volume == null && !(c.nsid() == ALL && profile.has(Ability.DELETE))) {
      return isValid(c.nsid())
          ? returning(c, new byte[Identify.SIZE])
          : Completion.of(Status.INVALID_NAMESPACE);
    }
    boolean shown =
        volume != null
            && (has(Fault.ATTRIBUTE_OUTLIVES_POWER_CYCLE)
                ? volume.attribute
                : volume.isProtected());
    return returning(
        c,
        cns == 0
            ? Identify.namespace(profile, shown)
            : Identify.independentNamespace(profile, shown));
  }

  private Completion log(AdminCommand c) {
    if ((c.cdw(10) & 0xFF) != 2) {
      return Completion.of(Status.INVALID_LOG_PAGE);
    }
    if (c.nsid() != 0 && c.nsid() != ALL) {
      return Completion.of(Status.INVALID_FIELD);
    }
    byte[] page = new byte[512]; // NS-22
    Rpmb.view(page).putShort(1, (short) 300).put(3, (byte) 100).put(4, (byte) 10);
    if (has(Fault.READ_ONLY_WARNING_WHEN_ALL_PROTECTED)
        && !volumes.isEmpty()
        && volumes.values().stream().allMatch(Volume::isProtected)) {
      page[0] = 8;
    }
    return returning(c, page);
  }

  private int format(AdminCommand c) {
    int erase = c.cdw(10) >> 9 & 7;
    boolean wide = (profile.fna() & (erase == 0 ? 1 : 2)) != 0;
    List<Volume> scope = select(wide ? ALL : c.nsid());
    boolean barred = anyProtected(scope); // NS-18
    if (has(Fault.SECURE_ERASE_CHECKS_FORMAT_SCOPE)) {
      barred = anyProtected(select((profile.fna() & 1) != 0 ? ALL : c.nsid()));
    }
    if (has(Fault.PROTECTED_COUNT_DRIFTS) && wide) {
      barred = protection.count > 0;
    }
    int status =
        verdict(
            c.nsid() == ALL
                ? when((profile.fna() & 8) != 0, Status.INVALID_FIELD)
                : nsidError(c.nsid()),
            when(erase > ((profile.fna() & 4) != 0 ? 2 : 1), Status.INVALID_FIELD),
            when((c.cdw(10) & 0xEF) != 0, Status.INVALID_FORMAT),
            when(barred, Status.WRITE_PROTECTED));
    if (status == Status.SUCCESS) {
      scope.forEach(Volume::erase);
    }
    return status;
  }

  private int sanitize(AdminCommand c) {
    int action = c.cdw(10) & 7;
    List<Volume> scanned = select(ALL);
    if (has(Fault.SANITIZE_SCAN_MISSES_HIGHEST_NSID)) {
      scanned = scanned.stream().filter(v -> v.nsid < profile.highestNsid()).toList();
    }
    boolean erases = action == 2 || action == 4;
    int status =
        verdict(
            when(erases ? (c.cdw(10) & 0x400) != 0 : action != 1, Status.INVALID_FIELD),
            when(anyProtected(scanned), Status.WRITE_PROTECTED)); // NS-19
    if (status == Status.SUCCESS && erases) {
      volumes.values().forEach(Volume::erase);
    }
    return status;
  }

  private int delete(AdminCommand c) {
    if ((c.cdw(10) & 0xF) != 1) {
      return Status.INVALID_FIELD;
    }
    if (c.nsid() != ALL && !volumes.containsKey(c.nsid())) {
      return nsidError(c.nsid());
    }
    List<Volume> scope = select(c.nsid());
    if (anyProtected(scope) && !(c.nsid() == ALL && has(Fault.DELETE_ALL_UNCHECKED))) {
      return Status.WRITE_PROTECTED; // NS-19
    }
    volumes.values().removeAll(scope);
    return Status.SUCCESS;
  }

  boolean has(Fault candidate) {
    return fault == candidate;
  }

  boolean tends(Habit habit) {
    return profile.seed() != 0 ? random.nextBoolean() : profile.habits().contains(habit);
  }

  /** Returns the namespaces that an NSID stands for. */
  List<Volume> select(int nsid) {
    return volumes.values().stream().filter(v -> nsid == ALL || v.nsid == nsid).toList();
  }

  /** Returns Success if the NSID is active, and else the error that it earns. */
  int nsidError(int nsid) {
    return when(
        !volumes.containsKey(nsid),
        isValid(nsid) ? Status.INVALID_FIELD : Status.INVALID_NAMESPACE);
  }

  /** Returns one of the errors among these statuses, or Success if there is none. */
  int verdict(int... statuses) {
    int verdict = Status.SUCCESS;
    for (int status : statuses) {
      if (status != Status.SUCCESS
          && (verdict == Status.SUCCESS || tends(Habit.REPORTS_LAST_ERROR))) {
        verdict = status;
      }
    }
    return verdict;
  }

  Completion optional(Ability ability, IntSupplier command) {
    return Completion.of(profile.has(ability) ? command.getAsInt() : Status.INVALID_OPCODE);
  }

  private boolean isValid(int nsid) {
    return nsid > 0 && nsid <= profile.highestNsid();
  }

  static int when(boolean condition, int error) {
    return condition ? error : Status.SUCCESS;
  }

  static boolean anyProtected(List<Volume> scope) {
    return scope.stream().anyMatch(Volume::isProtected);
  }

  static Completion returning(AdminCommand c, byte[] data) {
    return Completion.of(Status.SUCCESS)
        .withData(Arrays.copyOf(data, Math.min(data.length, c.length())));
  }
}
