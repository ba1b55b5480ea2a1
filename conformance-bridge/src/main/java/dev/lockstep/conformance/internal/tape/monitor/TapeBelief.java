package dev.lockstep.conformance.internal.tape.monitor;

import static java.util.stream.Collectors.toSet;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.internal.tape.monitor.TapeGraph.Edge;
import dev.lockstep.conformance.internal.tape.monitor.TapeState.Build;
import dev.lockstep.conformance.internal.tape.monitor.Translation.Doubt;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The states that a drive and its cartridges may be in. */
final class TapeBelief {
  /** The most cartridges that are remembered. */
  private static final int MOST_VOLUMES = 256;

  /** More repeats than this take the medium nowhere new. */
  private static final int MOST_REPEATS = 6;

  private final TapeSteps steps;
  private Set<TapeState> states;

  /** The states in which each cartridge left the drive. */
  private final Map<Integer, Set<TapeState>> shelf = new HashMap<>();

  private boolean othersAreBlank;
  private OptionalInt volume = OptionalInt.empty();

  TapeBelief(TapeSteps steps, Set<Build> builds) {
    this.steps = steps;
    states = steps.anywhere(builds);
  }

  Set<TapeState> states() {
    return states;
  }

  Set<TapeState> anywhere() {
    return steps.anywhere(builds());
  }

  void factoryReset() {
    forget(Doubt.EVERYTHING);
    states = steps.initial(builds());
    othersAreBlank = true;
  }

  /** Keeps the states that pass a test, unless none does. */
  void narrow(Predicate<TapeState> test) {
    Set<TapeState> kept = states.stream().filter(test).collect(toSet());
    states = kept.isEmpty() ? states : kept;
  }

  void forget(Doubt doubt) {
    if (doubt == Doubt.EVERYTHING) {
      states = anywhere();
      shelf.clear();
      othersAreBlank = false;
    } else if (doubt != Doubt.NOTHING) {
      UnaryOperator<TapeState> rest =
          state ->
              switch (doubt) {
                case SAVED -> state.loose().unsaved();
                case CONTROL -> state.loose().withControl(Set.of());
                default -> state.withMedium(Optional.empty(), 0);
              };
      Set<TapeState> known = states.stream().map(rest).collect(toSet());
      states = anywhere().stream().filter(one -> known.contains(rest.apply(one))).collect(toSet());
    }
  }

  /** Moves on by these transitions, and by as many more of their request as the command makes. */
  void take(List<Edge> edges, Translation command) {
    states = edges.stream().map(Edge::to).collect(toSet());
    Set<TapeState> passed = new HashSet<>(states);
    for (int made = 1; made < Math.min(command.times(), MOST_REPEATS); made++) {
      states =
          states.stream()
              .flatMap(
                  one -> steps.of(one, command.request().orElseThrow(), Optional.empty()).stream())
              .map(Edge::to)
              .collect(toSet());
      passed.addAll(states);
    }
    states = command.exactly() ? states : passed;
  }

  /** Allows for a cartridge that is demounted to have left the drive. */
  void mayEject() {
    Set<TapeState> both = new HashSet<>(states);
    Value remove = Records.of("op", "remove");
    states.forEach(
        state -> steps.of(state, remove, Optional.empty()).forEach(edge -> both.add(edge.to())));
    states = both;
  }

  /** Gets ready for a cartridge to be inserted, by bringing in what is known of it. */
  void fetch(int number) {
    if (states.stream().noneMatch(state -> state.drive().equals("empty"))) {
      forget(Doubt.EVERYTHING);
    }
    narrow(state -> state.drive().equals("empty"));
    if (volume.isPresent()) {
      putAway(); // The last one was ejected.
    }
    Set<TapeState> fresh = othersAreBlank ? steps.initial(builds()) : anywhere();
    Set<TapeState> cartridges =
        shelf.getOrDefault(number, fresh).stream()
            .map(steps.initial(Set.of(Build.ANY)).iterator().next()::withCartridgeOf)
            .collect(toSet());
    Set<TapeState> ready =
        states.stream()
            .flatMap(state -> cartridges.stream().map(state::withCartridgeOf))
            .filter(TapeState::fitsBuild)
            .collect(toSet());
    states = ready.isEmpty() ? anywhere() : ready;
    volume = OptionalInt.of(number);
  }

  /** Remembers the cartridge that has just been removed. */
  void putAway() {
    if (volume.isEmpty() || shelf.size() == MOST_VOLUMES) {
      shelf.clear();
      othersAreBlank = false;
    }
    volume.ifPresent(number -> shelf.put(number, states));
    volume = OptionalInt.empty();
  }

  private Set<Build> builds() {
    return states.stream().map(TapeState::build).collect(toSet());
  }
}
