package dev.lockstep.conformance.internal.namespace.monitor;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.Tracker;
import dev.lockstep.conformance.internal.namespace.adapter.Answers;
import dev.lockstep.conformance.internal.namespace.wire.Blocks;
import dev.lockstep.conformance.internal.namespace.wire.NamespaceData;
import dev.lockstep.nvme.AdminCommand;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is known of one namespace: its states in the model, and what one of its blocks holds. That
 * is the block that was last written or, before any write, the first that was read.
 */
final class Watch {
  static final Value ONE = Value.of(1);

  Tracker belief;
  Optional<NamespaceData> geometry = Optional.empty();
  private Optional<Blocks> watched = Optional.empty();

  /** The bytes behind the model's names for data. */
  private final Map<String, byte[]> images = new HashMap<>();

  Watch(Tracker belief) {
    this.belief = belief;
  }

  /** Returns the values that the namespace may have in a variable of the model. */
  Set<Value> values(String variable) {
    return belief.values(variable).stream()
        .map(all -> all instanceof Value.SetOf ? all : all.apply(ONE))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * Takes the namespace to be in one of some states, with control bits among some, and forgets its
   * data unless that is kept.
   */
  void assume(Predicate<Value> state, Predicate<Value> allowed, boolean keepsData) {
    Set<Value> data = keepsData ? values("data") : Set.of(Answers.UNKNOWN);
    Tracker anywhere = belief.anywhere();
    Tracker fitting =
        anywhere.where(
            each -> {
              Value all = Value.record(each);
              return state.test(all.field("state").apply(ONE))
                  && allowed.test(all.field("allowed"))
                  && data.contains(all.field("data").apply(ONE));
            });
    belief = fitting.isEmpty() ? anywhere : fitting;
  }

  void forgetData() {
    assume(values("state")::contains, values("allowed")::contains, false);
  }

  void forgetState() {
    assume(state -> true, values("allowed")::contains, false);
  }

  /** Returns whether a command covers the block that is watched. */
  boolean covers(AdminCommand command) {
    return watched
        .filter(block -> Blocks.of(command).stream().anyMatch(range -> range.contains(block)))
        .isPresent();
  }

  /** Watches the first block of a command from now on, unless it covers the one that is watched. */
  void turnTo(AdminCommand command) {
    if (!covers(command)) {
      watched = Blocks.of(command).stream().findFirst().map(range -> new Blocks(range.first(), 1));
      forgetData();
    }
  }

  /** Returns the model's name for what some data has for the watched block, or "other". */
  String nameOf(AdminCommand command, byte[] data) {
    byte[] block = part(command, data);
    Set<Value> possible = values("data");
    return Stream.of("A", "B", "zeros")
        .filter(name -> possible.contains(Value.of(name)))
        .filter(
            name ->
                Arrays.equals(
                    block, name.equals("zeros") ? new byte[block.length] : images.get(name)))
        .findFirst()
        .orElse("other");
  }

  /**
   * Returns a name for data that is sent, which is no name of other data that the block may hold.
   */
  String name(AdminCommand command) {
    byte[] block = part(command, command.data());
    for (Map.Entry<String, byte[]> image : images.entrySet()) {
      if (Arrays.equals(block, image.getValue())) {
        return image.getKey();
      }
    }
    Optional<String> free =
        Stream.of("A", "B").filter(name -> !values("data").contains(Value.of(name))).findFirst();
    if (free.isEmpty()) {
      forgetData();
    }
    images.put(free.orElse("A"), block);
    return free.orElse("A");
  }

  /** Returns whether the blocks of a command are known to exist. */
  boolean has(AdminCommand command) {
    return geometry
        .filter(
            data ->
                !data.hasMetadata()
                    && Blocks.of(command).stream()
                        .allMatch(
                            range ->
                                range.count() > 0 && new Blocks(0, data.blocks()).contains(range)))
        .isPresent();
  }

  private byte[] part(AdminCommand command, byte[] data) {
    Blocks range = Blocks.of(command).get(0);
    int size = (int) (data.length / range.count());
    int from = covers(command) ? (int) (watched.orElseThrow().first() - range.first()) * size : 0;
    return Arrays.copyOfRange(data, from, from + size);
  }
}
