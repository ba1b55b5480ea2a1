package dev.lockstep.conformance.internal.script;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A word of the language.
 *
 * @param <H> the host that it is for
 */
public final class Verb<H> {
  private static final Pattern OPTION = Pattern.compile("((?:-\\w\\|)*)--([\\w-]+)(=?)");

  /** An option, with each letter that some release of its tool has for it. */
  public record Option(String letters, String name, boolean takesValue) {}

  private final String form;
  private final String meaning;
  private final Function<Arguments, Action<H>> parse;
  private final List<String> names;
  private final List<Option> options;

  /**
   * Makes a word.
   *
   * @param form how it is written. Its first word gives its names, and its options are read from
   *     the rest, so the help, the completion and the parser cannot disagree
   * @param meaning a line of help
   */
  public Verb(String form, String meaning, Function<Arguments, Action<H>> parse) {
    this.form = form;
    this.meaning = meaning;
    this.parse = parse;
    names = List.of(form.split(" ", -1)[0].split("\\|", -1));
    options =
        OPTION
            .matcher(form)
            .results()
            .map(
                m ->
                    new Option(m.group(1).replaceAll("\\W", ""), m.group(2), !m.group(3).isEmpty()))
            .toList();
  }

  public String form() {
    return form;
  }

  String meaning() {
    return meaning;
  }

  public List<String> names() {
    return names;
  }

  public List<Option> options() {
    return options;
  }

  public Action<H> parse(Arguments arguments) {
    return parse.apply(arguments);
  }

  /** Returns the long options and the fixed words that may follow it. */
  List<String> completions() {
    Stream<String> keywords =
        Arrays.stream(form.split(" ", -1))
            .skip(1)
            .flatMap(part -> Arrays.stream(part.replaceAll("[\\[\\].]", "").split("\\|", -1)))
            .filter(word -> word.matches("[a-z][a-z0-9-]*"));
    return Stream.concat(
            keywords, options().stream().map(o -> "--" + o.name() + (o.takesValue() ? "=" : "")))
        .distinct()
        .toList();
  }

  /** Returns this for any host, which must turn out to be of a type. */
  Verb<Host> on(Class<H> type) {
    return new Verb<>(form, meaning, arguments -> parse(arguments).on(type));
  }
}
