package dev.lockstep.conformance.internal.script;

import dev.lockstep.conformance.internal.Table;
import dev.lockstep.conformance.internal.explain.Nearest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The words for one family of devices.
 *
 * @param <H> the host of that family
 */
public final class Language<H> {
  private final boolean nvme;
  private final List<Verb<H>> verbs;

  /** Returns the language for an NVM subsystem. */
  public static Language<NvmeHost> nvme() {
    return new Language<>(true, NvmeVerbs.all());
  }

  /** Returns the language for a tape drive. */
  public static Language<TapeHost> tape() {
    return new Language<>(false, TapeVerbs.all());
  }

  private Language(boolean nvme, List<Verb<H>> own) {
    this.nvme = nvme;
    verbs = new ArrayList<>(own);
    verbs.add(
        keyword(nvme ? Expectation.NVME : Expectation.TAPE, "States what the last answer was"));
    verbs.add(
        keyword("port|initiator N [COMMAND]", "Sends one command, or all that follow, there"));
    verbs.add(keyword("state", "Shows what the answers so far imply; sends nothing"));
    verbs.add(keyword("version 1", "Names the format of a script, before anything else in it"));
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
    if (isAbout(before, "bp[01]")) {
      return Expectation.STATES;
    } else if (isAbout(before, "bits")) {
      return List.of("swp", "assocwp", "perstwp", "permwp", "none");
    }
    return before.stream()
        .flatMap(word -> find(word).stream())
        .filter(verb -> !verb.names().contains("port"))
        .findFirst()
        .map(Verb::completions)
        .orElseGet(this::names);
  }

  boolean isNvme() {
    return nvme;
  }

  Optional<Verb<H>> find(String word) {
    String name = word.toLowerCase(Locale.ROOT);
    return verbs.stream().filter(verb -> verb.names().contains(name)).findFirst();
  }

  Verb<H> nearest(String word) {
    return find(Nearest.to(word, names())).orElseThrow();
  }

  private static boolean isAbout(List<String> words, String subject) {
    return String.join(" ", words).matches("(?i)expect( .* or)? " + subject);
  }

  private List<String> names() {
    return verbs.stream().flatMap(verb -> verb.names().stream()).toList();
  }

  /** Returns a word that the parser deals with itself, and that cannot stand for a command. */
  private Verb<H> keyword(String form, String meaning) {
    return new Verb<>(
        form,
        meaning,
        arguments -> {
          throw new BadLine("a command must follow");
        });
  }
}
