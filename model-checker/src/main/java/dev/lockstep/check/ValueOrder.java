package dev.lockstep.check;

import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;

/** The total order of values: by kind, then by content. */
final class ValueOrder {
  private static final List<Class<?>> KINDS =
      List.of(
          Value.Bool.class,
          Value.Int.class,
          Value.Str.class,
          Value.Atom.class,
          Value.SetOf.class,
          Value.Seq.class,
          Value.Rec.class,
          Value.Fn.class);

  private ValueOrder() {}

  static int compare(Value a, Value b) {
    if (a.getClass() != b.getClass()) {
      return Integer.compare(KINDS.indexOf(a.getClass()), KINDS.indexOf(b.getClass()));
    }
    if (a instanceof Value.Bool) {
      return Boolean.compare(a.asBool(), b.asBool());
    }
    if (a instanceof Value.Int) {
      return Integer.compare(a.asInt(), b.asInt());
    }
    if (a instanceof Value.Str || a instanceof Value.Atom) {
      return a.asString().compareTo(b.asString());
    }
    if (a instanceof Value.Rec left && b instanceof Value.Rec right) {
      return compareMaps(left.fields(), right.fields());
    }
    if (a instanceof Value.Fn left && b instanceof Value.Fn right) {
      return compareMaps(left.entries(), right.entries());
    }
    return lexically(a.elements(), b.elements());
  }

  private static <T extends Comparable<T>> int lexically(Collection<T> a, Collection<T> b) {
    Iterator<T> left = a.iterator();
    Iterator<T> right = b.iterator();
    while (left.hasNext() && right.hasNext()) {
      int order = left.next().compareTo(right.next());
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(a.size(), b.size());
  }

  private static <K extends Comparable<K>> int compareMaps(
      SortedMap<K, Value> a, SortedMap<K, Value> b) {
    int order = lexically(a.keySet(), b.keySet());
    return order != 0 ? order : lexically(a.values(), b.values());
  }
}
