package dev.lockstep.conformance.internal.automaton;

import dev.lockstep.check.Value;
import java.util.HashSet;
import java.util.Set;

/** Compares requests, or responses, field by field. */
public final class Likeness {

  /** A field's value or, if that is a set, one of its members. */
  public record Part(String field, Value value) {}

  private Likeness() {}

  public static Set<Part> partsOf(Value value) {
    if (!(value instanceof Value.Rec record)) {
      return Set.of(new Part("", value));
    }
    Set<Part> parts = new HashSet<>();
    record
        .fields()
        .forEach(
            (name, field) -> {
              if (field instanceof Value.SetOf set) {
                set.elements().forEach(member -> parts.add(new Part(name, member)));
              } else {
                parts.add(new Part(name, field));
              }
            });
    return parts;
  }

  /** Returns the parts that just one of two values has. */
  public static Set<Part> difference(Value one, Value other) {
    Set<Part> parts = new HashSet<>(partsOf(one));
    for (Part part : partsOf(other)) {
      if (!parts.remove(part)) {
        parts.add(part);
      }
    }
    return parts;
  }
}
