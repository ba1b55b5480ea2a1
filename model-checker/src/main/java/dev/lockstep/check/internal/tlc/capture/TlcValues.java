package dev.lockstep.check.internal.tlc.capture;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Value;
import java.util.Arrays;
import java.util.Collection;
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
import tlc2.value.impl.ModelValue;
import tlc2.value.impl.RecordValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.StringValue;
import tlc2.value.impl.TupleValue;
import util.UniqueString;

/** Turns TLC's values into ours, and back. */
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

  /** Returns a new object of TLC's for one of our values. */
  public static tlc2.value.impl.Value tlc(Value value) {
    if (value instanceof Value.Bool) {
      return new BoolValue(value.asBool());
    } else if (value instanceof Value.Int) {
      return IntValue.gen(value.asInt());
    } else if (value instanceof Value.Str) {
      return new StringValue(value.asString());
    } else if (value instanceof Value.Seq) {
      return new TupleValue(tlc(value.elements()));
    } else if (value instanceof Value.SetOf) {
      return new SetEnumValue(tlc(value.elements()), false);
    } else if (value instanceof Value.Rec record) {
      return new RecordValue(
          record.fields().keySet().stream().map(UniqueString::of).toArray(UniqueString[]::new),
          tlc(record.fields().values()),
          false);
    } else if (value instanceof Value.Fn function) {
      return new FcnRcdValue(
          tlc(function.entries().keySet()), tlc(function.entries().values()), false);
    }
    return Arrays.stream(ModelValue.mvs)
        .filter(atom -> atom.toString().equals(value.asString()))
        .findAny()
        .orElseThrow(
            () ->
                CheckerException.input(
                    "A variable holds " + value + ", which is neither finite nor a model value."));
  }

  private static tlc2.value.impl.Value[] tlc(Collection<Value> values) {
    return values.stream().map(TlcValues::tlc).toArray(tlc2.value.impl.Value[]::new);
  }
}
