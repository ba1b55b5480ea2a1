package dev.lockstep.conformance.internal.strategy.plan;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.Decision;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.online.Exchange;
import dev.lockstep.conformance.internal.online.TestContext;
import dev.lockstep.conformance.internal.online.TestHarness;
import dev.lockstep.conformance.internal.strategy.walk.Cases;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What each pair of one model is worth towards the {@link TestRequirements}, and what it costs. */
final class Targets {
  private static final double RULE = 2_000;
  private static final double OPEN_POINT = 500;
  private static final double CLASS = 40;
  private static final double FIELD = 8;
  private static final double FORM = 4;
  private static final double FACT = 3;
  private static final double FIELD_AND_FACT = 0.7;

  /** The share that is left to a fact which neither the rules nor the cheap probes are about. */
  private static final double REMOTE = 0.1;

  /** Where several errors or outcomes are allowed, one hides a fault in another. */
  private static final double PER_DOUBT = 0.4;

  /** The number among the fields that stands for any request. */
  private static final int ANY = -1;

  /** Pairs that agree in these are alike, whichever model they are of. */
  private record TransitionClass(
      Value kind,
      List<Value> words,
      Set<String> rules,
      Set<String> tested,
      Set<Value> responses,
      boolean moves) {}

  /** Pairs that agree in these share a target. */
  private record Sort(int request, int decision, boolean moves) {}

  /** A request as some states decide it. */
  final class Target {
    /** The most that it uses up here, without its probes. */
    final Charge charge;

    private final TestRequirements.Progress progress;
    private final List<String> rules;
    private final List<String> openPoints;
    private final int[] fields;
    private final long[] factsMet;
    private final long[][] factsMetByField;
    private final int request;

    /** The facts that count towards a requirement: in full, remotely, and with each field. */
    private final long near;

    private final long remote;
    private final long nearToFields;
    private final double weight;

    /** Whether it is known to have no rule or open point left to test. */
    private boolean settled;

    private Target(Sort sort, Decision decision) {
      request = sort.request();
      boolean looks = bench.onlyLooks(request);
      Value value = machine.request(request);
      TransitionClass key =
          new TransitionClass(
              machine.kind(request),
              Cases.wordsOf(value),
              decision.rules(),
              decision.tested(),
              looks ? Set.of() : decision.responses(),
              sort.moves());

      boolean ours = harness.course().shard().owns(key);
      long doubts =
          looks
              ? 0
              : decision.rules().stream().filter(harness.rules()::isOpen).count()
                  + Math.max(0, decision.responses().size() - 2);
      progress = requirements.progressOf(key);
      rules = decision.tested().stream().filter(id -> ours && !harness.rules().isOpen(id)).toList();
      openPoints = decision.tested().stream().filter(harness.rules()::isOpen).toList();
      weight = ours ? Math.pow(PER_DOUBT, (double) doubts) : 0;
      charge =
          decision.responses().stream()
              .map(response -> bench.binding().charge(value, response))
              .reduce(Charge.NONE, Charge::max);
      fields = fieldsOf(value);
      Map<Integer, long[]> facts =
          progress.facts.computeIfAbsent(machine, unused -> new HashMap<>());
      factsMet = facts.computeIfAbsent(ANY, unused -> new long[1]);
      factsMetByField =
          Arrays.stream(fields)
              .mapToObj(field -> facts.computeIfAbsent(field, unused -> new long[1]))
              .toArray(long[][]::new);
      boolean all = requirements.has(Criterion.FACTS);
      boolean refused =
          requirements.has(Criterion.REFUSALS_WITH_FACTS)
              && !looks
              && !sort.moves()
              && doubts == 0
              && decision.responses().stream().allMatch(bench.binding()::isRefusal);
      boolean event = requirements.has(Criterion.EVENTS_WITH_FACTS) && bench.isEvent(request);
      near = all || refused || event ? factsAbout(decision.rules()) : 0;
      remote = all || (refused && bench.isWrite(request)) ? ~near : 0;
      nearToFields = all || refused ? near : 0;
    }

    /** Returns whether it could put a rule to the test for the first time. */
    boolean isRequired() {
      return isFirstFor(rules);
    }

    List<String> rules() {
      return rules;
    }

    boolean isNew() {
      return !progress.met;
    }

    double worth(int state) {
      long here = facts[state];
      long fresh = here & ~factsMet[0];
      double worth =
          (progress.met ? 0 : CLASS)
              + FACT * (Long.bitCount(fresh & near) + REMOTE * Long.bitCount(fresh & remote))
              + (lacksForm(state) ? FORM : 0);
      for (int i = 0; i < fields.length; i++) {
        worth +=
            (progress.fields.get(fields[i]) ? 0 : FIELD)
                + FIELD_AND_FACT * Long.bitCount(here & nearToFields & ~factsMetByField[i][0]);
      }
      settled =
          settled
              || progress.attemptsForRules <= 0
              || (rules.stream().allMatch(requirements::isTested)
                  && openPoints.stream().allMatch(requirements::isTested));
      return weight
          * (worth + (settled ? 0 : isRequired() ? RULE : isFirstFor(openPoints) ? OPEN_POINT : 0));
    }

    private boolean lacksForm(int state) {
      return requirements.has(Criterion.FORMS) && harness.tester().lacksForm(state, request);
    }

    private boolean isFirstFor(List<String> ids) {
      for (int i = 0; i < ids.size() && progress.attemptsForRules > 0; i++) {
        if (!requirements.isTested(ids.get(i)) && !pending.contains(ids.get(i))) {
          return true;
        }
      }
      return false;
    }

    private void meet(int state) {
      progress.met = true;
      factsMet[0] |= facts[state];
      for (int i = 0; i < fields.length; i++) {
        progress.fields.set(fields[i]);
        factsMetByField[i][0] |= facts[state];
      }
    }
  }

  private final TestContext harness;
  private final TestHarness bench;
  private final MealyMachine machine;
  private final TestRequirements requirements;
  private final long[] facts;
  private final @Nullable Target[] ofPairs;
  private final Map<Sort, Target> sorted = new HashMap<>();
  private final Map<String, Long> factsOfVariables = new HashMap<>();
  private final long shownFacts;

  /** The rules that steps have put to the test, whose effects have yet to be looked at. */
  private final Set<String> pending = new HashSet<>();

  Targets(TestContext harness, TestRequirements requirements) {
    this.harness = harness;
    this.bench = harness.bench();
    this.machine = bench.machine();
    this.requirements = requirements;

    facts = machine.facts();
    ofPairs = new Target[machine.pairs().size()];
    for (String variable : machine.variables().names()) {
      factsOfVariables.put(
          variable, factsDecidedBy(state -> machine.variables().number(state, variable)));
    }
    shownFacts = factsDecidedBy(harness.probes()::cheapAppearance);
  }

  Target at(int state, int request) {
    int pair = machine.pair(state, request);
    Target target = ofPairs[pair];
    if (target == null) {
      Belief here = machine.only(state);
      Decision decision = machine.decision(state, request);
      target =
          sorted.computeIfAbsent(
              new Sort(request, decision.number(), machine.mayLeave(here, request)),
              sort -> new Target(sort, decision));
      ofPairs[pair] = target;
    }
    return target;
  }

  /** Takes note of an exchange that was allowed. */
  void meet(Exchange exchange) {
    Set<Target> required = new HashSet<>();
    for (int state : exchange.before().states().toArray()) {
      Target target = at(state, exchange.request());
      target.meet(state);
      if (target.isRequired() || target.isFirstFor(target.openPoints)) {
        required.add(target);
      }
    }
    required.forEach(target -> target.progress.attemptsForRules--);
    machine
        .edges(exchange.before(), exchange.request())
        .filter(edge -> exchange.observed().labels().get(machine.graph().labelOf(edge)))
        .forEach(edge -> pending.addAll(machine.labelOf(edge).tested()));
  }

  /** Takes the rules that the evidence shows to be tested, and returns if no other was pending. */
  boolean confirm(Supplier<Set<String>> tested) {
    if (!pending.stream().allMatch(requirements::isTested)) {
      requirements.tested(tested.get());
    }
    requirements.decided.addAll(pending);
    boolean all = pending.stream().allMatch(requirements::isTested);
    pending.clear();
    return all;
  }

  private int[] fieldsOf(Value request) {
    return requirements.has(Criterion.FIELDS) && request instanceof Value.Rec record
        ? record.fields().entrySet().stream()
            .filter(field -> !(field.getValue() instanceof Value.Str))
            .mapToInt(field -> requirements.numberOf(field.getKey(), field.getValue()))
            .toArray()
        : new int[0];
  }

  private long factsAbout(Set<String> ids) {
    long about = shownFacts;
    for (String id : ids) {
      for (String name : harness.rules().about(id)) {
        about |= factsOfVariables.getOrDefault(name, 0L);
      }
    }
    return about;
  }

  /** Returns the facts on which any two states agree that agree in some view. */
  private long factsDecidedBy(IntFunction<Object> view) {
    Map<Object, Long> first = new HashMap<>();
    long decided = -1;
    for (int state = 0; state < facts.length; state++) {
      long here = facts[state];
      decided &= ~(here ^ first.computeIfAbsent(view.apply(state), unused -> here));
    }
    return decided;
  }
}
