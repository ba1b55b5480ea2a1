package dev.lockstep.conformance.tools.explain;

import dev.lockstep.check.Model;
import dev.lockstep.conformance.internal.family.Families;
import dev.lockstep.conformance.tools.results.Formula;
import dev.lockstep.conformance.tools.results.Rule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Cuts the formulas that state a rule out of the bundled specifications. */
public final class Formulas {
  private final Map<String, List<String>> files = new TreeMap<>();

  /** Reads the bundled specifications. */
  public Formulas() {
    Families.all().stream().map(family -> family.models().folder()).distinct().forEach(this::read);
  }

  private void read(Path folder) {
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path file : tree.filter(f -> f.toString().matches(".*\\.(tla|als)")).toList()) {
        files.put(folder.relativize(file).toString().replace('\\', '/'), Files.readAllLines(file));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns an entry's TLA+ properties, and then its Alloy assertions. */
  public List<Formula> of(Rule rule) {
    List<Formula> formulas = new ArrayList<>();
    rule.properties().forEach(name -> formulas.add(find("TLA+", ".tla", name, name + "\\s*==")));
    rule.assertions()
        .forEach(
            name -> formulas.add(find("Alloy", ".als", name, "(assert|check) " + name + "\\b")));
    return List.copyOf(formulas);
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
    String text = find("TLA+", ".tla", name, name + "\\s*==").text();
    String body = text.substring(text.indexOf("==") + 2).strip();
    return body.matches("(/\\\\ \\w+\\s*)+")
        ? List.of(body.substring(3).split("\\s*/\\\\ "))
        : List.of(name);
  }

  private Formula find(String language, String extension, String name, String opening) {
    Pattern start = Pattern.compile(opening);
    for (Map.Entry<String, List<String>> file : files.entrySet()) {
      List<String> lines = file.getKey().endsWith(extension) ? file.getValue() : List.of();
      for (int at = 0; at < lines.size(); at++) {
        if (start.matcher(lines.get(at)).lookingAt()) {
          int first = withComment(lines, at);
          String text = String.join("\n", lines.subList(first, end(lines, at, name)));
          return new Formula(language, name, file.getKey(), first + 1, text);
        }
      }
    }
    throw new IllegalStateException("No bundled " + extension + " file defines " + name);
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
    while (end < lines.size() && lines.get(end).matches("(\\s+\\S|}|check " + name + "\\b).*")) {
      end++;
    }
    return end;
  }
}
