package dev.lockstep.conformance.alloy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import kodkod.instance.Instance;
import kodkod.instance.Tuple;

/**
 * One state of an Alloy instance. Relations have names like {@code Device.lock}, and the field of a
 * {@code one sig} lacks its first column. Atoms go by the names of their signatures; the second of
 * a signature is like {@code Volume$1}.
 */
record AlloyState(Instance instance, int step) {
  /** Returns the atoms of a set. */
  List<String> atoms(String relation) {
    return rows(relation).stream().map(row -> row.get(0)).toList();
  }

  /** Returns the atoms to which a binary relation maps a key. */
  List<String> atoms(String relation, String key) {
    return rows(relation).stream()
        .filter(row -> row.get(0).equals(key))
        .map(r -> r.get(1))
        .toList();
  }

  /** Returns the atom of a set that has exactly one. */
  String atom(String relation) {
    return only(atoms(relation), relation);
  }

  /** Returns the one atom to which a binary relation maps a key. */
  String atom(String relation, String key) {
    return only(atoms(relation, key), relation + "[" + key + "]");
  }

  boolean some(String relation) {
    return !rows(relation).isEmpty();
  }

  // A mutable relation has a last column of times, which are named Time0_0, Time1_0 and so on.
  private List<List<String>> rows(String relation) {
    List<List<String>> rows = new ArrayList<>();
    for (Tuple tuple : instance.tuples("this/" + relation)) {
      List<String> row = IntStream.range(0, tuple.arity()).mapToObj(i -> name(tuple, i)).toList();
      String last = row.get(row.size() - 1);
      if (!last.startsWith("Time")) {
        rows.add(row);
      } else if (last.equals("Time" + step + "_0")) {
        rows.add(row.subList(0, row.size() - 1));
      }
    }
    return rows;
  }

  private static String name(Tuple tuple, int column) {
    return tuple.atom(column).toString().replace("$0", "");
  }

  private static String only(List<String> atoms, String what) {
    if (atoms.size() != 1) {
      throw new IllegalStateException(what + " is " + atoms + ", not one atom");
    }
    return atoms.get(0);
  }
}
