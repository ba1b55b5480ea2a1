package dev.lockstep.conformance.internal.nvme.monitor;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.internal.nvme.adapter.NvmeWords;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What is believed of the profile and the write protection states, by the protection models. */
final class LockBelief {
  /** Between them, these give every answer that one controller of any profile can give. */
  static final List<String> ANY_PROFILE = List.of("both", "rpmb", "both" + NvmeModels.SHARED_MDS);

  private static final List<String> NAMES = List.of("unlocked", "locked", "lupc");

  /** A state of one profile's model, whatever the partitions hold. There is one object for each. */
  static final class State {
    private final NvmeModels models;
    private final String profile;
    private final Map<String, Value> variables;
    private final Map<Value, List<Way>> ways = new HashMap<>();
    private final Boolean[] writable = new Boolean[2];

    State(NvmeModels models, String profile, Map<String, Value> variables) {
      this.models = models;
      this.profile = profile;
      this.variables = variables;
    }

    static Map<String, Value> key(Map<String, Value> variables) {
      return Map.of(
          "lock", Objects.requireNonNull(variables.get("lock")),
          "rpmb", Objects.requireNonNull(variables.get("rpmb")));
    }

    /** Returns whether the model lets a whole image be written to a partition. */
    boolean isWritable(int bp) {
      if (writable[bp] == null) {
        Value write = Records.of("op", "write", "port", 0, "bp", bp, "image", "A");
        writable[bp] =
            ways(write).stream()
                .anyMatch(way -> way.response().field("status").asString().equals("0/00"));
      }
      return writable[bp];
    }

    boolean hasRpmb() {
      return profile.equals("rpmb") || profile.startsWith("both");
    }

    boolean lacksMechanism() {
      return profile.equals("rpmb") && !underRpmb();
    }

    /** A device with RPMB alone starts unlocked, so its states say nothing of any other's. */
    private boolean mayStandFor(State other) {
      return variables.equals(other.variables)
          && profile.equals("rpmb") == other.profile.equals("rpmb");
    }

    private boolean underRpmb() {
      return Value.of(true).equals(variables.get("rpmb"));
    }

    private String lock(int bp) {
      return Objects.requireNonNull(variables.get("lock")).apply(Value.of(bp)).asString();
    }

    private List<Way> ways(Value request) {
      return ways.computeIfAbsent(
          request,
          unused ->
              models.protection(profile).ask(variables, request).stream().map(this::way).toList());
    }

    private Way way(Oracle.Reply reply) {
      List<State> targets =
          reply.targets().stream().map(State::key).map(models.lockStates(profile)::get).toList();
      return new Way(reply.response(), reply.rules(), targets);
    }
  }

  private record Way(Value response, List<String> rules, List<State> targets) {}

  private final NvmeModels models;
  private final Suspects suspects = new Suspects("lock", "rpmb");
  private List<String> profiles;
  private Set<State> states;

  /** Starts from any state of these profiles. */
  LockBelief(NvmeModels models, List<String> profiles) {
    this.models = models;
    this.profiles = profiles;
    states = everywhere();
  }

  /** Returns the states, which later steps leave as they are. */
  Set<State> states() {
    return states;
  }

  Suspects suspects() {
    return suspects;
  }

  void believe(Set<State> believed) {
    states = believed;
  }

  void add(Set<State> more) {
    if (!states.containsAll(more)) {
      Set<State> both = new LinkedHashSet<>(states);
      both.addAll(more);
      states = both;
    }
  }

  /** Gives up what is known of the locks, but not which rules decided them. */
  void doubt() {
    states = everywhere();
  }

  void forget() {
    doubt();
    suspects.clear();
  }

  /** Keeps the states that pass a test, unless none does. */
  void narrow(Predicate<State> test) {
    Set<State> kept = new LinkedHashSet<>(states);
    kept.removeIf(test.negate());
    states = kept.isEmpty() ? states : kept;
  }

  /** Keeps what is known of the locks, for a device that has turned out to be of these profiles. */
  void becomes(List<String> names) {
    profiles = names;
    Set<State> kept = everywhere();
    kept.removeIf(state -> states.stream().noneMatch(state::mayStandFor));
    states = kept.isEmpty() ? everywhere() : kept;
  }

  /** Goes to the initial state of each profile that is still possible. */
  void restart() {
    Set<State> initial = new LinkedHashSet<>();
    for (State state : states) {
      Map<String, Value> key = State.key(models.protection(state.profile).initial());
      initial.add(models.lockStates(state.profile).get(key));
    }
    states = initial;
    suspects.clear();
  }

  /** Returns where any of these requests leads from some states, by the response that was seen. */
  static Set<State> after(Set<State> from, List<Value> requests, Ruling ruling) {
    Set<State> targets = new LinkedHashSet<>();
    for (State state : from) {
      for (Value request : requests) {
        for (Way way : state.ways(request)) {
          if (ruling.admits(way.response(), way.rules())) {
            targets.addAll(way.targets());
          }
        }
      }
    }
    return targets;
  }

  /**
   * Follows one of some requests. After a wrong response, the device may be where it should be, or
   * wherever that response would have been right.
   *
   * @return what is blamed, if the response is wrong here but right in some other state
   */
  List<String> step(List<Value> requests, Ruling ruling, List<String> blamed) {
    Set<State> next = after(states, requests, ruling);
    if (ruling.allowed()) {
      states = next;
      return List.of();
    }
    Set<State> explaining = after(everywhere(), requests, ruling.again());
    add(after(states, requests, Ruling.unseen()));
    add(explaining);
    return explaining.isEmpty() ? List.of() : blamed;
  }

  /** Returns the states that have RPMB, for the requests that only they answer. */
  Set<State> withRpmb() {
    Set<State> kept = new LinkedHashSet<>(states);
    kept.removeIf(state -> !state.hasRpmb());
    return kept;
  }

  /** Returns the values that Get Features would give a partition, were it not for RPMB: 1 to 3. */
  Set<Integer> of(int bp) {
    Set<Integer> values = new TreeSet<>();
    states.forEach(state -> values.add(NAMES.indexOf(state.lock(bp)) + 1));
    return values;
  }

  /** Returns whether the device is known to have only RPMB, and that not enabled. */
  boolean lacksMechanism() {
    return states.stream().allMatch(State::lacksMechanism);
  }

  List<String> facts() {
    List<String> facts = new ArrayList<>();
    for (int bp = 0; bp < 2; bp++) {
      if (of(bp).size() < NAMES.size()) {
        facts.add(
            of(bp).stream()
                .map(NvmeWords::state)
                .collect(Collectors.joining(" or ", "BP" + bp + " is ", "")));
      }
    }
    if (states.stream().allMatch(State::underRpmb)) {
      facts.add("RPMB controls the protection");
    }
    return facts;
  }

  private Set<State> everywhere() {
    Set<State> all = new LinkedHashSet<>();
    profiles.forEach(profile -> all.addAll(models.lockStates(profile).values()));
    return all;
  }
}
