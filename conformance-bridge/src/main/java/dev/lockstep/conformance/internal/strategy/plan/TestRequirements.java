package dev.lockstep.conformance.internal.strategy.plan;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What a suite asks for, and what it has exercised so far over all its models. */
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

  private final Set<Criterion> criteria;

  /** Starts with these rules already tested. */
  public TestRequirements(Set<Criterion> criteria, Set<String> tested) {
    this.criteria = EnumSet.copyOf(criteria);
    this.tested.addAll(tested);
  }

  /** Returns the rules that only a cap has kept from being tested. */
  public Set<String> unaffordable() {
    Set<String> rules = new TreeSet<>(unaffordable);
    rules.removeAll(tested);
    rules.removeAll(decided);
    return rules;
  }

  /** Asks for the forms too, from now on. Most will have been met on the way by then. */
  public void addForms() {
    criteria.add(Criterion.FORMS);
  }

  boolean has(Criterion criterion) {
    return criteria.contains(criterion);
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
