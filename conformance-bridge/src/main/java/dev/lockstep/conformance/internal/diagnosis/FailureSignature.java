package dev.lockstep.conformance.internal.diagnosis;

import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toSet;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.automaton.Likeness;
import dev.lockstep.conformance.internal.automaton.Likeness.Part;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.online.Exchange;
import dev.lockstep.conformance.internal.online.Probes;
import dev.lockstep.conformance.internal.online.TestHarness;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * What a minimal failing trace does, in terms that hold in every model of a device, so that two
 * failures can be compared whatever rules were blamed for them.
 */
public final class FailureSignature {
  /** Fewer steps than this lead to too many different faults. */
  private static final int TELLING = 3;

  private record Act(String family, Set<String> rules) {
    boolean isOfFamily(Act other) {
      return family.equals(other.family);
    }

    boolean isCaseOf(Act other) {
      return isOfFamily(other) && other.rules.containsAll(rules);
    }
  }

  /** The steps before the last request, less the probes and those that were put off. */
  private final List<Act> lead;

  private final String family;
  private final Value observed;
  private final boolean probed;

  /** Whether the last answer is one that its command may get in no state at all. */
  private final boolean strange;

  /** The parts that the last answer has too many (true), and too few (false). */
  private final Map<Boolean, Set<Part>> error;

  FailureSignature(TestHarness bench, Probes probes, List<Exchange> trace) {
    MealyMachine machine = bench.machine();
    Adapter binding = bench.binding();
    Exchange last = trace.get(trace.size() - 1);
    lead =
        trace.subList(0, trace.size() - 1).stream()
            .filter(step -> !looks(bench, probes, step))
            .filter(step -> !binding.putsOff(step.observed().value()))
            .map(
                step ->
                    new Act(
                        binding.family(machine.request(step.request())),
                        machine.rulesTested(step.before(), step.request())))
            .toList();
    family = binding.family(machine.request(last.request()));
    observed = last.observed().value();
    probed = looks(bench, probes, last);
    strange =
        IntStream.range(0, machine.graph().labels())
            .mapToObj(machine::label)
            .filter(label -> machine.kind(label.request()).equals(machine.kind(last.request())))
            .noneMatch(label -> binding.accepts(label.response(), observed));
    error = error(last.allowed(machine, binding), observed);
  }

  /** Returns whether a later failure is likely to be this one's fault again. */
  boolean explains(FailureSignature later) {
    boolean endsAlike = family.equals(later.family) && error.equals(later.error);
    return (endsAlike && (strange || beginsLike(later))) || isPassedBy(later);
  }

  /**
   * Returns whether both begin with the same few commands, or one needs all that the other does.
   */
  private boolean beginsLike(FailureSignature other) {
    int few = Math.min(TELLING, Math.min(lead.size(), other.lead.size()));
    return few > 0
        && (isWithin(lead, other.lead, Act::isOfFamily)
            || isWithin(other.lead, lead, Act::isOfFamily)
            || isWithin(lead.subList(0, few), other.lead.subList(0, few), Act::isOfFamily));
  }

  /**
   * Returns whether another needs all these steps, which a probe has shown to leave a wrong state,
   * or which lead to the same answer there too.
   */
  private boolean isPassedBy(FailureSignature other) {
    return (probed || (family.equals(other.family) && observed.equals(other.observed)))
        && lead.size() >= TELLING
        && isWithin(lead, other.lead, Act::isCaseOf);
  }

  private static boolean looks(TestHarness bench, Probes probes, Exchange step) {
    return bench.onlyLooks(step.request())
        || Arrays.binarySearch(probes.revealing(), step.request()) >= 0;
  }

  private static boolean isWithin(List<Act> part, List<Act> whole, BiPredicate<Act, Act> alike) {
    Iterator<Act> rest = whole.iterator();
    for (Act act : part) {
      do {
        if (!rest.hasNext()) {
          return false;
        }
      } while (!alike.test(act, rest.next()));
    }
    return true;
  }

  /** A refusal lacks most fields of a proper answer, which says no more than the refusal does. */
  private static Map<Boolean, Set<Part>> error(Set<Value> allowed, Value observed) {
    Set<String> fields = fieldsOf(observed);
    Value nearest =
        allowed.stream()
            .min(
                Comparator.<Value, Boolean>comparing(one -> !fieldsOf(one).equals(fields))
                    .thenComparing(one -> Likeness.difference(one, observed).size()))
            .orElseThrow();
    Set<Part> wrong = Likeness.difference(nearest, observed);
    wrong.removeIf(part -> !fields.contains(part.field()));
    if (wrong.stream().anyMatch(part -> fieldsOf(nearest).contains(part.field()))) {
      wrong.removeIf(part -> !fieldsOf(nearest).contains(part.field()));
    }
    return wrong.stream().collect(partitioningBy(Likeness.partsOf(observed)::contains, toSet()));
  }

  private static Set<String> fieldsOf(Value value) {
    return value instanceof Value.Rec record ? record.fields().keySet() : Set.of("");
  }
}
