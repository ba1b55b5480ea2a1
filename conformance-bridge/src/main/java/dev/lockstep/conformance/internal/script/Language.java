package dev.lockstep.conformance.internal.script;

import dev.lockstep.conformance.tools.results.BadLine;
import dev.lockstep.conformance.tools.text.Nearest;
import dev.lockstep.conformance.tools.text.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The words for one family of devices. */
public abstract class Language {
  private final List<Verb<Host>> verbs = new ArrayList<>();

  /**
   * Adds to a family's own words those that every language has.
   *
   * @param results the forms of what can be expected, beside a status and a rule
   */
  protected <H extends Host> Language(Class<H> host, List<Verb<H>> own, String results) {
    own.forEach(verb -> verbs.add(verb.on(host)));
    verbs.add(
        keyword(
            "expect success|error|STATUS|rule ID|" + results + " [or ...]",
            "States what the last answer was"));
    verbs.add(
        keyword("port|initiator N [COMMAND]", "Sends one command, or all that follow, there"));
    verbs.add(keyword("state", "Shows what the answers so far imply; sends nothing"));
    verbs.add(keyword("version 1", "Names the format of a script, before anything else in it"));
  }

  /**
   * Reads the value that is expected of a field of {@link Outcome}, unless there is no such field.
   */
  public abstract Optional<String> field(String name, Arguments words);

  /**
   * Returns the test for a status as the user has written it.
   *
   * @throws BadLine if it is none
   */
  public abstract Predicate<String> status(String word);

  /** Returns whether its rules are all known before a script is run. */
  public boolean hasKnownRules() {
    return true;
  }

  public abstract boolean succeeded(Outcome outcome);

  /** Returns the values that can be expected of a field, if they are words. */
  protected List<String> values(String field) {
    return List.of();
  }

  /** Takes out what a pasted command has for its program, and returns any node named there. */
  public Optional<String> takeProgram(List<String> words) {
    return Optional.empty();
  }

  /** Returns the port that the name of a device node suggests. */
  public OptionalInt portOf(String node) {
    return OptionalInt.empty();
  }

  /** Returns the words of a statement, with stars in place of any secret. */
  public List<String> withoutSecrets(List<String> words) {
    return words;
  }

  /**
   * Takes out the first word if it is a program's name or path, and more follow. The name is a
   * regular expression.
   */
  public static void skip(String program, List<String> words) {
    if (words.size() > 1 && words.get(0).matches("(?i)(.*/)?(" + program + ")")) {
      words.remove(0);
    }
  }

  /** Returns the complaint about a word that is no status. */
  protected static BadLine noResult(String word, String examples) {
    return new BadLine(BadLine.quoted(word) + " is no result; a status is written as " + examples);
  }

  /** Returns a line for each word, or the form and meaning of the word nearest to this one. */
  public List<String> help(Optional<String> word) {
    return word.map(this::nearest)
        .map(verb -> List.of(verb.form(), "  " + verb.meaning()))
        .orElseGet(
            () ->
                Table.aligned(
                    verbs.stream()
                        .map(verb -> verb.names().get(0) + "\t" + verb.meaning())
                        .toList()));
  }

  /** Returns the form and the meaning of every word. */
  public List<String> manual() {
    return verbs.stream().flatMap(verb -> Stream.of(verb.form(), "  " + verb.meaning())).toList();
  }

  /** Returns the words that may follow these, of which the first few may be a program's name. */
  public List<String> completions(List<String> before) {
    if (String.join(" ", before).matches("(?i)expect( .* or)? \\w+")) {
      List<String> values = values(before.get(before.size() - 1).toLowerCase(Locale.ROOT));
      if (!values.isEmpty()) {
        return values;
      }
    }
    return before.stream()
        .flatMap(word -> find(word).stream())
        .filter(verb -> !verb.names().contains("port"))
        .findFirst()
        .map(Verb::completions)
        .orElseGet(this::names);
  }

  public Optional<Verb<Host>> find(String word) {
    String name = word.toLowerCase(Locale.ROOT);
    return verbs.stream().filter(verb -> verb.names().contains(name)).findFirst();
  }

  public Verb<Host> nearest(String word) {
    return find(Nearest.to(word, names())).orElseThrow();
  }

  /** Returns whether a word is near enough to one of these to be a slip for it. */
  public boolean hasWordNear(String word) {
    return Nearest.isNear(word, Nearest.to(word, names()));
  }

  private List<String> names() {
    return verbs.stream().flatMap(verb -> verb.names().stream()).toList();
  }

  /** Returns a word that the parser deals with itself, and that cannot stand for a command. */
  private static Verb<Host> keyword(String form, String meaning) {
    return new Verb<>(
        form,
        meaning,
        arguments -> {
          throw new BadLine("a command must follow");
        });
  }
}
