package dev.lockstep.check.internal.tlc.diagnose;

import static java.util.stream.Collectors.joining;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.internal.tla.CommunityModules;
import dev.lockstep.check.internal.tla.TlaSources;
import dev.lockstep.check.internal.tla.UnicodeSymbols;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tlc2.output.EC;
import tlc2.output.MP;
import tlc2.output.Message;
import tlc2.output.OutputCollector;

/** Boils TLC's and SANY's complaints down, and tells faults in the input from faults of the run. */
public final class TlcErrors {
  private static final int LONGEST_LINE = 500;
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

  private static final Pattern CHARACTER_CODE = Pattern.compile("\" \\((\\d+)\\), after");
  private static final Pattern NESTING =
      Pattern.compile(
          "(?s)(The error occurred when TLC was evaluating the nested|TLC was unable to fingerprint).*");
  private static final Pattern PLACE =
      Pattern.compile(
          "[Ll]ine (\\d+), col(?:umn)? (\\d+) to line \\d+, col(?:umn)? \\d+ (?:of module|in) (\\w+)");

  private TlcErrors() {}

  /** Returns the errors that TLC has printed so far. */
  public static List<Message> reported() {
    return OutputCollector.getAllMessages().stream()
        .filter(
            message ->
                message.getMessageClass() == MP.ERROR || message.getMessageClass() == MP.TLCBUG)
        .toList();
  }

  public static CheckerException whileParsing(Throwable thrown, String printed) {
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
          syntax.group(1) != null ? "unexpected " + syntax.group(1) : lexicalFault(syntax.group(4));
      return CheckerException.input(
          "line %s, col %s of module %s: syntax error: %s"
              .formatted(syntax.group(2), syntax.group(3), module, what.strip()));
    }
    if (missing.find()) {
      return CheckerException.input(missing.group());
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
  public static CheckerException of(List<Message> errors) {
    return of(
        errors.stream()
            .filter(message -> message.getMessageCode() != EC.TLC_BEHAVIOR_UP_TO_THIS_POINT)
            .map(message -> MP.getMessage(message.getMessageCode(), message.getParameters()))
            .distinct()
            .collect(joining("\n")));
  }

  /** Returns what was thrown out of the bundled TLC as an error of ours. */
  public static CheckerException of(RuntimeException thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof CheckerException ours) {
        return ours;
      }
    }
    return of(thrown.toString());
  }

  /**
   * Returns an error of the bundled TLC, which may be for want of a Community Module's Java code.
   */
  public static CheckerException of(String text) {
    CheckerException error = inWords(text);
    return PLACE
        .matcher(text)
        .results()
        .map(place -> place.group(3))
        .filter(CommunityModules::include)
        .findFirst()
        .map(
            module ->
                CheckerException.failure(
                    error.getMessage()
                        + "\nThis arose in a TLA+ definition of the module "
                        + module
                        + ", whose Java part is missing: the bundled TLC cannot load it. "
                        + CommunityModules.ADVICE
                        + "."))
        .orElse(error);
  }

  /** Returns an error of any TLC. */
  public static CheckerException inWords(String text) {
    if (text.contains("StackOverflowError")) {
      return CheckerException.failure(
          "TLC ran out of stack. A recursion may have no end. Or an action may have a \\A over a very large set, for each element of which"
              + " TLC goes one level deeper: write it as (\\A ...) = TRUE.");
    }
    String message =
        culprit(text)
            + tidy(
                NESTING
                    .matcher(text)
                    .replaceFirst("")
                    .replaceAll(
                        "TLC threw an unexpected exception\\.\\s+This was probably caused by an error in the spec or model\\.\\s+(See the User Output or TLC Console for clues to what happened\\.\\s+)?",
                        "")
                    .replaceAll("The exception was a [\\w.$]+\\s*:? ?", "")
                    .replaceAll(
                        "\\b(?:java\\.lang|util|tlc2)\\.[\\w.$]*(?:Runtime|Eval)Exception: ", ""));
    return NOT_THE_INPUT.matcher(text).find()
        ? CheckerException.failure(message)
        : CheckerException.input(message);
  }

  /** Of the nested expressions that TLC lists, the innermost of the author's is the one to see. */
  private static String culprit(String text) {
    Matcher nesting = NESTING.matcher(text);
    List<MatchResult> places = nesting.find() ? ownPlaces(nesting.group()) : List.of();
    return places.stream()
        .reduce((outer, inner) -> inner)
        .or(() -> ownPlaces(text).stream().findFirst().filter(place -> place.start() > 0))
        .map(
            place ->
                "line %s, col %s of module %s: "
                    .formatted(place.group(1), place.group(2), place.group(3)))
        .orElse("");
  }

  private static List<MatchResult> ownPlaces(String text) {
    return PLACE
        .matcher(text)
        .results()
        .filter(
            place ->
                !TlaSources.isStandard(place.group(3)) && !CommunityModules.include(place.group(3)))
        .toList();
  }

  private static String lexicalFault(String text) {
    return CHARACTER_CODE
        .matcher(text)
        .results()
        .findFirst()
        .flatMap(code -> UnicodeSymbols.explain(Integer.parseInt(code.group(1))))
        .orElse(text.replaceFirst("^\\W+", ""));
  }

  private static String tidy(String text) {
    return text.lines()
        .filter(line -> !line.isBlank())
        .map(String::stripTrailing)
        .map(line -> line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + " ..." : line)
        .limit(24)
        .collect(joining("\n"));
  }
}
