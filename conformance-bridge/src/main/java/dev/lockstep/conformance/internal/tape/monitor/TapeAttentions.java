package dev.lockstep.conformance.internal.tape.monitor;

import static java.util.stream.Collectors.toSet;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import dev.lockstep.conformance.tools.results.Judgement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The Unit Attentions that each initiator must or may get, by the graph of two initiators seen from
 * one of them. That graph's host never lets many pile up. Where they do, the older ones are
 * forgotten, and no report is blamed until a command of that initiator has run.
 */
final class TapeAttentions {
  /** The most initiators that are told apart. */
  static final int MOST = 256;

  private static final Set<String> RAISING =
      Set.of("load", "unload", "insert", "remove", "reset", "power-cycle");

  /** What a step that was carried out did, as far as that decides whom it alerts. */
  record Deed(String op, boolean wasMounted, boolean isMounted, boolean changesPage) {
    static final Deed NOTHING = new Deed("other", false, false, false);

    /** Stands for a MODE SELECT of something that the models leave out. */
    static final Deed OTHER_SETTING = new Deed("select", false, false, false);

    static Deed of(Value request, Value response, TapeState from, TapeState to) {
      String op = request.field("op").asString();
      if (op.matches("select|select-control")
          && response.field("status").equals(Value.of("GOOD"))) {
        return new Deed("select", false, false, !from.showsAs(to));
      }
      return RAISING.contains(op) ? new Deed(op, from.isMounted(), to.isMounted(), false) : NOTHING;
    }
  }

  /**
   * What the graph makes of whether a command met a Unit Attention.
   *
   * @param others the Unit Attentions that it could have met instead
   */
  record Finding(Judgement.Verdict verdict, List<Value> labels, List<Value> others) {}

  private record Pending(Value due, Value possible) {}

  private record Situation(Pending pending, Deed deed, boolean sender) {}

  private record Report(Value label, Value code, Pending after) {}

  private record Belief(Set<Pending> states, boolean incomplete) {}

  private static final Pending QUIET = new Pending(Value.set(List.of()), Value.set(List.of()));
  private static final Belief UNKNOWN = new Belief(Set.of(QUIET), true);

  private final Map<Situation, Set<Pending>> after = new HashMap<>();
  private final Map<Pending, Set<Report>> reports = new HashMap<>();

  /** The labels of a command that runs, whose rules an unwarranted Unit Attention breaks. */
  private final Map<Pending, Value> runs = new HashMap<>();

  private final Map<Pending, Value> unreported = new HashMap<>();
  private final Set<Value> alwaysRunning = new HashSet<>();
  private final Pending initial;
  private final Map<Integer, Belief> initiators = new TreeMap<>();

  /** What holds for the initiators that have sent nothing yet. */
  private Belief silent = UNKNOWN;

  TapeAttentions(StateGraph graph) {
    List<Pending> pending = new ArrayList<>();
    List<TapeState> drives = new ArrayList<>();
    for (int state = 0; state < graph.states(); state++) {
      Value variables = Value.record(graph.state(state));
      Value first = Value.of(0);
      pending.add(
          new Pending(
              variables.field("due").apply(first), variables.field("possible").apply(first)));
      drives.add(TapeState.of(graph.state(state)));
    }
    initial = pending.get(graph.initialStates()[0]);
    for (int state = 0; state < graph.states(); state++) {
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        int to = graph.target(edge);
        Value label = graph.label(graph.labelOf(edge));
        learn(label, pending.get(state), pending.get(to), drives.get(state), drives.get(to));
      }
    }
  }

  /** Takes what another has learnt from the graph, and knows nothing of the initiators. */
  TapeAttentions(TapeAttentions other) {
    after.putAll(other.after);
    reports.putAll(other.reports);
    runs.putAll(other.runs);
    unreported.putAll(other.unreported);
    alwaysRunning.addAll(other.alwaysRunning);
    initial = other.initial;
  }

  private void learn(Value label, Pending from, Pending to, TapeState before, TapeState later) {
    Value request = label.field("request");
    Value response = label.field("response");
    String op = request.field("op").asString();
    boolean sender = request.has("initiator") && request.field("initiator").asInt() == 0;
    boolean plain = sender && op.equals("test-unit-ready");
    if (op.equals("inquiry")) {
      alwaysRunning.add(label);
    } else if (op.equals("request-sense")) {
      if (sender && response.field("attention").asString().equals("none")) {
        unreported.put(from, label);
      }
    } else if (plain && response.has("attention")) {
      reports
          .computeIfAbsent(from, key -> new HashSet<>())
          .add(new Report(label, response.field("attention"), to));
    } else if (!response.has("attention")) {
      Deed deed = Deed.of(request, response, before, later);
      after.computeIfAbsent(new Situation(from, deed, sender), key -> new HashSet<>()).add(to);
      if (plain) {
        runs.put(from, label);
      }
    }
  }

  /** Returns the labels of a command that no Unit Attention stops. */
  Set<Value> alwaysRunning() {
    return alwaysRunning;
  }

  /** Returns the labels of a REQUEST SENSE that returns no Unit Attention, and so clears none. */
  List<Value> unreported(int initiator) {
    return initiators.getOrDefault(initiator, silent).states().stream()
        .flatMap(state -> Optional.ofNullable(unreported.get(state)).stream())
        .toList();
  }

  void powerOn() {
    initiators.clear();
    silent = new Belief(Set.of(initial), false);
  }

  void forget() {
    initiators.clear();
    silent = UNKNOWN;
  }

  /** Judges that a command met this Unit Attention, or none, and takes it as reported. */
  Finding meet(int initiator, Optional<String> code) {
    Belief belief = initiators.getOrDefault(initiator, silent);
    List<Report> all =
        belief.states().stream()
            .flatMap(state -> reports.getOrDefault(state, Set.of()).stream())
            .toList();
    Predicate<Report> given = report -> code.filter(seen -> is(report.code(), seen)).isPresent();
    List<Report> taken = all.stream().filter(given).toList();
    List<Value> others =
        all.stream()
            .filter(given.negate())
            .map(r -> r.label().field("response"))
            .distinct()
            .toList();
    Set<Pending> next =
        code.isPresent()
            ? taken.stream().map(Report::after).collect(toSet())
            : belief.states().stream().filter(runs::containsKey).collect(toSet());
    if (!next.isEmpty()) {
      initiators.put(initiator, new Belief(next, belief.incomplete() && code.isPresent()));
      return new Finding(
          Judgement.Verdict.ALLOWED, taken.stream().map(Report::label).toList(), others);
    }
    initiators.put(initiator, UNKNOWN);
    boolean excused = code.isPresent() && (belief.incomplete() || !isModelled(code.get()));
    Stream<Report> elsewhere = reports.values().stream().flatMap(Set::stream).filter(given);
    return new Finding(
        excused ? Judgement.Verdict.OUTSIDE : Judgement.Verdict.MISMATCH,
        Stream.concat(
                Stream.concat(all.stream(), elsewhere).map(Report::label),
                belief.states().stream().filter(runs::containsKey).map(runs::get))
            .toList(),
        others);
  }

  /** Notes that an initiator's command may have taken a Unit Attention unseen. */
  void doubt(int initiator) {
    initiators.put(initiator, UNKNOWN);
  }

  /** Follows a step that did one of these things. An event has no sender. */
  void follow(OptionalInt sender, Set<Deed> deeds) {
    initiators.replaceAll(
        (initiator, belief) -> follow(belief, deeds, sender.equals(OptionalInt.of(initiator))));
    silent = follow(silent, deeds, false);
  }

  private Belief follow(Belief belief, Set<Deed> deeds, boolean sender) {
    Set<Pending> next = new HashSet<>();
    boolean incomplete = belief.incomplete();
    for (Deed deed : deeds) {
      for (Pending state : belief.states()) {
        Set<Pending> targets = after.get(new Situation(state, deed, sender));
        if (targets == null) {
          incomplete = true;
          targets = after.getOrDefault(new Situation(QUIET, deed, sender), Set.of(QUIET));
        }
        next.addAll(targets);
      }
    }
    return new Belief(next, incomplete);
  }

  /** Returns the Unit Attentions that are surely due, a line for each initiator. */
  List<String> facts() {
    List<String> facts = new ArrayList<>();
    initiators.forEach(
        (number, belief) -> due(belief, "Initiator " + number).ifPresent(facts::add));
    due(silent, initiators.isEmpty() ? "Every initiator" : "Any other initiator")
        .ifPresent(facts::add);
    return facts;
  }

  private static Optional<String> due(Belief belief, String who) {
    Set<Value> due = belief.states().stream().map(Pending::due).collect(toSet());
    return due.stream()
        .filter(codes -> due.size() == 1 && !codes.elements().isEmpty())
        .map(codes -> String.join(" or ", new TreeSet<>(TapeState.names(codes))))
        .map(codes -> who + " is due " + codes)
        .findFirst();
  }

  private boolean isModelled(String code) {
    return reports.values().stream().flatMap(Set::stream).anyMatch(one -> is(one.code(), code));
  }

  private static boolean is(Value pattern, String code) {
    return Statuses.matches(pattern.asString(), code);
  }
}
