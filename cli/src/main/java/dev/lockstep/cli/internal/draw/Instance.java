package dev.lockstep.cli.internal.draw;

import static java.util.stream.Collectors.joining;

import dev.lockstep.check.Value;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One state of an Alloy instance, as a graph. A tuple is an arrow from its first atom to its last,
 * unless it ends in an integer or a string, which is easier to read inside the first atom.
 *
 * @param atoms what is to be said of each atom
 * @param arrows the tuples between each pair of atoms
 */
record Instance(Map<Value, Set<Label>> atoms, Map<Ends, Set<Label>> arrows) {
  record Ends(Value from, Value to) {}

  /** A signature, a skolem, or a tuple without its ends. */
  record Label(String text, Tone tone) {}

  static Instance of(Map<String, Value> relations) {
    Instance instance = new Instance(new LinkedHashMap<>(), new LinkedHashMap<>());
    // An atom's signatures and skolems come before its fields.
    relations.forEach(
        (name, relation) ->
            relation.elements().stream()
                .filter(member -> !(member instanceof Value.Seq))
                .forEach(atom -> instance.addMember(name, atom)));
    relations.forEach(
        (name, relation) ->
            relation.elements().stream()
                .filter(Value.Seq.class::isInstance)
                .forEach(tuple -> instance.addTuple(label(name), tuple.elements())));
    return instance;
  }

  private void addMember(String set, Value atom) {
    Set<Label> labels = labels(atom);
    // The atom of a "one sig" has the signature's name already.
    if (!set.equals(atom.toString())) {
      labels.add(new Label(set, set.startsWith("$") ? Tone.ACCENT : Tone.SOFT));
    }
  }

  private void addTuple(Label relation, List<Value> tuple) {
    Value first = tuple.get(0);
    Value last = tuple.get(tuple.size() - 1);
    List<Value> middle = tuple.subList(1, tuple.size() - 1);
    String text =
        relation.text()
            + (middle.isEmpty()
                ? ""
                : middle.stream().map(Value::toString).collect(joining(", ", "[", "]")));
    Set<Label> own = labels(first);
    if (last instanceof Value.Atom) {
      labels(last);
      arrows
          .computeIfAbsent(new Ends(first, last), unused -> new LinkedHashSet<>())
          .add(new Label(text, relation.tone()));
    } else {
      own.add(new Label(text + ": " + last, relation.tone()));
    }
  }

  private Set<Label> labels(Value atom) {
    return atoms.computeIfAbsent(atom, unused -> new LinkedHashSet<>());
  }

  /** A field goes without its signature, which shows in the atom that it starts from. */
  private static Label label(String name) {
    return name.startsWith("$")
        ? new Label(name, Tone.ACCENT)
        : new Label(name.substring(name.indexOf('.') + 1), Tone.PLAIN);
  }
}
