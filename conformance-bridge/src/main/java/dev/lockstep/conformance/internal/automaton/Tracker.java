package dev.lockstep.conformance.internal.automaton;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The states of one graph that a device may be in, for following requests that someone else chose.
 * Instances are immutable, so trying an explanation out costs nothing. Two are equal if they come
 * from the same call of {@link #of} and hold the same states.
 */
public final class Tracker {

  /**
   * What the graph makes of a response.
   *
   * @param next where the device may now be, which is nowhere if the response is not allowed
   * @param rules the rules and open points of the transitions that give this response or, if none
   *     does, of all that the request has here; less those that the steps call idle
   * @param others the allowed responses that were not given
   */
  public record Step(Tracker next, List<String> rules, List<Value> others) {

    /** Returns whether some transition gives the response. */
    public boolean allowed() {
      return !next.isEmpty();
    }
  }

  private final MealyMachine machine;
  private final Belief belief;

  private Tracker(MealyMachine machine, Belief belief) {
    this.machine = machine;
    this.belief = belief;
  }

  /** Indexes a graph whose steps follow the {@code step} convention, and starts as it does. */
  public static Tracker of(StateGraph graph) {
    MealyMachine machine = new MealyMachine(graph, UnaryOperator.identity());
    return new Tracker(machine, machine.initial());
  }

  /** Returns to the initial states. */
  public Tracker initial() {
    return with(machine.initial());
  }

  /** Forgets everything: the device may be in any state of the graph. */
  public Tracker anywhere() {
    return with(Belief.of(IntStream.range(0, machine.graph().states()).toArray()));
  }

  /** Keeps the states whose variables pass a test. */
  public Tracker where(Predicate<Map<String, Value>> test) {
    return with(belief.filter(state -> test.test(machine.graph().state(state))));
  }

  /** Adds the states of another tracker of the same graph. */
  public Tracker or(Tracker other) {
    return with(Belief.of(IntStream.concat(belief.states(), other.belief.states()).toArray()));
  }

  /** Returns whether no state is left. */
  public boolean isEmpty() {
    return belief.isEmpty();
  }

  /** Returns every request of the graph, in order. */
  public List<Value> requests() {
    return machine.allRequests();
  }

  /**
   * Returns whether every one of these states answers a request. The methods that take a request
   * drop the states that do not, so ask first wherever a model limits what its host sends.
   */
  public boolean answers(Value request) {
    int number = machine.numberOf(request);
    return number >= 0 && machine.answers(belief, number);
  }

  /** Keeps the states that answer a request. */
  public Tracker answering(Value request) {
    int number = machine.numberOf(request);
    return with(belief.filter(state -> number >= 0 && machine.outcomes(state, number) > 0));
  }

  /** Follows a request whose response was not seen. */
  public Tracker after(Value request) {
    return step(request, response -> true).next();
  }

  /**
   * Follows a request and judges its response.
   *
   * @param observed tells whether a response of the graph is, or stands for, the one that was seen
   */
  public Step step(Value request, Predicate<Value> observed) {
    int number = machine.numberOf(request);
    if (number < 0) {
      return new Step(with(Belief.of()), List.of(), List.of());
    }
    BitSet taken = new BitSet();
    SortedSet<String> rules = new TreeSet<>();
    SortedSet<Value> others = new TreeSet<>();
    int[] ids = machine.edges(belief, number).map(machine.graph()::labelOf).distinct().toArray();
    for (int id : ids) {
      MealyMachine.Label label = machine.label(id);
      if (observed.test(label.response())) {
        taken.set(id);
        rules.addAll(label.tested());
      } else {
        others.add(label.response());
      }
    }
    return new Step(
        with(machine.after(belief, number, taken)),
        List.copyOf(taken.isEmpty() ? machine.rulesTested(belief, number) : rules),
        List.copyOf(others));
  }

  /** Returns the values that a variable may have. It is known if there is just one. */
  public SortedSet<Value> values(String variable) {
    SortedSet<Value> values = new TreeSet<>();
    states().forEach(state -> values.add(state.get(variable)));
    return values;
  }

  /** Returns the variables of each state. */
  public List<Map<String, Value>> states() {
    return belief.states().mapToObj(machine.graph()::state).toList();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Tracker that
        && machine.equals(that.machine)
        && belief.equals(that.belief);
  }

  @Override
  public int hashCode() {
    return belief.hashCode();
  }

  private Tracker with(Belief states) {
    return new Tracker(machine, states);
  }
}
