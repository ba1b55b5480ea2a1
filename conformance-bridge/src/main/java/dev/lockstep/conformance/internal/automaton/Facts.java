package dev.lockstep.conformance.internal.automaton;

import dev.lockstep.check.Value;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;

/**
 * Describes each of some values by up to 64 plain facts, a bit for each: that a field has a certain
 * value, say, or that a set has or lacks a member. A slip is conditional on few such facts.
 */
public final class Facts {
  private static final int MOST_VALUES = 8;
  private static final Value ABSENT = Value.of(false);

  private Facts() {}

  /** Returns the facts of each of so many values. Those that all share are left out. */
  public static long[] of(int count, IntFunction<Value> values) {
    Map<String, List<Value>> ranges = ranges(count, values);
    long[] facts = new long[count];
    for (int i = 0; i < count; i++) {
      Map<String, Value> parts = partsOf(values.apply(i));
      int used = 0;
      for (Map.Entry<String, List<Value>> range : ranges.entrySet()) {
        facts[i] |=
            1L << (used + range.getValue().indexOf(parts.getOrDefault(range.getKey(), ABSENT)));
        used += range.getValue().size();
      }
    }
    return facts;
  }

  /** Returns the values of each part that gets facts. Of too many parts, the deepest go. */
  private static Map<String, List<Value>> ranges(int count, IntFunction<Value> values) {
    Map<String, Set<Value>> seen = new HashMap<>();
    Map<String, Integer> present = new HashMap<>();
    for (int i = 0; i < count; i++) {
      partsOf(values.apply(i))
          .forEach(
              (path, part) -> {
                seen.computeIfAbsent(path, key -> new HashSet<>()).add(part);
                present.merge(path, 1, Integer::sum);
              });
    }
    Map<String, Set<Value>> all =
        new TreeMap<>(Comparator.comparing(Facts::depth).thenComparing(Comparator.naturalOrder()));
    all.putAll(seen);
    Map<String, List<Value>> ranges = new LinkedHashMap<>();
    int free = Long.SIZE;
    for (Map.Entry<String, Set<Value>> part : all.entrySet()) {
      Set<Value> range = new TreeSet<>(part.getValue());
      if (present.getOrDefault(part.getKey(), 0) < count) {
        range.add(ABSENT);
      }
      if (range.size() > 1 && range.size() <= Math.min(MOST_VALUES, free)) {
        ranges.put(part.getKey(), List.copyOf(range));
        free -= range.size();
      }
    }
    return ranges;
  }

  private static Map<String, Value> partsOf(Value value) {
    Map<String, Value> parts = new HashMap<>();
    flatten("", value, parts);
    return parts;
  }

  private static void flatten(String path, Value value, Map<String, Value> parts) {
    if (value instanceof Value.Rec record) {
      record.fields().forEach((name, field) -> flatten(path + '/' + name, field, parts));
    } else if (value instanceof Value.Fn function) {
      function.entries().forEach((key, entry) -> flatten(path + '/' + key, entry, parts));
    } else if (value instanceof Value.Seq sequence) {
      parts.put(path, Value.of(sequence.elements().size()));
      for (int i = 0; i < sequence.elements().size(); i++) {
        flatten(path + '/' + i, sequence.elements().get(i), parts);
      }
    } else if (value instanceof Value.SetOf set) {
      for (Value member : set.elements()) {
        if (member instanceof Value.Rec) {
          flatten(path, member, parts);
        } else {
          parts.put(path + ' ' + member, Value.of(true));
        }
      }
    } else {
      parts.put(path, value);
    }
  }

  private static long depth(String path) {
    return path.chars().filter(c -> c == '/').count();
  }
}
