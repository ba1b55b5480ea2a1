package dev.lockstep.conformance.internal.nvme.adapter;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Found;
import dev.lockstep.conformance.internal.device.Attempts;
import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.CommandPath;
import dev.lockstep.conformance.internal.device.Difference;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.device.Restorable;
import dev.lockstep.conformance.internal.nvme.wire.LockFields;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A subsystem with no factory reset. It remembers how the device was found, and does as a host
 * would to bring it near the models' initial state, or back. No answer is judged here.
 */
final class FoundSubsystem implements Found, Restorable {
  private static final List<String> LOCK_NAMES = List.of("unlocked", "locked", "lupc");

  /** The variables that no restart can set, and that may therefore have any value. */
  private static final List<String> LASTING = List.of("lock", "active");

  private final Wire wire;
  private final Abilities abilities;
  private final Permits permits;
  private final Locks locks;
  private final PartitionCommands partitions;
  private final RpmbState foundRpmb;
  private final Map<String, Value> known = new HashMap<>();
  private SubsystemState found;

  /** The count of changes at which the contents were last seen to be as found. */
  private long verifiedAt;

  /** Looks at the device, but does not read its partitions yet. */
  FoundSubsystem(Locks locks, PartitionCommands partitions) {
    this.wire = locks.wire();
    this.abilities = locks.abilities();
    this.permits = locks.policy().permits();
    this.locks = locks;
    this.partitions = partitions;
    foundRpmb = locks.rpmbState();
    found =
        new SubsystemState(
            locks.read(foundRpmb),
            partitions.active(),
            List.of(Optional.empty(), Optional.empty()),
            foundRpmb.hasKey(),
            foundRpmb.enabled());
    // Until a restart has told, this is where one should lead.
    boolean canLock = abilities.features() && !foundRpmb.enabled();
    know(
        foundRpmb,
        canLock ? Locks.BOTH_LOCKED : found.locks(),
        permits.overwrite() ? OptionalInt.of(0) : found.active());
    if (!found.knowsLocks()) {
      String reason = "the locks cannot be read, and so could not be put back";
      List.of(NvmeHindrances.SET, NvmeHindrances.POWER_CYCLE, NvmeHindrances.COPY)
          .forEach(kind -> wire.hindrances().add(kind, reason));
    }
    if (!abilities.canRead()) {
      wire.hindrances().add(NvmeHindrances.COPY, NvmeHindrances.NO_COPY);
    }
  }

  RpmbState foundRpmb() {
    return foundRpmb;
  }

  @Override
  public CommandPath path() {
    return wire.path();
  }

  @Override
  public Map<String, String> identity() {
    return abilities.identity(wire);
  }

  @Override
  public Charge chargeToPutBack() {
    return Charge.NONE
        .with(Resource.POWER_CYCLES, locks.policy().canCyclePower() ? 1 : 0)
        .with(Resource.REWRITES, permits.overwrite() ? 2 : 0);
  }

  @Override
  public void survey(Consumer<ObjectNode> keeper) {
    List<Optional<byte[]>> contents = List.of(copy(0), copy(1));
    found =
        new SubsystemState(
            found.locks(), found.active(), contents, found.hasKey(), found.rpmbEnabled());
    if (!found.knowsContents() || found.active().isEmpty()) {
      wire.hindrances().add(NvmeHindrances.COPY, NvmeHindrances.NO_COPY);
    }
    partitions.startFrom(contents);
    verifiedAt = wire.changes();
    keeper.accept(found.toJson(mayOverwrite()));
  }

  /** Tries whether what the test will change can be put back, where there is reason to doubt it. */
  void rehearse() {
    if (abilities.features() && !found.rpmbEnabled() && !found.locks().equals(Locks.BOTH_LOCKED)) {
      NvmeStatus.obstacle(
              Attempts.until(status -> status == 0, () -> locks.features().setNothing(0)))
          .ifPresent(
              reason -> {
                wire.hindrances().add(NvmeHindrances.SET, reason);
                wire.hindrances().add(NvmeHindrances.POWER_CYCLE, reason);
              });
    }
    if (mayOverwrite()
        && partitions.hasSuppliedImages()
        && abilities.canDownload(1)
        && wire.hindrances().to(NvmeHindrances.IMAGE).isEmpty()) {
      locks.set(Locks.BOTH_UNLOCKED);
      for (int bp = 0; bp < 2; bp++) {
        if (!acceptsItsOwnContents(bp)) {
          wire.hindrances()
              .add(
                  NvmeHindrances.writing(bp),
                  "the drive would not take back what BP" + bp + " holds, so it is left alone");
        }
      }
    }
  }

  @Override
  public void recall(JsonNode json) {
    found = SubsystemState.of(json);
    verifiedAt = -1;
  }

  @Override
  public void regain() {
    wire.recover();
    verifiedAt = -1;
  }

  @Override
  public boolean mayStartIn(Map<String, Value> state, Map<String, Value> initial) {
    return state.entrySet().stream()
        .allMatch(
            variable -> {
              String name = variable.getKey();
              Value unread = LASTING.contains(name) ? variable.getValue() : initial.get(name);
              return variable.getValue().equals(known.getOrDefault(name, unread));
            });
  }

  /** Brings the device as near to the initial state as is allowed, and reads where that is. */
  void restart() {
    OptionalInt first = found.active().isPresent() ? OptionalInt.of(0) : found.active();
    List<Integer> changed = bringTo(Locks.BOTH_LOCKED, first);
    if (changed.stream().anyMatch(this::differs)) {
      throw new IllegalStateException("a partition has changed, and cannot be put back");
    }
    verifiedAt = wire.changes();
    RpmbState state = locks.rpmbState();
    locks.rpmb().resume(state, state.enabled() ? 1 : 0);
    know(state, locks.read(state), partitions.active());
  }

  @Override
  public List<Difference> restore() {
    bringTo(found.locks(), found.active());
    List<Difference> left = new ArrayList<>();
    changedPartitions()
        .forEach(bp -> left.add(Difference.mendable("BP" + bp + " holds other contents.")));
    if (found.active().isPresent() && !partitions.active().equals(found.active())) {
      left.add(Difference.mendable("the other partition is active."));
    }
    RpmbState state = locks.rpmbState();
    List<Integer> now = locks.read(state);
    for (int bp = 0; bp < 2 && found.knowsLocks(); bp++) {
      if (!now.get(bp).equals(found.locks().get(bp))) {
        left.add(lockDifference(bp, now.get(bp), state));
      }
    }
    if (state.hasKey() && !found.hasKey()) {
      String key = state.key().map(locks.rpmb()::hex).orElse("not known");
      left.add(Difference.lasting("the RPMB key is now " + key + "."));
    }
    if (state.enabled() && !found.rpmbEnabled()) {
      left.add(Difference.lasting("RPMB protection is enabled."));
    }
    return left;
  }

  private Difference lockDifference(int bp, int lock, RpmbState state) {
    String text = "BP" + bp + " is " + NvmeWords.state(lock);
    if (lock == LockFields.UNTIL_POWER_CYCLE && !locks.policy().canCyclePower()) {
      return new Difference(text + ", so cycle its power first.", !permits.irreversible());
    }
    boolean unreachable = state.enabled() && found.locks().get(bp) == LockFields.UNTIL_POWER_CYCLE;
    return new Difference(text + ".", !unreachable);
  }

  /** What may be overwritten is read twice, since a wrong copy would be written back. */
  private Optional<byte[]> copy(int bp) {
    String progress = "copying BP" + bp;
    for (int attempt = 0; attempt < Attempts.MOST; attempt++) {
      Optional<byte[]> copy = partitions.contents(bp, progress);
      if (copy.isEmpty() || !mayOverwrite() || partitions.confirms(bp, copy.get(), progress)) {
        return copy;
      }
    }
    throw new IllegalStateException(
        "two readings of BP" + bp + " differ, so no copy can be trusted, and nothing was changed");
  }

  private boolean acceptsItsOwnContents(int bp) {
    byte[] own = found.contents().get(bp).orElseThrow();
    return Attempts.until(
        accepted -> accepted, () -> partitions.replace(bp, own) != NvmeStatus.INVALID_IMAGE);
  }

  private boolean mayOverwrite() {
    return permits.overwrite() && wire.hindrances().to(NvmeHindrances.COPY).isEmpty();
  }

  private void know(RpmbState state, List<Integer> now, OptionalInt active) {
    known.clear();
    known.put("rpmb", Value.of(state.enabled()));
    known.put("counter", Value.of(state.enabled() ? 1 : 0));
    if (state.hasKey()) {
      known.put("key", state.key().orElse(Value.of("unknown")));
    }
    if (now.stream()
        .allMatch(lock -> lock >= Locks.UNLOCKED && lock <= LockFields.UNTIL_POWER_CYCLE)) {
      known.put(
          "lock", Value.function(Map.of(Value.of(0), name(now, 0), Value.of(1), name(now, 1))));
    }
    active.ifPresent(bp -> known.put("active", Value.of(bp)));
  }

  /** Returns the partitions that held other contents. */
  private List<Integer> bringTo(List<Integer> wanted, OptionalInt active) {
    wire.endWhatIsUnderWay();
    boolean writes = permits.overwrite() && abilities.updates() && found.knowsContents();
    boolean downloads = writes && abilities.canDownload(1);
    if (downloads) {
      partitions.discardDownloads();
    }
    List<Integer> changed = changedPartitions();
    boolean activate = writes && active.isPresent() && !partitions.active().equals(active);
    if (activate || (downloads && !changed.isEmpty())) {
      locks.set(Locks.BOTH_UNLOCKED);
    }
    for (int bp : downloads ? changed : List.<Integer>of()) {
      partitions.replace(bp, found.contents().get(bp).orElseThrow());
    }
    if (downloads) {
      partitions.discardDownloads();
    }
    if (activate) {
      partitions.activate(active.getAsInt());
    }
    if (found.knowsLocks()) {
      locks.set(wanted);
    }
    return changed;
  }

  private List<Integer> changedPartitions() {
    return verifiedAt == wire.changes()
        ? List.of()
        : Stream.of(0, 1).filter(this::differs).toList();
  }

  private boolean differs(int bp) {
    Optional<byte[]> was = found.contents().get(bp);
    return was.isPresent()
        && !Arrays.equals(was.get(), partitions.contents(bp, "comparing BP" + bp).orElse(null));
  }

  private static Value name(List<Integer> locks, int bp) {
    return Value.of(LOCK_NAMES.get(locks.get(bp) - 1));
  }
}
