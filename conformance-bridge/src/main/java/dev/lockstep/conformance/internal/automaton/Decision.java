package dev.lockstep.conformance.internal.automaton;

import dev.lockstep.check.Value;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * What the labels of one request, in one state or several, come to.
 *
 * @param number tells the decisions of one machine apart
 * @param tested the rules less those that are idle
 */
public record Decision(
    int number, SortedSet<String> rules, SortedSet<String> tested, SortedSet<Value> responses) {

  /** Returns a decision, whose sets of rules are taken from those known, or else added to them. */
  static Decision of(
      int number, List<MealyMachine.Label> labels, Map<Set<String>, SortedSet<String>> known) {
    SortedSet<String> rules = new TreeSet<>();
    SortedSet<String> tested = new TreeSet<>();
    SortedSet<Value> responses = new TreeSet<>();
    for (MealyMachine.Label label : labels) {
      rules.addAll(label.rules());
      tested.addAll(label.tested());
      responses.add(label.response());
    }
    return new Decision(
        number,
        known.computeIfAbsent(rules, unused -> Collections.unmodifiableSortedSet(rules)),
        known.computeIfAbsent(tested, unused -> Collections.unmodifiableSortedSet(tested)),
        Collections.unmodifiableSortedSet(responses));
  }
}
