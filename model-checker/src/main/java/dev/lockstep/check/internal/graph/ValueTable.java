package dev.lockstep.check.internal.graph;

import dev.lockstep.check.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Values packed into integers, each once. A value is known by its offset, at which lie its kind,
 * the number of its parts and those parts. The parts of a scalar are its number or characters; of a
 * set or sequence, its elements; of a record or function, the sequence of its keys, then the
 * images.
 */
public final class ValueTable {
  // The kinds, in the order of Value.compareTo.
  static final int BOOL = 0;
  static final int INT = 1;
  static final int STR = 2;
  static final int ATOM = 3;
  static final int SET = 4;
  static final int SEQ = 5;
  static final int REC = 6;
  static final int FN = 7;

  private record Unpacked(int offset, Value value) {}

  private final IntList words;

  /** Threads share these without a lock, since an entry is immutable and a lost one is remade. */
  private final @Nullable Unpacked[] recent;

  ValueTable(IntList words) {
    this.words = words;
    recent = new Unpacked[Math.min(words.size() + 1, 1 << 17)];
  }

  public Value get(int offset) {
    Unpacked known = recent[offset % recent.length];
    if (known == null || known.offset() != offset) {
      known = new Unpacked(offset, unpack(offset));
      recent[offset % recent.length] = known;
    }
    return known.value();
  }

  /** Compares two values as {@link Value#compareTo} would, without unpacking them. */
  int compare(int a, int b) {
    if (a == b || words.get(a) != words.get(b)) {
      return Integer.compare(words.get(a), words.get(b));
    }
    for (int i = 0; i < parts(a) && i < parts(b); i++) {
      if (part(a, i) != part(b, i)) {
        return words.get(a) < SET
            ? Integer.compare(part(a, i), part(b, i))
            : compare(part(a, i), part(b, i));
      }
    }
    return Integer.compare(parts(a), parts(b));
  }

  private Value unpack(int offset) {
    return switch (words.get(offset)) {
      case BOOL -> Value.of(part(offset, 0) != 0);
      case INT -> Value.of(part(offset, 0));
      case STR -> Value.of(text(offset));
      case ATOM -> new Value.Atom(text(offset));
      case SET -> Value.set(elements(offset));
      case SEQ -> Value.seq(elements(offset));
      case REC -> new Value.Rec(entries(offset, Value::asString));
      case FN -> new Value.Fn(entries(offset, key -> key));
      default -> throw new IllegalStateException("No value at " + offset);
    };
  }

  private String text(int offset) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < parts(offset); i++) {
      text.append((char) part(offset, i));
    }
    return text.toString();
  }

  private List<Value> elements(int offset) {
    List<Value> elements = new ArrayList<>();
    for (int i = 0; i < parts(offset); i++) {
      elements.add(get(part(offset, i)));
    }
    return elements;
  }

  private <K> SortedMap<K, Value> entries(int offset, Function<Value, K> key) {
    SortedMap<K, Value> entries = new TreeMap<>();
    List<Value> keys = get(part(offset, 0)).elements();
    for (int i = 0; i < keys.size(); i++) {
      entries.put(key.apply(keys.get(i)), get(part(offset, i + 1)));
    }
    return entries;
  }

  private int parts(int offset) {
    return words.get(offset + 1);
  }

  private int part(int offset, int index) {
    return words.get(offset + 2 + index);
  }
}
