package dev.lockstep.check.internal.tlc.capture;

import dev.lockstep.check.Value;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import tlc2.tool.TLCState;
import tlc2.value.IValue;
import tlc2.value.impl.BoolValue;
import tlc2.value.impl.Enumerable;
import tlc2.value.impl.FcnLambdaValue;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.RecordValue;
import tlc2.value.impl.StringValue;
import tlc2.value.impl.TupleValue;

/** Turns TLC's values into ours. */
public final class TlcValues {
  private TlcValues() {}

  /** Returns the variables that have a value, in the order of their names. */
  public static Map<String, Value> state(TLCState state) {
    Map<String, Value> variables = new TreeMap<>();
    state
        .getVals()
        .forEach(
            (name, value) -> {
              if (value != null) {
                variables.put(name.toString(), value(value));
              }
            });
    return variables;
  }

  public static Value value(IValue value) {
    if (value instanceof BoolValue bool) {
      return Value.of(bool.val);
    }
    if (value instanceof IntValue number) {
      return Value.of(number.val);
    }
    if (value instanceof StringValue string) {
      return Value.of(string.val.toString());
    }
    if (value instanceof TupleValue tuple) {
      return Value.seq(Arrays.stream(tuple.elems).map(TlcValues::value).toList());
    }
    if (value instanceof RecordValue record) {
      Map<String, Value> fields = new HashMap<>();
      for (int i = 0; i < record.names.length; i++) {
        fields.put(record.names[i].toString(), value(record.values[i]));
      }
      return Value.record(fields);
    }
    if (value instanceof FcnLambdaValue lambda) {
      return value(lambda.toFcnRcd());
    }
    if (value instanceof FcnRcdValue function) {
      Map<Value, Value> entries = new HashMap<>();
      for (int i = 0; i < function.values.length; i++) {
        Value key =
            function.intv == null ? value(function.domain[i]) : Value.of(function.intv.low + i);
        entries.put(key, value(function.values[i]));
      }
      return Value.function(entries);
    }
    if (value instanceof Enumerable set) {
      return Value.set(set.elements().all().stream().map(TlcValues::value).toList());
    }
    // A model value, or a named infinite set such as Nat.
    return new Value.Atom(value.toString());
  }
}
