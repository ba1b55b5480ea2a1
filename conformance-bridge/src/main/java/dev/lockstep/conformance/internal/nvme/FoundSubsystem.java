package dev.lockstep.conformance.internal.nvme;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.Permits;
import dev.lockstep.conformance.internal.engine.Found;
import dev.lockstep.nvme.NvmeEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A subsystem with no factory reset. It remembers how the device was found, and does as a host
 * would to bring it near the models' initial state, or back. No answer is judged here.
 */
final class FoundSubsystem implements Found {
  private static final int UNLOCKED = 1;
  private static final int LOCKED = 2;
  private static final int UNTIL_POWER_CYCLE = 3;
  private static final List<String> LOCK_NAMES = List.of("unlocked", "locked", "lupc");

  /** The variables that no restart can set, and that may therefore have any value. */
  private static final List<String> LASTING = List.of("lock", "active");

  private final Wire wire;
  private final Abilities abilities;
  private final Permits permits;
  private final FeatureCommands features;
  private final PartitionCommands partitions;
  private final RpmbCommands rpmb;

  private final RpmbState foundRpmb;
  private final List<Integer> foundLocks;
  private final OptionalInt foundActive;
  private final List<Optional<byte[]>> foundContents;
  private final Map<String, Value> known = new HashMap<>();

  FoundSubsystem(
      Wire wire,
      Abilities abilities,
      Permits permits,
      FeatureCommands features,
      PartitionCommands partitions,
      RpmbCommands rpmb) {
    this.wire = wire;
    this.abilities = abilities;
    this.permits = permits;
    this.features = features;
    this.partitions = partitions;
    this.rpmb = rpmb;
    foundRpmb = rpmbState();
    foundLocks = locks(foundRpmb);
    foundActive = partitions.active();
    foundContents = List.of(partitions.contents(0), partitions.contents(1));
    partitions.startFrom(foundContents);
  }

  RpmbState foundRpmb() {
    return foundRpmb;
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
    bringTo(List.of(LOCKED, LOCKED), foundActive.isPresent() ? OptionalInt.of(0) : foundActive);
    if (!changedPartitions().isEmpty()) {
      throw new IllegalStateException("a partition has changed, and cannot be put back");
    }
    RpmbState state = rpmbState();
    int counter = state.enabled() ? 1 : 0;
    rpmb.resume(state, counter);
    known.clear();
    known.put("rpmb", Value.of(state.enabled()));
    known.put("counter", Value.of(counter));
    if (state.hasKey()) {
      known.put("key", state.key().orElse(Value.of("unknown")));
    }
    List<Integer> locks = locks(state);
    if (locks.stream().allMatch(lock -> lock >= UNLOCKED && lock <= UNTIL_POWER_CYCLE)) {
      known.put(
          "lock", Value.function(Map.of(Value.of(0), name(locks, 0), Value.of(1), name(locks, 1))));
    }
    partitions.active().ifPresent(active -> known.put("active", Value.of(active)));
  }

  /** Puts the device back, and returns what differs all the same. */
  List<String> restore() {
    bringTo(foundLocks, foundActive);
    List<String> left = new ArrayList<>();
    changedPartitions().forEach(bp -> left.add("BP" + bp + " holds other contents."));
    if (permits.overwrite() && foundContents.contains(Optional.empty())) {
      left.add("the partitions could not be read, and may hold test images.");
    }
    if (!partitions.active().equals(foundActive)) {
      left.add("the other partition is active.");
    }
    RpmbState state = rpmbState();
    List<Integer> locks = locks(state);
    for (int bp = 0; bp < 2; bp++) {
      if (!locks.get(bp).equals(foundLocks.get(bp))) {
        left.add("BP" + bp + " is " + NvmeWords.state(locks.get(bp)) + ".");
      }
    }
    if (state.hasKey() && !foundRpmb.hasKey()) {
      left.add("the RPMB key is now " + state.key().map(rpmb::hex).orElse("not known") + ".");
    }
    if (state.enabled() && !foundRpmb.enabled()) {
      left.add("RPMB protection is enabled.");
    }
    return left;
  }

  private void bringTo(List<Integer> locks, OptionalInt active) {
    wire.endWhatIsUnderWay();
    if (permits.overwrite() && abilities.canDownload(1)) {
      List<Integer> changed = changedPartitions();
      boolean activate = active.isPresent() && !partitions.active().equals(active);
      if (activate || !changed.isEmpty()) {
        setLocks(List.of(UNLOCKED, UNLOCKED));
      }
      partitions.discardDownloads();
      changed.forEach(bp -> partitions.replace(bp, foundContents.get(bp).orElseThrow()));
      if (activate) {
        partitions.activate(active.getAsInt());
      }
    }
    setLocks(locks);
  }

  private void setLocks(List<Integer> wanted) {
    RpmbState state = rpmbState();
    List<Integer> now = locks(state);
    if (now.equals(wanted)) {
      return;
    }
    if (state.enabled()) {
      if (permits.irreversible() && state.key().isPresent()) {
        rpmb.writeLocks(
            state, (wanted.get(0) == UNLOCKED ? 0 : 1) | (wanted.get(1) == UNLOCKED ? 0 : 2));
      }
    } else if (abilities.features()) {
      if (now.contains(UNTIL_POWER_CYCLE) && abilities.events().contains(NvmeEvent.POWER_CYCLE)) {
        wire.event(0, NvmeEvent.POWER_CYCLE);
        now = locks(state);
      }
      for (int bp = 0; bp < 2; bp++) {
        if (!now.get(bp).equals(wanted.get(bp))) {
          features.setState(bp, wanted.get(bp));
        }
      }
    }
  }

  private List<Integer> changedPartitions() {
    List<Integer> changed = new ArrayList<>();
    for (int bp = 0; bp < 2; bp++) {
      Optional<byte[]> found = foundContents.get(bp);
      if (found.isPresent() && !Arrays.equals(found.get(), partitions.contents(bp).orElse(null))) {
        changed.add(bp);
      }
    }
    return changed;
  }

  private RpmbState rpmbState() {
    return abilities.rpmb() ? rpmb.look() : RpmbState.UNUSED;
  }

  private List<Integer> locks(RpmbState state) {
    if (state.enabled() || !abilities.features()) {
      return List.of(UNLOCKED + (state.lockBits() & 1), UNLOCKED + (state.lockBits() >> 1));
    }
    return features.states();
  }

  private static Value name(List<Integer> locks, int bp) {
    return Value.of(LOCK_NAMES.get(locks.get(bp) - 1));
  }
}
