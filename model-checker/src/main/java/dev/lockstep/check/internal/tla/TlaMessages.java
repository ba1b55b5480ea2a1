package dev.lockstep.check.internal.tla;

import static java.util.stream.Collectors.joining;

import dev.lockstep.check.Verdict;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.source.Source;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Restates TLC's messages, which are about its copy of a model, in terms of the author's files. */
public final class TlaMessages {
  private static final Pattern SPAN =
      Pattern.compile(
          "[Ll]ine (\\d+), col(?:umn)? (\\d+)(?: to line \\d+, col(?:umn)? \\d+)? (?:of module|in) (\\w+)");
  private static final Pattern NEXT_COMPLAINT =
      Pattern.compile("\\n(?=line \\d+, col .*? of module \\w+: )");
  private static final Pattern CONFIG_LINE =
      Pattern.compile("TLC found an error in the configuration file at line (\\d+)\\s*");
  private static final Pattern CONFIG_NAME =
      Pattern.compile(
          "(\\w+) specified in the configuration|identifier (\\w+)|substitutes (?:for|constant) (\\w+) with (?!the)|(?:property|requires) (\\w+)");
  private static final Pattern UNSET = Pattern.compile("constant parameter (\\w+) is not assigned");
  private static final Pattern MISSING =
      Pattern.compile("Cannot find source file for module (\\w+) imported in module (\\w+)");
  private static final Pattern UNDEFINED =
      Pattern.compile("is not defined|Unknown operator|undefined identifier");

  private static final Pattern ARITHMETIC =
      Pattern.compile("definition of symbol '([-+*<>%]|\\.\\.|-\\.|\\\\[lg]eq)'");

  private final TlaSources sources;

  public TlaMessages(TlaSources sources) {
    this.sources = sources;
  }

  /** Returns a finding in terms of the author's files, with what became of their PlusCal. */
  public Finding restate(Finding finding) {
    Modules modules = sources.modules();
    String message = finding.badInput() ? explain(finding.message()) : quote(finding.message());
    return finding
        .withMessage(message)
        .withWarnings(finding.warnings().stream().map(this::locate).toList())
        .plusWarnings(modules.remarksOnPlusCal(PlusCal.State.STALE))
        .plusWarnings(
            (finding.verdict() == Verdict.VACUOUS
                    ? faultyAlgorithms()
                    : modules.remarksOnPlusCal(PlusCal.State.FAULTY))
                .stream().filter(fault -> !message.contains(fault)).toList())
        .plusNotes(modules.remarksOnPlusCal(PlusCal.State.UNTRANSLATED));
  }

  /** Rewrites the places in a message as {@code file:line:column}. */
  private String locate(String message) {
    return SPAN.matcher(message).replaceAll(span -> Matcher.quoteReplacement(place(span)));
  }

  /** Locates each complaint in a message, and quotes the line that it is about. */
  private String quote(String message) {
    return Arrays.stream(NEXT_COMPLAINT.split(message))
        .map(
            part ->
                locate(part)
                    + SPAN.matcher(part).results().findFirst().map(this::excerpt).orElse(""))
        .collect(joining("\n"));
  }

  /** Starts an error with the place at fault, and names the cause where TLC does not. */
  private String explain(String error) {
    Matcher missing = MISSING.matcher(error);
    if (missing.find()) {
      return missingModule(
          missing.group(1),
          sources
              .modules()
              .get(missing.group(2))
              .map(ModuleCopy::source)
              .orElse(sources.modules().root()));
    }
    String text = SPAN.matcher(error).find() ? quote(error) : withoutPlace(error);
    if (ARITHMETIC.matcher(error).find()) {
      return text
          + "\nArithmetic needs the line EXTENDS Naturals, or Integers, at the top of the module.";
    }
    return UNDEFINED.matcher(error).find()
        ? String.join("\n", Stream.concat(faultyAlgorithms().stream(), Stream.of(text)).toList())
        : text;
  }

  private List<String> faultyAlgorithms() {
    return Stream.of(PlusCal.State.FAULTY, PlusCal.State.UNTRANSLATABLE)
        .flatMap(state -> sources.modules().remarksOnPlusCal(state).stream())
        .toList();
  }

  private String withoutPlace(String error) {
    Source config = sources.config().source();
    Matcher line = CONFIG_LINE.matcher(error);
    if (line.find()) {
      return config.complaint(Integer.parseInt(line.group(1)), 1, line.replaceFirst(""));
    }
    Matcher unset = UNSET.matcher(error);
    if (unset.find()) {
      for (Source module : sources.modules().all().map(ModuleCopy::source).toList()) {
        Optional<Integer> declared = indexOf(unset.group(1), "CONSTANTS?", module);
        if (declared.isPresent()) {
          return module.complaint(
              declared.get(), unset.group(1) + " has no value in " + config.path());
        }
      }
    }
    return CONFIG_NAME
        .matcher(error)
        .results()
        .flatMap(name -> sources.config().find(matchedGroup(name)).stream())
        .findFirst()
        .map(index -> config.complaint(index, error.replace("file\nis", "file is")))
        .orElse(
            (error.contains("configuration file") ? config : sources.modules().root()).path()
                + ": "
                + error);
  }

  private static String missingModule(String name, Source user) {
    String cause = "is not in this folder or a library, and is not a standard module";
    if (CommunityModules.needsJava(name)) {
      cause =
          "comes with the Community Modules or a later TLC, and needs Java code that this TLC lacks. "
              + CommunityModules.ADVICE;
    } else if (CommunityModules.include(name)) {
      cause =
          "is one of the Community Modules, which this TLC lacks. Name their jar, or a folder that holds their .tla files, with --library";
    } else if (name.equals("TLAPS") || name.endsWith("Theorems") || name.endsWith("Induction")) {
      cause =
          "is not in this folder or a library. If it is the proof system's, name that library with --library";
    }
    String message = "the module " + name + " " + cause;
    return indexOf(name, "EXTENDS|INSTANCE", user)
        .map(index -> user.complaint(index, message))
        .orElse(user.path() + ": " + message);
  }

  /** Finds a name in the declaration that a keyword opens. */
  private static Optional<Integer> indexOf(String name, String keyword, Source module) {
    Matcher found =
        Pattern.compile("\\b(?:" + keyword + ")\\b[^=]*?\\b(" + name + ")\\b")
            .matcher(module.text());
    return found.find() ? Optional.of(found.start(1)) : Optional.empty();
  }

  private static String matchedGroup(MatchResult match) {
    int group = 1;
    while (match.group(group) == null) {
      group++;
    }
    return match.group(group);
  }

  private String place(MatchResult span) {
    int line = Integer.parseInt(span.group(1));
    if (span.group(3).equals(Constants.MODULE)) {
      return sources.constants().describe(line);
    }
    return sources
        .modules()
        .get(span.group(3))
        .map(module -> module.place(line, Integer.parseInt(span.group(2))))
        .orElse("line " + line + " of the module " + span.group(3));
  }

  private String excerpt(MatchResult span) {
    return sources
        .modules()
        .get(span.group(3))
        .map(
            module ->
                module.excerpt(Integer.parseInt(span.group(1)), Integer.parseInt(span.group(2))))
        .orElse("");
  }
}
