package dev.lockstep.conformance.tools.explain;

import dev.lockstep.check.Model;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.tools.results.Formula;
import dev.lockstep.conformance.tools.results.Rule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Cuts the formulas that state a rule out of the specifications. */
public final class Formulas {
  private final Map<String, List<String>> files = new LinkedHashMap<>();

  /** Reads the specifications of some families. */
  public Formulas(List<Family<?>> families) {
    families.forEach(
        family ->
            family
                .sources()
                .forEach((name, file) -> files.computeIfAbsent(name, unused -> read(file))));
  }

  private static List<String> read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns an entry's TLA+ definitions, and then its Alloy assertions, as far as they are found.
   */
  public List<Formula> of(Rule rule) {
    List<Formula> formulas = new ArrayList<>();
    rule.properties().forEach(name -> definition(name).ifPresent(formulas::add));
    rule.assertions()
        .forEach(
            name ->
                find("Alloy", ".als", name, "(assert|check) " + Pattern.quote(name) + "\\b")
                    .ifPresent(formulas::add));
    return List.copyOf(formulas);
  }

  private Optional<Formula> definition(String name) {
    return find(
        "TLA+",
        ".tla",
        name,
        Pattern.quote(name.substring(name.lastIndexOf('!') + 1))
            + "\\s*(\\(.*\\))?\\s*(==|\u225c)");
  }

  /**
   * Returns the invariants and properties that a model checks. One that is only a conjunction of
   * others is replaced by them.
   */
  public List<String> checkedBy(Model model) {
    try {
      String config = model.config().isEmpty() ? "" : Files.readString(model.config().get());
      return Stream.of(config.split("\\b(INVARIANTS?|PROPERTY|PROPERTIES)\\s+"))
          .skip(1)
          .flatMap(names -> Stream.of(names.strip().split("\\s+")))
          .flatMap(name -> conjuncts(name).stream())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<String> conjuncts(String name) {
    String text = definition(name).map(Formula::text).orElse("==");
    String body = text.substring(text.indexOf("==") + 2).strip();
    return body.matches("(/\\\\ \\w+\\s*)+")
        ? List.of(body.substring(3).split("\\s*/\\\\ "))
        : List.of(name);
  }

  private Optional<Formula> find(String language, String extension, String name, String opening) {
    Pattern start = Pattern.compile(opening);
    for (Map.Entry<String, List<String>> file : files.entrySet()) {
      List<String> lines = file.getKey().endsWith(extension) ? file.getValue() : List.of();
      for (int at = 0; at < lines.size(); at++) {
        if (start.matcher(lines.get(at)).lookingAt()) {
          int first = withComment(lines, at);
          String text = String.join("\n", lines.subList(first, end(lines, at, name)));
          return Optional.of(new Formula(language, name, file.getKey(), first + 1, text));
        }
      }
    }
    return Optional.empty();
  }

  private static int withComment(List<String> lines, int definition) {
    int first = definition;
    while (first > 0 && lines.get(first - 1).matches("(\\\\\\*|\\(\\*|//).*")) {
      first--;
    }
    return first;
  }

  /** A definition goes on over indented lines, and in Alloy over its brace and its command. */
  private static int end(List<String> lines, int definition, String name) {
    int end = definition + 1;
    while (end < lines.size()
        && lines.get(end).matches("(\\s+\\S|}|check " + Pattern.quote(name) + "\\b).*")) {
      end++;
    }
    return end;
  }
}
