package dev.lockstep.conformance.internal.script;

import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.catalogue.Rule;
import dev.lockstep.conformance.internal.explain.StatusCode;
import dev.lockstep.conformance.internal.tape.Reply;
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
final class Expectation {
  private static final String ANY = "expect success|error|STATUS|rule ID|";
  static final String NVME =
      ANY + "value N|bp0 STATE|bp1 STATE|active bp0|bp1|image NAME|result NN|held [or ...]";
  static final String TAPE = ANY + "bits BIT...|none|wp 0|1|block N [or ...]";

  /** The lock states in the order of their values in Get Features, from 1. */
  static final List<String> STATES = List.of("unlocked", "locked", "until-power-cycle", "rpmb");

  private final List<BiPredicate<Outcome, List<String>>> alternatives = new ArrayList<>();
  private final Set<String> subjects = new LinkedHashSet<>();
  private final boolean nvme;

  Expectation(boolean nvme, List<String> words) {
    this.nvme = nvme;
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
    List<String> fields =
        nvme
            ? List.of("value", "bp0", "bp1", "active", "image", "result")
            : List.of("bits", "wp", "block");
    subjects.add(fields.contains(first) || first.equals("rule") ? first : "status");
    if (fields.contains(first)) {
      String value = field(first, words);
      return (outcome, rules) -> value.equalsIgnoreCase(outcome.fields().get(first));
    } else if (first.equals("rule")) {
      List<String> ids = Catalogue.bundled().all().stream().map(Rule::id).toList();
      String id = Arguments.choice(words.word("the id"), ids);
      return (outcome, rules) -> rules.contains(id);
    }
    Predicate<Outcome> status = status(first.equals("status") ? words.word("the status") : first);
    return (outcome, rules) -> status.test(outcome);
  }

  private static String field(String name, Arguments words) {
    return switch (name) {
      case "value" -> String.format("%02Xh", Arguments.number(words.word("N"), Arguments.DWORD));
      case "bp0", "bp1" -> state(words.word("the state"));
      case "active" -> words.oneOf("bp0", "bp1");
      case "image" -> Image.name(words.word("the name"));
      case "result" ->
          StatusCode.parse("rpmb " + words.word("the result"))
              .filter(code -> code.kind() == StatusCode.Kind.RPMB)
              .orElseThrow(() -> new BadLine("a result is two hex digits, such as 05"))
              .code();
      case "wp" -> words.oneOf("0", "1");
      case "block" -> Long.toString(Arguments.number(words.word("N"), Arguments.DWORD));
      default -> Reply.words(TapeVerbs.bits(words.rest(), true));
    };
  }

  /** Returns the lock state that a word names. */
  static String state(String word) {
    return word.matches("(?i)lupc|locked-until-power-cycle")
        ? STATES.get(2)
        : Arguments.choice(word, STATES);
  }

  private Predicate<Outcome> status(String word) {
    String upper = word.toUpperCase(Locale.ROOT);
    if (upper.matches("SUCCESS|GOOD|OK")) {
      return Outcome::succeeded;
    } else if (upper.equals("ERROR")) {
      return outcome -> !outcome.succeeded() && !outcome.status().matches("|held");
    } else if (nvme && upper.equals("HELD")) {
      return outcome -> outcome.status().equals("held");
    } else if (!nvme && upper.matches("\\p{XDigit}/(\\p{XDigit}{2}|XX)/XX")) {
      return outcome -> outcome.status().matches(upper.replace('X', '.'));
    }
    String code =
        StatusCode.parse(word)
            .filter(one -> one.kind() == (nvme ? StatusCode.Kind.NVME : StatusCode.Kind.SCSI))
            .orElseThrow(
                () ->
                    new BadLine(
                        BadLine.quoted(word)
                            + " is no result; a status is written as "
                            + (nvme ? "1/0E or 0x410e" : "7/27/04 or 7/27/xx")))
            .code();
    return outcome -> outcome.status().equals(code);
  }
}
