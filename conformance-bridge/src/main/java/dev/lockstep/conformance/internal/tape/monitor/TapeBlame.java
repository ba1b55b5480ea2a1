package dev.lockstep.conformance.internal.tape.monitor;

import static java.util.stream.Collectors.toSet;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.tape.monitor.TapeGraph.Edge;
import dev.lockstep.conformance.tools.results.Rule;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Reads ids out of labels, and ranks those that a wrong answer of a drive may break. */
final class TapeBlame {
  /** How many believed states are compared with those that would explain an answer. */
  private static final int MOST_COMPARED = 32;

  /**
   * The ids of the steps that should have settled something: the latest first, and of one step
   * those that it tests.
   */
  private final List<String> recent = new ArrayList<>();

  /** Returns the ids that labels put to the test, or else all that they have. Rules come first. */
  static List<String> ids(Collection<Value> labels) {
    Set<String> all = new HashSet<>();
    Set<String> tested = new HashSet<>();
    for (Value label : labels) {
      Set<String> idle = TapeState.names(label.field("idle"));
      for (String id : TapeState.names(label.field("rules"))) {
        all.add(id);
        if (!idle.contains(id)) {
          tested.add(id);
        }
      }
    }
    Set<String> chosen = tested.isEmpty() ? all : tested;
    return Catalogue.bundled().all().stream().map(Rule::id).filter(chosen::contains).toList();
  }

  /** Returns the rules of labels that are about one of some names, and their open points. */
  static List<String> ids(Collection<Value> labels, Set<String> names) {
    Set<String> all = new HashSet<>();
    labels.forEach(label -> all.addAll(TapeState.names(label.field("rules"))));
    Catalogue catalogue = Catalogue.bundled();
    return catalogue.all().stream()
        .map(Rule::id)
        .filter(all::contains)
        .filter(id -> catalogue.isOpen(id) || !Collections.disjoint(catalogue.about(id), names))
        .toList();
  }

  static Set<Value> labels(List<Edge> edges) {
    Set<Value> labels = Collections.newSetFromMap(new IdentityHashMap<>());
    edges.forEach(edge -> labels.add(edge.label()));
    return labels;
  }

  /** Notes a step that was allowed, and could have gone wrong unseen. */
  void remember(List<Edge> taken) {
    List<String> ids = new ArrayList<>(ids(labels(taken)));
    labels(taken)
        .forEach(label -> ids.addAll(new TreeSet<>(TapeState.names(label.field("rules")))));
    recent.removeAll(ids);
    recent.addAll(0, new LinkedHashSet<>(ids));
  }

  /**
   * Returns the rules of a request that concern what was wrong in its answer, and then those of
   * earlier steps that concern what would have to differ for the answer to be right.
   */
  List<String> suspects(List<Edge> allowed, Reply reply, List<Edge> explaining) {
    Set<String> fields = smallest(allowed.stream().map(edge -> reply.differences(edge.response())));
    List<String> own = ids(labels(allowed));
    List<String> ranked = new ArrayList<>(about(own, fields));
    if (ranked.isEmpty()) {
      // A rule that the step does not put to the test may be broken all the same.
      List<String> idle = ids(labels(allowed), fields);
      ranked.addAll(idle.stream().allMatch(Catalogue.bundled()::isOpen) ? own : idle);
    }
    // The answer may at least show whether a volume is mounted.
    Set<String> drives = explaining.stream().map(edge -> edge.from().drive()).collect(toSet());
    List<Edge> likely = allowed.stream().filter(e -> drives.contains(e.from().drive())).toList();
    ranked.sort(Comparator.comparingLong(id -> -reach(id, likely)));
    Set<String> variables =
        smallest(
            allowed.stream()
                .map(Edge::from)
                .distinct()
                .limit(MOST_COMPARED)
                .flatMap(state -> explaining.stream().map(edge -> state.differences(edge.from()))));
    about(
            recent,
            reply.item().isPresent() && fields.isEmpty() ? Set.of("data", "position") : variables)
        .stream()
        .filter(id -> !ranked.contains(id) && !Catalogue.bundled().isOpen(id))
        .limit(3)
        .toList()
        .forEach(ranked::add);
    ranked.sort(Comparator.comparing(Catalogue.bundled()::isOpen));
    return ranked;
  }

  /** Returns in how many of the believed states a rule applies. */
  private static long reach(String id, List<Edge> allowed) {
    Value rule = Value.of(id);
    return allowed.stream()
        .filter(edge -> edge.label().field("rules").elements().contains(rule))
        .map(Edge::from)
        .distinct()
        .count();
  }

  private static List<String> about(Collection<String> ids, Set<String> names) {
    return ids.stream()
        .filter(id -> !Collections.disjoint(Catalogue.bundled().about(id), names))
        .toList();
  }

  /** Returns the union of the smallest sets. */
  private static Set<String> smallest(Stream<Set<String>> sets) {
    Set<Set<String>> distinct = sets.collect(toSet());
    int least = distinct.stream().mapToInt(Set::size).min().orElse(0);
    return distinct.stream()
        .filter(set -> set.size() == least)
        .flatMap(Set::stream)
        .collect(toSet());
  }
}
