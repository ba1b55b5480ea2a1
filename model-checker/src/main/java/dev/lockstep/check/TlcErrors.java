package dev.lockstep.check;

import static java.util.stream.Collectors.joining;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Boils TLC's and SANY's complaints down, and tells faults in the input from faults of the run. */
final class TlcErrors {
  private static final Pattern NOT_THE_INPUT =
      Pattern.compile(
          "StackOverflowError|OutOfMemoryError|IOException|FileNotFoundException|NullPointerException|AssertionError|TLC bug|out of memory");
  private static final Pattern SYNTAX =
      Pattern.compile("(?:Encountered (\".*\")|Lexical error) at line (\\d+), column (\\d+)(.*)");
  private static final Pattern PARSING = Pattern.compile("Parsing file .*?(\\w+)\\.tla");
  private static final Pattern MISSING =
      Pattern.compile("Cannot find source file for module (\\w+) imported in module (\\w+)");
  private static final Pattern SEMANTIC =
      Pattern.compile(
          "\\*\\*\\* (?:Errors|Abort messages): \\d+\\s+((?s).*?)(?:\\n\\*\\*\\* |\\nSemantic processing|\\nStarting\\.\\.\\.|\\z)");

  private TlcErrors() {}

  static CheckerException whileParsing(Throwable thrown, String printed) {
    Matcher syntax = SYNTAX.matcher(printed);
    Matcher missing = MISSING.matcher(printed);
    Matcher semantic = SEMANTIC.matcher(printed);
    if (syntax.find()) {
      String module =
          PARSING
              .matcher(printed)
              .results()
              .reduce((a, b) -> b)
              .map(file -> file.group(1))
              .orElse("");
      String what =
          syntax.group(1) != null
              ? "unexpected " + syntax.group(1)
              : syntax.group(4).replaceFirst("^\\W+", "");
      return CheckerException.input(
          "line %s, col %s of module %s: syntax error: %s"
              .formatted(syntax.group(2), syntax.group(3), module, what.strip()));
    }
    if (missing.find()) {
      return CheckerException.input(
          "%s uses the module %s, which is neither in its folder nor a standard module of this TLC"
              .formatted(missing.group(2), missing.group(1)));
    }
    if (semantic.find()) {
      return CheckerException.input(
          tidy(
              semantic
                  .group(1)
                  .replaceAll("(of module \\w+)\n\n", "$1: ")
                  .replace("Unknown location", "")));
    }
    if (String.valueOf(thrown.getMessage()).contains("Module-Table lookup failure")) {
      return CheckerException.input(
          "there is no module here with the name of the file, between lines like ---- MODULE Name ---- and ====");
    }
    if (thrown instanceof VirtualMachineError || thrown.getMessage() == null) {
      return CheckerException.failure("TLC failed while reading the model: " + thrown);
    }
    return of(thrown.getMessage());
  }

  /** Returns the error that TLC's messages describe. */
  static CheckerException of(String text) {
    String message =
        tidy(
            text.replaceAll(
                    "TLC threw an unexpected exception\\.\\s+This was probably caused by an error in the spec or model\\.\\s+(See the User Output or TLC Console for clues to what happened\\.\\s+)?",
                    "")
                .replaceAll("The exception was a [\\w.$]+\\s*:? ?", "")
                .replaceAll(
                    "\\b(?:java\\.lang|util|tlc2)\\.[\\w.$]*(?:Runtime|Eval)Exception: ", ""));
    return NOT_THE_INPUT.matcher(text).find()
        ? CheckerException.failure(message)
        : CheckerException.input(message);
  }

  private static String tidy(String text) {
    return text.lines()
        .filter(line -> !line.isBlank())
        .map(String::stripTrailing)
        .limit(24)
        .collect(joining("\n"));
  }
}
