package dev.lockstep.cli.internal.check;

import static java.util.stream.Collectors.joining;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lists and chooses models, and the commands of Alloy models, by name. */
public final class ModelNames {
  private ModelNames() {}

  /** Returns the name that each result would have. */
  public static List<String> of(List<Model> models, Checker checker) {
    return models.stream()
        .flatMap(
            model ->
                model.config().isPresent()
                    ? Stream.of(model.name())
                    : checker.commands(model).stream().map(command -> model + ":" + command))
        .toList();
  }

  /**
   * Returns what any of the patterns matches, or everything if there are none. A pattern stands for
   * whole models if it matches any, and otherwise for commands.
   *
   * @throws IllegalArgumentException if a pattern matches nothing
   */
  static List<Model> select(List<Model> models, List<String> patterns, Checker checker) {
    Set<String> wanted = new HashSet<>();
    patterns.forEach(pattern -> wanted.addAll(matching(pattern, models, checker)));
    List<Model> chosen = new ArrayList<>();
    for (Model model : models) {
      if (patterns.isEmpty() || wanted.contains(model.name())) {
        chosen.add(model);
      } else if (model.config().isEmpty()
          && wanted.stream().anyMatch(name -> name.startsWith(model + ":"))) {
        String[] commands =
            checker.commands(model).stream()
                .filter(command -> wanted.contains(model + ":" + command))
                .toArray(String[]::new);
        if (commands.length > 0) {
          chosen.add(model.withCommands(commands));
        }
      }
    }
    return chosen;
  }

  private static List<String> matching(String pattern, List<Model> models, Checker checker) {
    List<String> found =
        models.stream().map(Model::name).filter(name -> matches(pattern, name)).toList();
    if (found.isEmpty()) {
      int colon = pattern.lastIndexOf(':');
      String file = colon < 0 ? "*" : pattern.substring(0, colon);
      List<Model> alloy =
          models.stream()
              .filter(model -> model.config().isEmpty() && matches(file, model.name()))
              .toList();
      found =
          of(alloy, checker).stream()
              .filter(name -> matches(file + ":" + pattern.substring(colon + 1), name))
              .toList();
    }
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "No model or command is named " + pattern + ". See the names with --list");
    }
    return found;
  }

  private static boolean matches(String pattern, String name) {
    return name.matches(
        Arrays.stream(pattern.split("\\*", -1)).map(Pattern::quote).collect(joining(".*")));
  }
}
