package dev.lockstep.conformance.internal.handbook;

import dev.lockstep.check.Value;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Looks into the values of a specification, however deep. */
public final class Parts {
  private Parts() {}

  /** Returns a value, and all that it is made of. */
  public static Stream<Value> of(Value value) {
    Stream<Value> inner = Stream.empty();
    if (value instanceof Value.Rec record) {
      inner = record.fields().values().stream();
    } else if (value instanceof Value.Fn function) {
      inner = function.entries().values().stream();
    } else if (value instanceof Value.Seq || value instanceof Value.SetOf) {
      inner = value.elements().stream();
    }
    return Stream.concat(Stream.of(value), inner.flatMap(Parts::of));
  }

  /** Returns whether any string among those passes a test. */
  public static boolean anyText(Value value, Predicate<String> test) {
    return of(value).anyMatch(part -> part instanceof Value.Str text && test.test(text.value()));
  }

  /** Returns whether a record has a field with a value. */
  public static boolean is(Value record, String field, Value value) {
    return record.has(field) && record.field(field).equals(value);
  }

  /** Returns a record's number, which is 0 if it has no such field. */
  public static int number(Value record, String field) {
    return record.has(field) ? record.field(field).asInt() : 0;
  }

  /** Returns whether any of these fields is there, and true. */
  public static boolean anyFlag(Value record, String... fields) {
    return Arrays.stream(fields).anyMatch(field -> is(record, field, Value.of(true)));
  }
}
