package dev.lockstep.conformance.tools.explain;

import static java.util.stream.Collectors.toSet;

import dev.lockstep.check.Checker;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.automaton.Steps;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.family.Families;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.handbook.Handbook;
import dev.lockstep.conformance.tools.results.Rule;
import dev.lockstep.conformance.tools.results.StatusCode;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The rules and open points that produce a status, read from the labels of the graphs.
 *
 * @param named those that lead to this very status
 * @param unnamed those that allow it as one of a range, such as any error
 */
public record Producers(List<Rule> named, List<Rule> unnamed) {
  /** Where several errors apply, a label does not tell which of its rules gives which. */
  private static final String SEVERAL_ERRORS = "OPEN-1";

  /** Returns the statuses, of any family, that a text may mean. */
  public static List<StatusCode> parse(String text) {
    return Families.all().stream()
        .map(family -> family.handbook().statuses(text))
        .filter(readings -> !readings.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Returns the statuses that have just this name. */
  public static List<StatusCode> named(String name) {
    return Families.all().stream()
        .flatMap(family -> family.handbook().statusNamed(name).stream())
        .toList();
  }

  /**
   * Returns the ids of the rules that produce each status of the models, by a regular expression
   * for the ways to write that status.
   */
  public static Map<String, List<String>> bySpelling(Checker checker) {
    Graphs graphs = new Graphs(checker);
    Set<String> texts = new TreeSet<>();
    for (Family<?> family : Families.all()) {
      for (String model : family.handbook().models()) {
        StateGraph graph = graphs.get(family, model);
        for (int index = 0; index < graph.labels(); index++) {
          Value response = graph.label(index).field("response");
          Stream.of("status", "attention", "result")
              .filter(response::has)
              .forEach(
                  field ->
                      texts.add(
                          (field.equals("result") ? "result " : "")
                              + response.field(field).asString()));
        }
      }
    }
    Map<String, List<String>> rules = new LinkedHashMap<>();
    for (StatusCode status :
        texts.stream().flatMap(text -> parse(text).stream()).distinct().toList()) {
      rules.put(
          Families.find(status.family()).orElseThrow().handbook().spellings(status),
          of(status, graphs).named().stream().map(Rule::id).toList());
    }
    return rules;
  }

  /** Looks a status up in the graphs of every family whose devices report it. */
  public static Producers of(StatusCode status, Checker checker) {
    return of(status, new Graphs(checker));
  }

  private static Producers of(StatusCode status, Graphs graphs) {
    Set<Set<String>> named = new HashSet<>();
    Set<Set<String>> unnamed = new HashSet<>();
    for (Family<?> family : Families.all()) {
      if (family.protocol().family().equals(status.family())) {
        collect(status, family, graphs, named, unnamed);
      }
    }
    List<Rule> exact = essential(named);
    return new Producers(
        exact, essential(unnamed).stream().filter(rule -> !exact.contains(rule)).toList());
  }

  private static void collect(
      StatusCode status,
      Family<?> family,
      Graphs graphs,
      Set<Set<String>> named,
      Set<Set<String>> unnamed) {
    Handbook handbook = family.handbook();
    Adapter words = handbook.words(handbook.models().get(0));
    for (StateGraph graph : graphs.get(family, handbook.models(status))) {
      for (int index = 0; index < graph.labels(); index++) {
        Value label = graph.label(index);
        Value response = label.field("response");
        if (Steps.tested(label).contains(SEVERAL_ERRORS)) {
          continue;
        }
        for (String field : status.fields()) {
          if (response.has(field) && handbook.isAbout(response, field)) {
            Value given = Value.record(Map.of(field, Value.of(status.code())));
            Value allowed = Value.record(Map.of(field, response.field(field)));
            if (given.equals(allowed)
                || (status.code().endsWith("xx") && words.accepts(given, allowed))) {
              named.add(constraining(label, field));
            } else if (words.accepts(allowed, given)) {
              unnamed.add(constraining(label, field));
            }
          }
        }
      }
    }
  }

  /** Returns a label's ids that constrain a field: its open points, if it has any. */
  private static Set<String> constraining(Value label, String field) {
    Catalogue catalogue = Families.rules();
    List<String> ids =
        Steps.tested(label).stream().filter(id -> catalogue.about(id).contains(field)).toList();
    Set<String> open =
        Steps.outcomes(label).stream()
            .map(pair -> pair.get(0))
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
    return Families.rules().all().stream().filter(rule -> ids.contains(rule.id())).toList();
  }
}
