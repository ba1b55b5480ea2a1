package dev.lockstep.conformance.internal.automaton;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The values of a graph's variables as numbers, so that states are cheap to compare. */
public final class Variables {
  private final StateGraph graph;
  private final List<String> names;
  private final int[] ranges;
  private final int[] numbers;

  /** The states by their numbers. Filled on demand. */
  private final Map<IntBuffer, Integer> states = new HashMap<>();

  Variables(StateGraph graph) {
    this.graph = graph;
    names = List.copyOf(graph.state(0).keySet());
    ranges = new int[names.size()];
    numbers = new int[graph.states() * names.size()];
    List<Map<Value, Integer>> known =
        names.stream().<Map<Value, Integer>>map(name -> new HashMap<>()).toList();
    for (int state = 0; state < graph.states(); state++) {
      Map<String, Value> values = graph.state(state);
      for (int i = 0; i < names.size(); i++) {
        int variable = i;
        numbers[state * names.size() + i] =
            known.get(i).computeIfAbsent(values.get(names.get(i)), value -> ranges[variable]++);
      }
    }
  }

  public List<String> names() {
    return names;
  }

  /** Returns the variables in which two states differ. */
  public SortedSet<String> difference(int state, int other) {
    SortedSet<String> differing = new TreeSet<>();
    for (int i = 0; i < names.size(); i++) {
      if (number(state, i) != number(other, i)) {
        differing.add(names.get(i));
      }
    }
    return differing;
  }

  /** Returns the variables in which two states differ and, of a set of strings, the members. */
  public Set<String> details(int state, int other) {
    Set<String> differing = difference(state, other);
    for (String name : List.copyOf(differing)) {
      if (graph.state(state).get(name) instanceof Value.SetOf one
          && graph.state(other).get(name) instanceof Value.SetOf two) {
        Stream.concat(one.elements().stream(), two.elements().stream())
            .filter(member -> member instanceof Value.Str)
            .filter(member -> one.elements().contains(member) != two.elements().contains(member))
            .forEach(member -> differing.add(member.asString()));
      }
    }
    return differing;
  }

  /** Returns in how many variables two states differ. */
  public int distance(int state, int other) {
    int count = 0;
    for (int i = 0; i < names.size(); i++) {
      count += number(state, i) == number(other, i) ? 0 : 1;
    }
    return count;
  }

  /** Returns a key that two states share exactly when they agree in these variables. */
  public List<Integer> key(int state, Set<String> variables) {
    return variables.stream().map(name -> number(state, names.indexOf(name))).toList();
  }

  /** Returns the state that is like one but for a variable, which is as in another, or -1. */
  public int with(int state, String name, int other) {
    if (states.isEmpty()) {
      for (int each = 0; each * names.size() < numbers.length; each++) {
        states.put(IntBuffer.wrap(numbers, each * names.size(), names.size()), each);
      }
    }
    int[] values = Arrays.copyOfRange(numbers, state * names.size(), (state + 1) * names.size());
    values[names.indexOf(name)] = number(other, names.indexOf(name));
    return states.getOrDefault(IntBuffer.wrap(values), -1);
  }

  /** Returns a number that two states share exactly when they agree in a variable. */
  public int number(int state, String name) {
    return number(state, names.indexOf(name));
  }

  private int number(int state, int variable) {
    return numbers[state * names.size() + variable];
  }
}
