package dev.lockstep.conformance.internal.handbook;

import static java.util.stream.Collectors.joining;

import dev.lockstep.check.Value;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** Puts a state into words, a variable at a time. */
public final class StateWords {
  private final Map<String, Value> left;
  private final Map<String, String> rows = new LinkedHashMap<>();

  public StateWords(Map<String, Value> state) {
    left = new TreeMap<>(state);
    left.remove("step");
  }

  /** Adds the row of a variable, if the state has it. */
  public StateWords one(String variable, String name, Function<Value, String> words) {
    Optional.ofNullable(left.remove(variable))
        .ifPresent(value -> rows.put(name, words.apply(value)));
    return this;
  }

  /** Adds a row for each entry of a function, whose key takes the place of # in the name. */
  public StateWords each(String variable, String name, Function<Value, String> words) {
    Value all = left.remove(variable);
    if (all instanceof Value.Fn function) {
      function
          .entries()
          .forEach((key, value) -> rows.put(name.replace("#", key.toString()), words.apply(value)));
    } else if (all instanceof Value.Seq) {
      for (int key = 1; key <= all.elements().size(); key++) {
        rows.put(name.replace("#", Integer.toString(key)), words.apply(all.apply(Value.of(key))));
      }
    }
    return this;
  }

  /** Returns the rows, and after them any other variable as TLA+ writes it. */
  public Map<String, String> withTheRest() {
    left.forEach((name, value) -> rows.put(name, value.toString()));
    return rows;
  }

  /** Words the elements of a set or a sequence. */
  public static String list(Value values, Function<Value, String> words, String none) {
    return values.elements().isEmpty()
        ? none
        : values.elements().stream().map(words).collect(joining(" + "));
  }
}
