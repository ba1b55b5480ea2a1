package dev.lockstep.conformance.internal.diagnosis;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.adapter.Operation.Role;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.automaton.ShortestPaths;
import dev.lockstep.conformance.internal.catalogue.Rules;
import dev.lockstep.conformance.internal.online.Answer;
import dev.lockstep.conformance.internal.online.Exchange;
import dev.lockstep.conformance.internal.online.Probes;
import dev.lockstep.conformance.internal.online.TestHarness;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Names the rules that a minimal failing trace breaks, the likeliest first.
 *
 * <p>The wrong answer may be the fault, or only its symptom. Two earlier steps are suspects: the
 * one before a probe, and a detour, which is a step that the trace needs although the specification
 * has a shorter way to the same state. A suspect answers for those of its rules that are about the
 * variables it must have got wrong, for the rest of the trace to make sense.
 */
final class FaultLocalizer {
  private static final int POWER_ON = -1;
  private static final int NONE = -2;

  /** What other kinds of probe say about a state that one probe finds wrong. */
  private enum Witness {
    SILENT,
    STATE_IS_WRONG,
    STATE_IS_RIGHT
  }

  private final TestHarness bench;
  private final MealyMachine machine;
  private final Probes probes;
  private final ShortestPaths paths;
  private final Rules rules;
  private final List<Exchange> trace;
  private final Exchange last;
  private final Set<String> wrongFields;
  private final boolean alive;

  /**
   * Prepares to judge a trace whose last answer is wrong.
   *
   * @param alive whether the device can still be asked
   */
  FaultLocalizer(
      TestHarness bench,
      Probes probes,
      ShortestPaths paths,
      Rules rules,
      List<Exchange> trace,
      boolean alive) {
    this.alive = alive;
    this.bench = bench;
    this.machine = bench.machine();
    this.probes = probes;
    this.paths = paths;
    this.rules = rules;
    this.trace = trace;
    this.last = trace.get(trace.size() - 1);
    this.wrongFields = wrongFields();
  }

  /** Takes whether the trace is minimal, since only then does a detour count as a clue. */
  List<String> rules(boolean minimal) {
    Set<String> all = machine.rules(last.before(), last.request());
    if (bench.binding().display().isPresent()) {
      // Each earlier step has shown what it did, as far as anything does.
      return List.copyOf(all);
    }
    List<String> own = concerning(machine.rulesTested(last.before(), last.request()), wrongFields);
    own = own.stream().allMatch(rules::isOpen) ? concerning(all, wrongFields) : own;
    Set<String> blamed = new LinkedHashSet<>();
    int detour = minimal ? detour() : NONE;
    if (detour != NONE) {
      Set<String> variables = wrongVariables(detour);
      if (variables.isEmpty() || (detour != lastStep() && unseenExplanations(detour).isEmpty())) {
        variables.addAll(changedBy(detour));
      }
      blamed.addAll(concerning(rulesOf(detour), variables));
    }
    boolean symptom = bench.onlyLooks(last.request()) && blameLastStep(blamed, own, detour != NONE);
    if (symptom) {
      own.stream().filter(this::cameIntoPlay).forEach(blamed::add);
    } else {
      blamed.addAll(own.isEmpty() ? all : own);
    }
    if (blamed.stream().allMatch(rules::isOpen)) {
      blamed.addAll(ofAStepLeftUndone());
    }
    return blamed.stream().sorted(Comparator.comparing(rules::isOpen)).toList();
  }

  /**
   * A rule of the probe may be at fault as well as the last step, if it applies only since then and
   * is about all that is wrong.
   */
  private boolean cameIntoPlay(String rule) {
    int step = lastStep();
    return step >= 0
        && rules.about(rule).containsAll(wrongFields)
        && machine.answers(trace.get(step).before(), last.request())
        && !machine.rules(trace.get(step).before(), last.request()).contains(rule);
  }

  /** Returns the rules of the latest step that would explain the trace if it had not been done. */
  private List<String> ofAStepLeftUndone() {
    Set<String> wrong = new HashSet<>();
    for (int index = lastStep(); index >= 0; index--) {
      Set<String> variables = changedBy(index);
      if (variables.isEmpty()) {
        continue;
      }
      wrong.addAll(wrongVariables(index));
      variables.retainAll(wrong);
      List<String> causes =
          concerning(rulesOf(index), variables).stream().filter(id -> !rules.isOpen(id)).toList();
      if (!variables.isEmpty() && !causes.isEmpty()) {
        return causes;
      }
    }
    return List.of();
  }

  /**
   * Adds the rules of the step before a failing probe, and returns whether the probe is cleared.
   */
  private boolean blameLastStep(Set<String> blamed, List<String> own, boolean afterDetour) {
    int cause = lastStep();
    Witness witness = alive ? witness(cause) : Witness.SILENT;
    Set<String> variables = wrongVariables(cause);
    boolean explained = !variables.isEmpty();
    if (witness == Witness.STATE_IS_RIGHT
        || (!explained && witness == Witness.SILENT && !afterDetour)) {
      return false;
    }
    if (!explained) {
      // No state gives this answer, so all that the probe shows is in doubt.
      own.forEach(rule -> variables.addAll(rules.about(rule)));
      variables.retainAll(machine.graph().state(0).keySet());
    }
    List<String> causes = concerning(rulesOf(cause), variables);
    if (causes.isEmpty()) {
      // The step has no rule for what changed. An earlier one may, or else the rules that keep it
      // unchanged apply.
      for (int index = cause - 1; index >= 0 && causes.isEmpty(); index--) {
        causes = concerning(rulesOf(index), variables);
      }
      blamed.addAll(causes);
      if (!causes.isEmpty() && witness == Witness.STATE_IS_WRONG) {
        return true;
      }
      blamed.addAll(concerning(machine.rules(last.before(), last.request()), variables));
      return false;
    }
    blamed.addAll(causes);
    return (afterDetour && explained) || witness == Witness.STATE_IS_WRONG;
  }

  /**
   * Keeps the rules that are about one of these names, or that say nothing of their subject. Those
   * that decide the fewest kinds of transition come first, as the more specific.
   */
  private List<String> concerning(Collection<String> ids, Set<String> names) {
    return ids.stream()
        .filter(id -> rules.about(id).isEmpty() || !Collections.disjoint(rules.about(id), names))
        .sorted(Comparator.comparingLong(machine::labelsDecidedBy))
        .toList();
  }

  private Set<String> rulesOf(int index) {
    if (index == POWER_ON) {
      int request = machine.numberOf(bench.binding().powerOn());
      return request < 0 || bench.startsAsFound()
          ? Set.of()
          : machine.rules(machine.initial(), request);
    }
    return machine.rules(trace.get(index).before(), trace.get(index).request());
  }

  private int lastStep() {
    int index = trace.size() - 2;
    while (index >= 0 && bench.onlyLooks(trace.get(index).request())) {
      index--;
    }
    return index;
  }

  /**
   * A step that needs a form is a detour from the plain one. Without a probe to go by, a step that
   * only may be a detour is suspect too.
   */
  private int detour() {
    for (int index = 0; index < trace.size() - 1; index++) {
      if (!trace.get(index).form().isPlain() && !bench.onlyLooks(trace.get(index).request())) {
        return index;
      }
    }
    int sure = detour(Belief::all);
    return sure != NONE || bench.onlyLooks(last.request()) ? sure : detour(Belief::any);
  }

  private int detour(BiPredicate<Belief, IntPredicate> enough) {
    int steps = 0;
    for (int index = 0; index < trace.size() - 1; index++) {
      if (!bench.onlyLooks(trace.get(index).request())) {
        int length = ++steps;
        if (enough.test(trace.get(index).after(), state -> paths.distance(state) < length)) {
          return index;
        }
      }
    }
    return NONE;
  }

  /** Returns the fields in which the answer differs from the nearest allowed one. */
  private Set<String> wrongFields() {
    return machine.responses(last.before(), last.request()).stream()
        .map(allowed -> differingFields(allowed, last.observed().value()))
        .min(Comparator.comparingInt(Set::size))
        .orElseThrow();
  }

  private Set<String> differingFields(Value allowed, Value observed) {
    Set<String> names = new HashSet<>();
    if (allowed instanceof Value.Rec one && observed instanceof Value.Rec other) {
      names.addAll(one.fields().keySet());
      names.addAll(other.fields().keySet());
      names.removeIf(
          name ->
              one.has(name)
                  && other.has(name)
                  && bench.binding().accepts(only(one, name), only(other, name)));
      // A field that only one of them has follows from those that both have.
      if (names.stream().anyMatch(name -> one.has(name) && other.has(name))) {
        names.removeIf(name -> !one.has(name) || !other.has(name));
      } else if (names.stream().anyMatch(other::has)) {
        names.removeIf(name -> !other.has(name));
      }
    }
    return names;
  }

  private static Value only(Value record, String field) {
    return Value.record(Map.of(field, record.field(field)));
  }

  /** Returns the states from which all that came after a step is allowed. */
  private Belief explanations(int index) {
    List<Exchange> rest = trace.subList(index + 1, trace.size());
    return Belief.of(
        IntStream.range(0, machine.graph().states())
            .filter(state -> allows(Belief.of(state), rest))
            .toArray());
  }

  /** The trace would be shorter if a probe could show the wrong state at once. */
  private Belief unseenExplanations(int index) {
    Belief expected = trace.get(index + 1).before();
    return explanations(index)
        .filter(
            state -> !expected.all(right -> probes.appearance(right) != probes.appearance(state)));
  }

  private boolean allows(Belief start, List<Exchange> exchanges) {
    Belief belief = start;
    for (Exchange exchange : exchanges) {
      belief = bench.after(belief, exchange.request(), exchange.observed());
    }
    return !belief.isEmpty();
  }

  /** Returns the fewest variables that a step could have got wrong to explain what followed. */
  private Set<String> wrongVariables(int index) {
    Belief expected = trace.get(index + 1).before();
    List<Set<String>> differences = new ArrayList<>();
    Belief unseen = unseenExplanations(index);
    for (int state : (unseen.isEmpty() ? explanations(index) : unseen).states().toArray()) {
      expected
          .states()
          .forEach(right -> differences.add(machine.variables().details(right, state)));
    }
    int fewest = differences.stream().mapToInt(Set::size).min().orElse(0);
    Set<String> variables = new HashSet<>();
    differences.stream().filter(names -> names.size() == fewest).forEach(variables::addAll);
    return variables;
  }

  /** Returns the variables that a step should have changed, from any state that it may have met. */
  private Set<String> changedBy(int index) {
    Exchange step = trace.get(index);
    Set<String> names = new HashSet<>();
    for (int state : step.before().states().toArray()) {
      Belief after = bench.after(machine.only(state), step.request(), step.observed());
      if (!after.isEmpty()) {
        names.addAll(machine.variables().details(state, after.state(0)));
      }
    }
    return names;
  }

  /** Runs the trace again, and asks every other probe. One of the same kind may share a fault. */
  private Witness witness(int cause) {
    bench.restart();
    for (Exchange exchange : trace) {
      if (!bench
          .send(exchange.before(), exchange.request(), exchange.form())
          .equals(exchange.observed())) {
        return Witness.SILENT;
      }
    }
    Belief expected = last.before();
    Belief explanations = explanations(cause);
    Belief agreed = explanations;
    for (int probe : bench.withRole(Role.PROBE, Role.COSTLY_PROBE, Role.OBSERVATION)) {
      if (probe != last.request() && bench.canSend(expected, probe)) {
        Answer observed = bench.send(probe, Form.PLAIN);
        if (!bench.after(expected, probe, observed).isEmpty()) {
          agreed = bench.after(agreed, probe, observed);
        } else if (!machine.kind(probe).equals(machine.kind(last.request()))) {
          return Witness.STATE_IS_WRONG;
        }
      }
    }
    return agreed.isEmpty() && !explanations.isEmpty() ? Witness.STATE_IS_RIGHT : Witness.SILENT;
  }
}
