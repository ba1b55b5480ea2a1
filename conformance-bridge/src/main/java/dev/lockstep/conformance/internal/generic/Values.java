package dev.lockstep.conformance.internal.generic;

import dev.lockstep.check.Value;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The values of a specification, as code outside it has them. */
public final class Values {
  private Values() {}

  /** Returns whether two values are equal, where a string matches a model value of that name. */
  public static boolean same(Value one, Value other) {
    return one.equals(other) || plain(one).equals(plain(other));
  }

  /** Returns a value with a string in place of each model value. */
  static Value plain(Value value) {
    if (value instanceof Value.Atom) {
      return Value.of(value.asString());
    } else if (value instanceof Value.SetOf) {
      return Value.set(value.elements().stream().map(Values::plain).toList());
    } else if (value instanceof Value.Seq) {
      return Value.seq(value.elements().stream().map(Values::plain).toList());
    } else if (value instanceof Value.Rec record) {
      return function(record.fields(), Value::of, Values::plain);
    } else if (value instanceof Value.Fn function) {
      return function(function.entries(), Values::plain, Values::plain);
    }
    return value;
  }

  /**
   * Returns the value that a Java object stands for.
   *
   * @throws BadAnswer if there is none
   */
  static Value of(@Nullable Object object) {
    if (object instanceof Value value) {
      return value;
    } else if (object instanceof Boolean flag) {
      return Value.of(flag);
    } else if (object instanceof Number number && number.intValue() == number.doubleValue()) {
      return Value.of(number.intValue());
    } else if (object instanceof CharSequence || object instanceof Enum<?>) {
      return Value.of(object.toString());
    } else if (object instanceof Set<?> set) {
      return Value.set(set.stream().map(Values::of).toList());
    } else if (object instanceof Collection<?> sequence) {
      return Value.seq(sequence.stream().map(Values::of).toList());
    } else if (object instanceof Map<?, ?> map) {
      return function(map, Values::of, Values::of);
    }
    throw new BadAnswer(
        (object == null ? "null" : "the " + object.getClass().getSimpleName() + " " + object)
            + " is no value. Use a Boolean, an Integer, a String, an enum, a Set, a List or a Map");
  }

  /** Returns the fields of a record, which are none for the empty sequence. */
  static Map<String, Value> fields(Value record) {
    return record instanceof Value.Rec fields ? fields.fields() : Map.of();
  }

  static boolean isRecord(Value value) {
    return value instanceof Value.Rec || value.equals(Value.seq(List.of()));
  }

  private static <K, V> Value function(
      Map<K, V> entries, Function<K, Value> key, Function<V, Value> image) {
    Map<Value, Value> changed = new HashMap<>();
    entries.forEach((name, value) -> changed.put(key.apply(name), image.apply(value)));
    return Value.function(changed);
  }
}
