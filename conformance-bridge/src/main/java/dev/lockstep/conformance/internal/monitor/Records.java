package dev.lockstep.conformance.internal.monitor;

import dev.lockstep.check.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Builds the records that a specification's requests, responses and states are made of. */
public final class Records {
  private Records() {}

  /** Returns the record with these names and values, which are strings, numbers or booleans. */
  public static Value of(Object... namesAndValues) {
    Map<String, Value> fields = new HashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      fields.put(namesAndValues[i].toString(), value(namesAndValues[i + 1]));
    }
    return Value.record(fields);
  }

  /** Returns a record with one field set. */
  public static Value with(Value record, String field, Value value) {
    Map<String, Value> fields = new HashMap<>(((Value.Rec) record).fields());
    fields.put(field, value);
    return Value.record(fields);
  }

  /** Returns a record without some fields. */
  public static Value without(Value record, String... names) {
    Map<String, Value> fields = new HashMap<>(((Value.Rec) record).fields());
    fields.keySet().removeAll(List.of(names));
    return Value.record(fields);
  }

  private static Value value(Object plain) {
    if (plain instanceof Value value) {
      return value;
    }
    if (plain instanceof Integer number) {
      return Value.of(number);
    }
    return plain instanceof Boolean flag ? Value.of(flag) : Value.of(plain.toString());
  }
}
