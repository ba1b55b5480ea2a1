package dev.lockstep.conformance.tools.script;

import dev.lockstep.conformance.internal.script.Action;
import dev.lockstep.conformance.internal.script.Arguments;
import dev.lockstep.conformance.internal.script.DataFiles;
import dev.lockstep.conformance.internal.script.Host;
import dev.lockstep.conformance.internal.script.Language;
import dev.lockstep.conformance.internal.script.Verb;
import dev.lockstep.conformance.tools.results.BadLine;
import dev.lockstep.conformance.tools.text.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads statements, a line at a time. It remembers the chosen port from line to line. */
public final class Parser {
  private static final int MOST_PORT = 255;
  private static final Pattern PORT = Pattern.compile("(?i)port|initiator");
  private static final Set<String> SENDS_NOTHING = Set.of("version", "state", "expect");

  /** What an expectation would be about. */
  private enum Last {
    NOTHING,
    EVENT,
    COMMAND
  }

  private final Language language;
  private DataFiles files = new DataFiles();
  private int chosen;
  private boolean begun;
  private boolean otherVersion;
  private Last last = Last.NOTHING;

  /** Starts at the top of a script. */
  public Parser(Language language) {
    this.language = language;
  }

  /**
   * Returns the statements of a line.
   *
   * @throws BadLine with the cause, and the nearest valid form on a line of its own
   */
  public List<Statement> parse(long line, String text) {
    List<Statement> statements = new ArrayList<>();
    for (List<String> words : Tokens.of(text)) {
      try {
        statement(line, words).ifPresent(statements::add);
      } finally {
        begun = true;
      }
    }
    return statements;
  }

  /** Returns a line for each word, or the form and meaning of the word nearest to this one. */
  public List<String> help(Optional<String> word) {
    return language.help(word);
  }

  /** Returns the form and the meaning of every word. */
  public List<String> manual() {
    return language.manual();
  }

  /** Returns the words that may follow these. */
  public List<String> completions(List<String> before) {
    return language.completions(before);
  }

  /** Returns the port that commands go to unless they name another. */
  public int port() {
    return chosen;
  }

  /** Starts afresh on a port, as for the next line at a prompt. Files will be read again. */
  public void resumeAt(int port) {
    chosen = port;
    files = new DataFiles();
  }

  /** Returns whether the script is of a version whose further lines cannot be understood. */
  boolean hasOtherVersion() {
    return otherVersion;
  }

  private Optional<Statement> statement(long line, List<String> all) {
    List<String> words = new ArrayList<>(all);
    boolean numbered = PORT.matcher(words.get(0)).matches();
    int number = numbered ? explained("port", () -> takePort(words)) : chosen;
    if (words.isEmpty()) {
      chosen = number;
      return Optional.empty();
    }
    Optional<String> node = takeProgramAndNode(words);
    Port port = new Port(number, node, node.map(language::portOf).orElse(OptionalInt.empty()));
    if (numbered && port.node().isPresent()) {
      throw new BadLine("name a port or a device node, not both");
    }
    String first = words.remove(0);
    String text = Printable.excerpt(String.join(" ", language.withoutSecrets(all)), 200);
    return explained(first, () -> body(line, text, port, first, words));
  }

  private Optional<Statement> body(
      long line, String text, Port port, String first, List<String> words) {
    // The expectation after a bad command is not at fault too.
    if (!SENDS_NOTHING.contains(first.toLowerCase(Locale.ROOT))) {
      last = Last.COMMAND;
    }
    Verb<Host> verb =
        language
            .find(first)
            .orElseThrow(() -> new BadLine("there is no command " + BadLine.quoted(first)));
    Arguments arguments = new Arguments(verb.options(), words, files);
    Optional<Action<Host>> action = Optional.empty();
    Optional<Expectation> expectation = Optional.empty();
    switch (verb.names().get(0)) {
      case "version" -> {
        version(arguments);
        return Optional.empty();
      }
      case "expect" -> expectation = Optional.of(expectation(arguments));
      case "state" -> arguments.finish();
      default -> action = Optional.of(verb.parse(arguments));
    }
    arguments.finish();
    if (action.isPresent() && !action.get().answered()) {
      last = Last.EVENT;
    }
    return Optional.of(new Statement(line, text, port, action, expectation));
  }

  private Expectation expectation(Arguments arguments) {
    Expectation expectation = new Expectation(language, arguments.rest());
    if (last == Last.NOTHING) {
      throw new BadLine("expect must come after the command whose answer it states");
    } else if (last == Last.EVENT && expectation.needsAnswer()) {
      throw new BadLine("an event has no answer, so only a rule can be expected of it");
    }
    return expectation;
  }

  private void version(Arguments arguments) {
    String version = arguments.word("the version");
    if (begun) {
      throw new BadLine("the version must come first");
    } else if (!version.equals("1")) {
      otherVersion = true;
      throw new BadLine("this Lockstep reads scripts of version 1, not " + BadLine.quoted(version));
    }
    arguments.finish();
  }

  private static int takePort(List<String> words) {
    if (words.size() < 2) {
      throw new BadLine("the number is missing");
    }
    words.remove(0);
    return (int) Arguments.number(words.remove(0), MOST_PORT);
  }

  /** Takes out what a pasted command has for the shell, and returns the node that it names. */
  private Optional<String> takeProgramAndNode(List<String> words) {
    Language.skip("\\$", words);
    Language.skip("sudo", words);
    Optional<String> named = language.takeProgram(words);
    if (named.isPresent()) {
      return named;
    }
    for (int at = 1; at < words.size(); at++) {
      if (words.get(at).matches("(?is)/dev/.*") && !takesValue(words.get(0), words.get(at - 1))) {
        return Optional.of(words.remove(at));
      }
    }
    return Optional.empty();
  }

  private boolean takesValue(String verb, String word) {
    List<Verb.Option> known = language.find(verb).map(Verb::options).orElse(List.of());
    return Stream.concat(
            known.stream().filter(one -> word.equalsIgnoreCase("--" + one.name())),
            Arguments.byLetter(known, word.startsWith("-") ? word.substring(1) : "").stream())
        .anyMatch(Verb.Option::takesValue);
  }

  private <T> T explained(String verb, Supplier<T> parse) {
    try {
      return parse.get();
    } catch (BadLine e) {
      throw new BadLine(
          e.getMessage()
              + (language.hasWordNear(verb)
                  ? "\n  nearest valid form: " + language.nearest(verb).form()
                  : "\n  --words lists those that there are"));
    }
  }
}
