package dev.lockstep.check;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * An immutable TLA+ value or Alloy relation.
 *
 * <p>Each value has one form, so equal values are equal objects: a function on {@code 1..n} (or on
 * nothing) is a {@link Seq}, and a function on strings is a {@link Rec}. Values are totally
 * ordered, and print in TLA+ syntax. An accessor that does not fit the value throws {@link
 * IllegalArgumentException}.
 */
public sealed interface Value extends Comparable<Value> {
  /** A truth value. */
  record Bool(boolean value) implements Value {
    @Override
    public String toString() {
      return value ? "TRUE" : "FALSE";
    }
  }

  /** An integer. */
  record Int(int value) implements Value {
    @Override
    public String toString() {
      return Integer.toString(value);
    }
  }

  /** A string. */
  record Str(String value) implements Value {
    public Str {
      requireNonNull(value);
    }

    @Override
    public String toString() {
      return '"'
          + value
              .replace("\\", "\\\\")
              .replace("\"", "\\\"")
              .replace("\n", "\\n")
              .replace("\r", "\\r")
              .replace("\t", "\\t")
              .replace("\f", "\\f")
          + '"';
    }
  }

  /** A TLC model value or an Alloy atom. */
  record Atom(String name) implements Value {
    public Atom {
      requireNonNull(name);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** A finite set, whose elements are kept sorted and distinct. */
  record SetOf(List<Value> elements) implements Value {
    public SetOf {
      elements = List.copyOf(new TreeSet<>(elements));
    }

    @Override
    public String toString() {
      return elements.stream().map(Value::toString).collect(joining(", ", "{", "}"));
    }
  }

  /** A sequence or tuple. */
  record Seq(List<Value> elements) implements Value {
    public Seq {
      elements = List.copyOf(elements);
    }

    @Override
    public String toString() {
      return elements.stream().map(Value::toString).collect(joining(", ", "<<", ">>"));
    }
  }

  /** A record with at least one field. */
  record Rec(SortedMap<String, Value> fields) implements Value {
    public Rec {
      if (fields.isEmpty()) {
        throw new IllegalArgumentException("A record with no fields is the empty sequence");
      }
      fields = sortedCopy(fields);
    }

    @Override
    public String toString() {
      if (!fields.keySet().stream().allMatch(name -> name.matches("\\w*[A-Za-z]\\w*"))) {
        return fields.entrySet().stream()
            .map(field -> of(field.getKey()) + " :> " + field.getValue())
            .collect(joining(" @@ ", "(", ")"));
      }
      return fields.entrySet().stream()
          .map(field -> field.getKey() + " |-> " + field.getValue())
          .collect(joining(", ", "[", "]"));
    }
  }

  /** A function that is neither a sequence nor a record. */
  record Fn(SortedMap<Value, Value> entries) implements Value {
    public Fn {
      entries = sortedCopy(entries);
      if (countsFromOne(entries.keySet()) || allStrings(entries.keySet())) {
        throw new IllegalArgumentException(
            "A function on "
                + set(entries.keySet())
                + " is a sequence or record; use Value.function");
      }
    }

    @Override
    public String toString() {
      return entries.entrySet().stream()
          .map(entry -> entry.getKey() + " :> " + entry.getValue())
          .collect(joining(" @@ ", "(", ")"));
    }
  }

  static Value of(boolean value) {
    return new Bool(value);
  }

  static Value of(int value) {
    return new Int(value);
  }

  static Value of(String value) {
    return new Str(value);
  }

  static Value set(Collection<? extends Value> elements) {
    return new SetOf(List.copyOf(elements));
  }

  static Value seq(List<? extends Value> elements) {
    return new Seq(List.copyOf(elements));
  }

  /** Returns the record with these fields, which is the empty sequence if there are none. */
  static Value record(Map<String, ? extends Value> fields) {
    return fields.isEmpty() ? seq(List.of()) : new Rec(sortedCopy(fields));
  }

  /** Returns the function with these entries, as a sequence or a record if it is one. */
  static Value function(Map<? extends Value, ? extends Value> entries) {
    SortedMap<Value, Value> sorted = sortedCopy(entries);
    if (countsFromOne(sorted.keySet())) {
      return new Seq(List.copyOf(sorted.values()));
    }
    if (allStrings(sorted.keySet())) {
      SortedMap<String, Value> fields = new TreeMap<>();
      sorted.forEach((name, value) -> fields.put(name.asString(), value));
      return new Rec(fields);
    }
    return new Fn(sorted);
  }

  /** Tells whether this is a record with the given field. */
  default boolean has(String name) {
    return this instanceof Rec rec && rec.fields().containsKey(name);
  }

  /** Returns a field of this record. */
  default Value field(String name) {
    Value field = this instanceof Rec rec ? rec.fields().get(name) : null;
    if (field == null) {
      throw new IllegalArgumentException(this + " has no field " + name);
    }
    return field;
  }

  /** Applies this function, record or sequence. Sequences count from 1. */
  default Value apply(Value argument) {
    Value image = null;
    if (this instanceof Fn fn) {
      image = fn.entries().get(argument);
    } else if (this instanceof Rec rec && argument instanceof Str name) {
      image = rec.fields().get(name.value());
    } else if (this instanceof Seq seq
        && argument instanceof Int index
        && index.value() >= 1
        && index.value() <= seq.elements().size()) {
      image = seq.elements().get(index.value() - 1);
    }
    if (image == null) {
      throw new IllegalArgumentException(argument + " is not in the domain of " + this);
    }
    return image;
  }

  default int asInt() {
    if (this instanceof Int number) {
      return number.value();
    }
    throw new IllegalArgumentException(this + " is not an integer");
  }

  default boolean asBool() {
    if (this instanceof Bool bool) {
      return bool.value();
    }
    throw new IllegalArgumentException(this + " is not TRUE or FALSE");
  }

  /** Returns the text of this string, or the name of this atom. */
  default String asString() {
    if (this instanceof Str string) {
      return string.value();
    }
    if (this instanceof Atom atom) {
      return atom.name();
    }
    throw new IllegalArgumentException(this + " is not a string or an atom");
  }

  /** Returns the elements of this set or sequence. */
  default List<Value> elements() {
    throw new IllegalArgumentException(this + " is not a set or a sequence");
  }

  @Override
  default int compareTo(Value other) {
    return ValueOrder.compare(this, other);
  }

  private static <K> SortedMap<K, Value> sortedCopy(Map<? extends K, ? extends Value> map) {
    SortedMap<K, Value> copy = new TreeMap<>();
    map.forEach((key, value) -> copy.put(key, requireNonNull(value)));
    return Collections.unmodifiableSortedMap(copy);
  }

  private static boolean countsFromOne(Set<Value> sortedKeys) {
    int next = 1;
    for (Value key : sortedKeys) {
      if (!key.equals(of(next++))) {
        return false;
      }
    }
    return true;
  }

  private static boolean allStrings(Set<Value> keys) {
    return keys.stream().allMatch(Str.class::isInstance);
  }
}
