package dev.lockstep.conformance.internal.explain;

import static java.util.stream.Collectors.toSet;

import dev.lockstep.check.Checker;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.Steps;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.catalogue.Rule;
import dev.lockstep.conformance.internal.engine.Binding;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The rules and open points that produce a status, read from the labels of the graphs.
 *
 * @param named those that lead to this very status
 * @param unnamed those that allow it as one of a range, such as any error
 */
public record Producers(List<Rule> named, List<Rule> unnamed) {
  /** Where several errors apply, a label does not tell which of its rules gives which. */
  private static final String SEVERAL_ERRORS = "OPEN-1";

  /** Looks a status up in the graphs of its family. */
  public static Producers of(StatusCode status, Checker checker) {
    Graphs graphs = new Graphs(checker);
    Set<Set<String>> named = new HashSet<>();
    Set<Set<String>> unnamed = new HashSet<>();
    Binding words = Graphs.words(status.subject() + "/");
    for (String model : Graphs.of(status.subject())) {
      if (status.kind() == StatusCode.Kind.RPMB && !model.matches(".*(rpmb|both)")) {
        continue;
      }
      StateGraph graph = graphs.get(model);
      for (int index = 0; index < graph.labels(); index++) {
        Value label = graph.label(index);
        Value response = label.field("response");
        if (Steps.tested(label).contains(SEVERAL_ERRORS)) {
          continue;
        }
        for (String field : status.fields()) {
          // A download that is answered together with a commit is not what the label is about.
          if (response.has(field) && (field.equals("status") || !isWithCommit(response))) {
            Value allowed = Value.record(Map.of(field, response.field(field)));
            if (status.responses().contains(allowed)) {
              named.add(constraining(label, field));
            } else if (status.responses().stream().anyMatch(one -> words.accepts(allowed, one))) {
              unnamed.add(constraining(label, field));
            }
          }
        }
      }
    }
    List<Rule> exact = essential(named);
    return new Producers(
        exact, essential(unnamed).stream().filter(rule -> !exact.contains(rule)).toList());
  }

  private static boolean isWithCommit(Value response) {
    return response.has("download") && response.has("status");
  }

  /** Returns a label's ids that constrain a field: its open points, if it has any. */
  private static Set<String> constraining(Value label, String field) {
    Catalogue catalogue = Catalogue.bundled();
    List<String> ids =
        Steps.tested(label).stream().filter(id -> catalogue.about(id).contains(field)).toList();
    Set<String> open =
        label.field("outcomes").elements().stream()
            .map(pair -> pair.elements().get(0).asString())
            .filter(ids::contains)
            .collect(toSet());
    return open.isEmpty() ? Set.copyOf(ids) : open;
  }

  /** A rule that only ever appears beside another, which gives the status alone, is a bystander. */
  private static List<Rule> essential(Set<Set<String>> sets) {
    Set<String> ids = new HashSet<>();
    for (Set<String> set : sets) {
      if (sets.stream()
          .noneMatch(
              less -> !less.isEmpty() && less.size() < set.size() && set.containsAll(less))) {
        ids.addAll(set);
      }
    }
    return Catalogue.bundled().all().stream().filter(rule -> ids.contains(rule.id())).toList();
  }
}
