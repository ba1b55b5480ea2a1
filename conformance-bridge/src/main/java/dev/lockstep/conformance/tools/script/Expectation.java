package dev.lockstep.conformance.tools.script;

import dev.lockstep.conformance.internal.family.Families;
import dev.lockstep.conformance.internal.script.Arguments;
import dev.lockstep.conformance.internal.script.DataFiles;
import dev.lockstep.conformance.internal.script.Language;
import dev.lockstep.conformance.internal.script.Outcome;
import dev.lockstep.conformance.tools.results.Rule;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A stated result, with its alternatives. */
public final class Expectation {

  private final List<BiPredicate<Outcome, List<String>>> alternatives = new ArrayList<>();
  private final Set<String> subjects = new LinkedHashSet<>();
  private final Language language;

  Expectation(Language language, List<String> words) {
    this.language = language;
    List<String> part = new ArrayList<>();
    for (String word : Stream.concat(words.stream(), Stream.of("or")).toList()) {
      if (word.equalsIgnoreCase("or")) {
        Arguments arguments = new Arguments(List.of(), part, new DataFiles());
        alternatives.add(alternative(arguments));
        arguments.finish();
        part.clear();
      } else {
        part.add(word);
      }
    }
  }

  boolean needsAnswer() {
    return !subjects.equals(Set.of("rule"));
  }

  /** Returns what was found instead, if no alternative is met. */
  Optional<String> miss(Outcome outcome, List<String> rules) {
    if (alternatives.stream().anyMatch(one -> one.test(outcome, rules))) {
      return Optional.empty();
    }
    List<String> found = new ArrayList<>();
    for (String subject : subjects) {
      String value =
          switch (subject) {
            case "rule" -> String.join(", ", rules);
            case "status" ->
                outcome.status()
                    + (outcome.fields().containsKey("result")
                        ? " with result " + outcome.fields().get("result")
                        : "");
            default -> outcome.fields().getOrDefault(subject, "");
          };
      found.add(
          value.isEmpty() ? "the answer shows no " + subject : "found " + subject + " " + value);
    }
    return Optional.of(String.join("; ", found));
  }

  private BiPredicate<Outcome, List<String>> alternative(Arguments words) {
    String first = words.word("the result").toLowerCase(Locale.ROOT);
    Optional<String> field = language.field(first, words);
    subjects.add(field.isPresent() || first.equals("rule") ? first : "status");
    if (field.isPresent()) {
      String value = field.get();
      return (outcome, rules) -> value.equalsIgnoreCase(outcome.fields().get(first));
    } else if (first.equals("rule")) {
      List<String> ids = Families.rules().all().stream().map(Rule::id).toList();
      String word = words.word("the id");
      String id = language.hasKnownRules() ? Arguments.choice(word, ids) : word;
      return (outcome, rules) -> rules.contains(id);
    }
    Predicate<Outcome> status = status(first.equals("status") ? words.word("the status") : first);
    return (outcome, rules) -> status.test(outcome);
  }

  private Predicate<Outcome> status(String word) {
    String upper = word.toUpperCase(Locale.ROOT);
    if (upper.matches("SUCCESS|GOOD|OK")) {
      return language::succeeded;
    } else if (upper.equals("ERROR")) {
      return outcome -> !language.succeeded(outcome) && outcome.isAnswer();
    }
    Predicate<String> status = language.status(word);
    return outcome -> status.test(outcome.status());
  }
}
