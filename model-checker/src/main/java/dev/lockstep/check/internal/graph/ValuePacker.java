package dev.lockstep.check.internal.graph;

import dev.lockstep.check.Value;
import java.util.Collection;
import java.util.List;

/** Fills the words of a {@link ValueTable} with values, from any number of threads. */
final class ValuePacker {
  private final IntList words = new IntList();

  private final FingerprintTable parts = new FingerprintTable(Integer.MAX_VALUE);

  IntList words() {
    return words;
  }

  /** Returns the offset of a value, which is added only if it is new. */
  synchronized int add(Value value) {
    if (value instanceof Value.Bool) {
      return node(ValueTable.BOOL, value.asBool() ? 1 : 0);
    }
    if (value instanceof Value.Int) {
      return node(ValueTable.INT, value.asInt());
    }
    if (value instanceof Value.Str || value instanceof Value.Atom) {
      int kind = value instanceof Value.Str ? ValueTable.STR : ValueTable.ATOM;
      return node(kind, value.asString().chars().toArray());
    }
    if (value instanceof Value.Rec rec) {
      List<Value> names = rec.fields().keySet().stream().map(Value::of).toList();
      return mapping(ValueTable.REC, names, rec.fields().values());
    }
    if (value instanceof Value.Fn fn) {
      return mapping(ValueTable.FN, fn.entries().keySet(), fn.entries().values());
    }
    int kind = value instanceof Value.SetOf ? ValueTable.SET : ValueTable.SEQ;
    return node(kind, addAll(value.elements(), 0));
  }

  private int mapping(int kind, Collection<Value> keys, Collection<Value> images) {
    int[] offsets = addAll(images, 1);
    offsets[0] = node(ValueTable.SEQ, addAll(keys, 0));
    return node(kind, offsets);
  }

  /** Returns the offsets of some values, after so many spare places. */
  private int[] addAll(Collection<Value> values, int spare) {
    int[] offsets = new int[spare + values.size()];
    int next = spare;
    for (Value value : values) {
      offsets[next++] = add(value);
    }
    return offsets;
  }

  private int node(int kind, int... content) {
    long fingerprint = FingerprintTable.mix(kind + 1L);
    for (int word : content) {
      fingerprint = FingerprintTable.mix(fingerprint + word);
    }
    return parts.computeIfAbsent(
        fingerprint,
        () -> {
          int offset = words.size();
          words.add(kind);
          words.add(content.length);
          for (int word : content) {
            words.add(word);
          }
          return offset;
        });
  }
}
