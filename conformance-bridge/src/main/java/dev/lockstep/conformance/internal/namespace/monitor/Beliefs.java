package dev.lockstep.conformance.internal.namespace.monitor;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.automaton.Tracker;
import dev.lockstep.conformance.internal.namespace.adapter.Models;
import dev.lockstep.conformance.internal.namespace.adapter.NamespaceWords;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What is known of a subsystem: its abilities, and a {@link Watch} for each namespace. */
final class Beliefs {
  /** The namespaces that are followed at once. One that is dropped is taken to be in any state. */
  static final int MOST = 64;

  private final Function<ModelInstance, Tracker> graphs;
  private final Map<Integer, Watch> watches = new TreeMap<>(Integer::compareUnsigned);
  private Optional<IdentifyData> controller = Optional.empty();
  private Optional<List<Integer>> active = Optional.empty();
  private int ports;

  /** Stands for every namespace that has no watch of its own. */
  private final Watch unseen;

  Beliefs(Function<ModelInstance, Tracker> graphs, int ports) {
    this.graphs = graphs;
    this.ports = ports;
    unseen = new Watch(graphs.apply(models().commands()).anywhere());
    unseen.forgetData();
  }

  /** Returns the models. Until Identify Controller has been seen, those have every state. */
  Models models() {
    return new Models(
        controller.orElseGet(
            () ->
                IdentifyData.with(
                    Field.NAMESPACE_PROTECTION,
                    Field.UNTIL_POWER_CYCLE,
                    Field.PERMANENT,
                    Field.SAVE_AND_SELECT)),
        ports);
  }

  Optional<IdentifyData> controller() {
    return controller;
  }

  Optional<List<Integer>> active() {
    return active;
  }

  void list(Optional<List<Integer>> namespaces) {
    active = namespaces;
  }

  void identify(IdentifyData id) {
    ModelInstance before = models().commands();
    controller = Optional.of(id);
    moveFrom(before);
  }

  void seePort(int port) {
    if (port > 0 && ports < 2) {
      ModelInstance before = models().commands();
      ports = 2;
      moveFrom(before);
    }
  }

  Tracker several(int namespaces) {
    return graphs.apply(models().several(namespaces)).anywhere();
  }

  Watch of(int nsid) {
    if (!watches.containsKey(nsid) && watches.size() == MOST) {
      watches.remove(watches.keySet().iterator().next());
      unseen.forgetState();
    }
    return watches.computeIfAbsent(nsid, unused -> new Watch(unseen.belief));
  }

  Watch unseen() {
    return unseen;
  }

  Map<Integer, Watch> named() {
    return watches;
  }

  List<Watch> all() {
    return Stream.concat(Stream.of(unseen), watches.values().stream()).toList();
  }

  /** Returns whether a namespace is known to be there. */
  boolean exists(int nsid) {
    return active.filter(list -> list.contains(nsid)).isPresent()
        || (watches.containsKey(nsid) && of(nsid).geometry.isPresent());
  }

  /** Returns what is known, a fact a line. */
  List<String> facts() {
    List<String> facts = new ArrayList<>();
    watches.forEach(
        (nsid, watch) -> {
          Set<Value> states = watch.values("state");
          if (states.size() < 2 + Integer.bitCount(models().optional())) {
            facts.add(
                "Namespace "
                    + Integer.toUnsignedString(nsid)
                    + " is in "
                    + states.stream()
                        .map(state -> NamespaceWords.state(state.asInt()))
                        .collect(Collectors.joining(" or ")));
          }
        });
    Set<Value> bits = unseen.values("allowed");
    if (bits.size() == 1 && controller.isPresent() && models().optional() != 0) {
      facts.add("The RPMB permits " + NamespaceWords.allowed(bits.iterator().next()));
    }
    return facts;
  }

  private void moveFrom(ModelInstance before) {
    ModelInstance now = models().commands();
    if (now.name().equals(before.name()) && now.constants().equals(before.constants())) {
      return;
    }
    for (Watch watch : all()) {
      Set<Value> states = watch.values("state");
      Set<Value> bits = watch.values("allowed");
      watch.belief = graphs.apply(now);
      watch.assume(states::contains, bits::contains, false);
    }
  }
}
