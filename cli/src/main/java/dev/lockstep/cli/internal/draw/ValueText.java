package dev.lockstep.cli.internal.draw;

import dev.lockstep.check.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A value in TLA+ syntax, with the parts marked that differ from an earlier value.
 *
 * <p>A value has a budget of parts, counted at every depth. One that exceeds it keeps the parts
 * that changed, then its first parts, and shares the budget among them.
 */
final class ValueText {
  private static final int BUDGET = 400;
  private static final int MOST_KEPT = 24;
  private static final int LONGEST_STRING = 400;

  /** An element of a set, which has no key, or an entry of a function, record or sequence. */
  private record Part(@Nullable Value key, Value value, @Nullable Value before) {
    boolean changed() {
      return !value.equals(before);
    }
  }

  private record Syntax(String open, String separator, String close) {
    static final Syntax SET = new Syntax("{", ", ", "}");
    static final Syntax SEQUENCE = new Syntax("<<", ", ", ">>");
    static final Syntax RECORD = new Syntax("[", ", ", "]");
    static final Syntax FUNCTION = new Syntax("(", " @@ ", ")");

    static Syntax of(Value value) {
      if (value instanceof Value.Rec rec) {
        return rec.fields().keySet().stream().allMatch(name -> name.matches("[\\d_]*[A-Za-z]\\w*"))
            ? RECORD
            : FUNCTION;
      }
      return value instanceof Value.SetOf ? SET : value instanceof Value.Seq ? SEQUENCE : FUNCTION;
    }
  }

  private final Paragraph text = new Paragraph();
  private final Set<String> notes;

  private ValueText(Set<String> notes) {
    this.notes = notes;
  }

  /** Writes a value, all of which is new if there was none before. */
  static Paragraph of(Value value, @Nullable Value before, Set<String> notes) {
    ValueText writer = new ValueText(notes);
    writer.write(value, before, BUDGET, 1);
    return writer.text;
  }

  private void write(Value value, @Nullable Value before, int budget, int depth) {
    List<Part> parts = parts(value, before);
    if (parts.isEmpty()) {
      text.add(shorten(value.toString()), value.equals(before) ? Tone.PLAIN : Tone.CHANGED);
      return;
    }
    Syntax syntax = Syntax.of(value);
    // If parts were only taken away, the brackets are all that can show it.
    boolean same = before != null && contents(before).size() <= parts.size();
    Tone brackets = same ? Tone.PLAIN : Tone.CHANGED;
    boolean fits = size(value, budget) <= budget;
    List<Integer> kept = keep(parts, fits ? parts.size() : Math.min(MOST_KEPT, budget / 4));
    text.add(syntax.open(), brackets);
    int next = 0;
    for (int index : kept) {
      leaveOut(next, index, syntax, depth);
      separate(index, syntax, depth);
      int share = fits ? budget : (budget - 1) / kept.size();
      Part part = parts.get(index);
      // After a gap, a place in a sequence can no longer be counted.
      if (!syntax.equals(Syntax.SEQUENCE) || index > next) {
        writeKey(part, syntax, share, depth);
      }
      write(part.value(), part.before(), share, depth + 1);
      next = index + 1;
    }
    leaveOut(next, parts.size(), syntax, depth);
    text.add(syntax.close(), brackets);
  }

  private void writeKey(Part part, Syntax syntax, int budget, int depth) {
    Value key = part.key();
    if (key == null) {
      return;
    }
    Tone tone = part.before() == null ? Tone.CHANGED : Tone.PLAIN;
    if (syntax.equals(Syntax.RECORD)) {
      text.add(shorten(key.asString()) + " |-> ", tone);
    } else {
      write(key, part.before() == null ? null : key, budget, depth + 1);
      text.add(" :> ", tone);
    }
  }

  private void separate(int index, Syntax syntax, int depth) {
    if (index > 0) {
      text.add(syntax.separator(), Tone.PLAIN);
      text.mayBreak(depth);
    }
  }

  private void leaveOut(int from, int to, Syntax syntax, int depth) {
    if (from < to) {
      separate(from, syntax, depth);
      text.add("… " + Span.number(to - from) + " more …", Tone.ACCENT);
      noteAbridged();
    }
  }

  private String shorten(String whole) {
    String start = Span.shorten(whole, LONGEST_STRING);
    if (!start.equals(whole)) {
      noteAbridged();
    }
    return start;
  }

  private void noteAbridged() {
    notes.add("Abridged: … stands for the rest of a large value. --itf saves it whole.");
  }

  private static List<Integer> keep(List<Part> parts, int count) {
    List<Boolean> same = parts.stream().map(part -> !part.changed()).toList();
    return IntStream.range(0, parts.size())
        .boxed()
        .sorted(Comparator.comparing(same::get))
        .limit(count)
        .sorted()
        .toList();
  }

  /** Counts a value and all that is in it, but stops soon after passing a limit. */
  private static int size(Value value, int limit) {
    int size = 1;
    for (Value inner : contents(value)) {
      if (size > limit) {
        return size;
      }
      size += size(inner, limit - size);
    }
    if (value instanceof Value.Fn fn && size <= limit) {
      for (Value key : fn.entries().keySet()) {
        size += size(key, limit - size) - 1;
      }
    }
    return size;
  }

  private static Collection<Value> contents(Value value) {
    if (value instanceof Value.Rec rec) {
      return rec.fields().values();
    }
    if (value instanceof Value.Fn fn) {
      return fn.entries().values();
    }
    return value instanceof Value.SetOf || value instanceof Value.Seq
        ? value.elements()
        : List.of();
  }

  private static List<Part> parts(Value value, @Nullable Value before) {
    List<Part> parts = new ArrayList<>();
    if (value instanceof Value.SetOf) {
      List<Value> old = before instanceof Value.SetOf ? before.elements() : List.of();
      for (Value element : value.elements()) {
        boolean was = Collections.binarySearch(old, element) >= 0;
        parts.add(new Part(null, element, was ? element : null));
      }
    } else if (value instanceof Value.Seq) {
      List<Value> old = before instanceof Value.Seq ? before.elements() : List.of();
      for (Value element : value.elements()) {
        int i = parts.size();
        parts.add(new Part(Value.of(i + 1), element, i < old.size() ? old.get(i) : null));
      }
    } else if (value instanceof Value.Rec rec) {
      Map<String, Value> old = before instanceof Value.Rec other ? other.fields() : Map.of();
      rec.fields()
          .forEach((name, field) -> parts.add(new Part(Value.of(name), field, old.get(name))));
    } else if (value instanceof Value.Fn fn) {
      Map<Value, Value> old = before instanceof Value.Fn other ? other.entries() : Map.of();
      fn.entries().forEach((key, image) -> parts.add(new Part(key, image, old.get(key))));
    }
    return parts;
  }
}
