package dev.lockstep.conformance.internal.strategy.gentle;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * What the gentle suite has exercised so far, over all models and passes of a run.
 *
 * <p>It must put each rule to the test. As far as its budget goes it then takes, in the order of
 * their worth: each class of transition; each class with each value of each field of its requests;
 * each class with each fact about the state; and each class with a field and a fact.
 */
public final class TestRequirements {
  /** How often a class is tried for a rule that only some of its outcomes put to the test. */
  private static final int ATTEMPTS = 2;

  /** What has been done with one class of transition. */
  static final class Progress {
    boolean met;
    int attemptsForRules = ATTEMPTS;

    /** The fields that it has been sent with, by their numbers. */
    final BitSet fields = new BitSet();

    /** For each model, the facts that it has been sent under: at all, and with each field. */
    final Map<MealyMachine, Map<Integer, long[]>> facts = new HashMap<>();
  }

  private final Map<Object, Progress> classes = new HashMap<>();
  private final Map<Map.Entry<String, Value>, Integer> fields = new HashMap<>();
  private final Set<String> tested = new HashSet<>();
  private final Set<String> unaffordable = new TreeSet<>();

  /** The ways at open points that the device has been seen to pass over. */
  final Set<MealyMachine.Outcome> waysNotTaken = new HashSet<>();

  /** The rules that have decided a step, even if the device gives no way to see the result. */
  final Set<String> decided = new HashSet<>();

  /** Starts with these rules already tested. */
  public TestRequirements(Set<String> tested) {
    this.tested.addAll(tested);
  }

  /** Returns the rules that only a cap has kept from being tested. */
  public Set<String> unaffordable() {
    Set<String> rules = new TreeSet<>(unaffordable);
    rules.removeAll(tested);
    rules.removeAll(decided);
    return rules;
  }

  Progress progressOf(Object transitionClass) {
    return classes.computeIfAbsent(transitionClass, unused -> new Progress());
  }

  int numberOf(String field, Value value) {
    return fields.computeIfAbsent(Map.entry(field, value), unused -> fields.size());
  }

  boolean isTested(String rule) {
    return tested.contains(rule);
  }

  void tested(Set<String> rules) {
    tested.addAll(rules);
  }

  void cannotAfford(Collection<String> rules) {
    unaffordable.addAll(rules);
  }
}
