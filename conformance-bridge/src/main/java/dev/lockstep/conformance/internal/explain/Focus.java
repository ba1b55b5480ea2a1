package dev.lockstep.conformance.internal.explain;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Which step an example should end in, for the rules that take part in so many that the nearest
 * would show nothing. It only chooses among the transitions that the model labels with the rule.
 */
final class Focus {
  /** Patterns for the text of a label and of the state that it leaves. */
  private static final Map<String, Pattern> PATTERNS =
      Map.ofEntries(
          entry("WP-2", "moved |-> TRUE"),
          entry("WP-3", "moved |-> TRUE"),
          entry("WP-16", "moved |-> TRUE"),
          entry("RP-1", "enable |-> TRUE"),
          entry("RP-9", "moved |-> TRUE"),
          entry("UP-1", "read-register"),
          entry("UP-5", "moved |-> TRUE"),
          entry("UP-6", "action |-> 6", "status |-> \"0/00\""),
          entry("UP-7", "power-cycle"),
          entry("UP-8", "data |->"),
          entry("UP-10", "action |-> 4"),
          entry("UP-11", "data |->", "bp |-> 1"),
          entry("TP-1", "SWP"),
          entry("TP-3", "by reading"),
          entry("TP-6", "position=1"),
          entry("TP-7", "\"(load|insert)\"", "WP"),
          entry("TP-12", "\"saved\"", "saved=\\{\"SWP", "page=\\{\"AssocWP"),
          entry("TP-14", "power-cycle", "saved=\\{\"SWP"),
          entry("TP-16", "attention |-> \"6/2A/01"),
          entry("TP-17", "5/26/00"),
          entry("TP-22", "request-sense", "attention |-> \"6/"),
          entry("TP-23", "op |-> \"write\"", "7/27/"),
          entry("OPEN-9", "\"commit\""));

  private Focus() {}

  /** Returns the test of a label's text and its state's, if the rule has one. */
  static Optional<Predicate<String>> of(String id) {
    return Optional.ofNullable(PATTERNS.get(id)).map(pattern -> pattern.asMatchPredicate());
  }

  private static Map.Entry<String, Pattern> entry(String id, String... all) {
    String ahead =
        Arrays.stream(all)
            .map(part -> "(?=.*(" + part.replace("|->", "\\|->") + "))")
            .collect(joining());
    return Map.entry(id, Pattern.compile(ahead + ".*"));
  }
}
