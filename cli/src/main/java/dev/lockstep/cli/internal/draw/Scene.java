package dev.lockstep.cli.internal.draw;

import dev.lockstep.check.Value;
import dev.lockstep.cli.internal.draw.Instance.Ends;
import dev.lockstep.cli.internal.draw.Instance.Label;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What is drawn of one Alloy state: its atoms and arrows, and those that have just gone. */
record Scene(Map<Value, Figure> atoms, Map<Ends, Figure> arrows) {
  private static final int COLUMNS = 44;
  private static final int LONGEST_LABEL = 160;
  private static final int MOST_LABELS = 16;

  /** An atom or an arrow, with its text. */
  record Figure(Tone tone, List<Line> lines) {}

  static Scene of(Instance before, Instance now, Set<String> notes) {
    Map<Value, Figure> atoms = figures(before.atoms(), now.atoms(), notes);
    atoms.replaceAll(
        (atom, figure) -> {
          Tone name = figure.tone() == Tone.GONE ? Tone.GONE : Tone.NAME;
          List<Line> lines = new ArrayList<>(wrap(atom.toString(), name, notes));
          lines.addAll(figure.lines());
          return new Figure(figure.tone(), lines);
        });
    return new Scene(atoms, figures(before.arrows(), now.arrows(), notes));
  }

  /** Returns the atoms that never change and have no arrows, as most of an enumeration's do. */
  static Scene backdrop(List<Scene> scenes) {
    Map<Value, Figure> still = new LinkedHashMap<>(scenes.get(0).atoms);
    for (Scene scene : scenes) {
      still.entrySet().retainAll(scene.atoms.entrySet());
      for (Ends ends : scene.arrows.keySet()) {
        still.remove(ends.from());
        still.remove(ends.to());
      }
    }
    return new Scene(still, Map.of());
  }

  Scene without(Scene backdrop) {
    Map<Value, Figure> rest = new LinkedHashMap<>(atoms);
    rest.keySet().removeAll(backdrop.atoms.keySet());
    return new Scene(rest, arrows);
  }

  private static <K> Map<K, Figure> figures(
      Map<K, Set<Label>> before, Map<K, Set<Label>> now, Set<String> notes) {
    Map<K, Figure> figures = new LinkedHashMap<>();
    for (K key : union(now.keySet(), before.keySet())) {
      Set<Label> old = before.getOrDefault(key, Set.of());
      Set<Label> labels = now.getOrDefault(key, Set.of());
      boolean same = before.containsKey(key) && old.equals(labels);
      Tone tone = !now.containsKey(key) ? Tone.GONE : same ? Tone.PLAIN : Tone.CHANGED;
      figures.put(key, new Figure(tone, lines(old, labels, notes)));
    }
    return figures;
  }

  private static List<Line> lines(Set<Label> old, Set<Label> now, Set<String> notes) {
    List<Label> labels = new ArrayList<>(union(now, old));
    int more = labels.size() - MOST_LABELS;
    if (more > 0) {
      labels.sort(Comparator.comparing(label -> old.contains(label) && now.contains(label)));
      labels.subList(MOST_LABELS, labels.size()).clear();
    }
    List<Line> lines = new ArrayList<>();
    for (Label label : labels) {
      Tone tone =
          !now.contains(label) ? Tone.GONE : old.contains(label) ? label.tone() : Tone.CHANGED;
      lines.addAll(wrap(label.text(), tone, notes));
    }
    if (more > 0) {
      lines.add(Line.of("… " + Span.number(more) + " more", Tone.ACCENT));
      noteAbridged(notes);
    }
    return lines;
  }

  private static List<Line> wrap(String text, Tone tone, Set<String> notes) {
    String start = Span.shorten(text, LONGEST_LABEL);
    if (!start.equals(text)) {
      noteAbridged(notes);
    }
    return Paragraph.wrap(start, tone, COLUMNS);
  }

  private static void noteAbridged(Set<String> notes) {
    notes.add("Abridged: … stands for the rest of a long label. --itf saves it whole.");
  }

  private static <T> Set<T> union(Set<T> first, Set<T> second) {
    Set<T> union = new LinkedHashSet<>(first);
    union.addAll(second);
    return union;
  }
}
