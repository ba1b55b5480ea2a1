package dev.lockstep.check.internal.tla;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.internal.source.Source;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tla2sany.parser.SimpleCharStream;
import tla2sany.parser.TLAplusParserConstants;
import tla2sany.parser.TLAplusParserTokenManager;
import tla2sany.parser.Token;
import tla2sany.parser.TokenMgrError;

/** A TLC configuration, split into words by TLC's own lexer. */
public final class TlcConfig {
  private record Word(String text, int start) {}

  private static final String ALIAS = "ALIAS";

  /** What a later TLC checks or does, and the bundled one knows nothing of. */
  private static final Set<String> LATER_KEYWORDS =
      Set.of(ALIAS, "POSTCONDITION", "POSTCONDITIONS", "_POSSIBLE", "_PERIODIC", "_RL_REWARD");

  private static final Set<String> INVARIANTS = Set.of("INVARIANT", "INVARIANTS");
  private static final Set<String> PROPERTIES = Set.of("PROPERTY", "PROPERTIES");
  private static final Pattern KEYWORD =
      Pattern.compile(
          "CONSTANTS?|(ACTION_)?CONSTRAINTS?|INIT|NEXT|SPECIFICATION|VIEW|SYMMETRY|CHECK_DEADLOCK|INVARIANTS?|PROPERTY|PROPERTIES|"
              + String.join("|", LATER_KEYWORDS));

  private final Source source;
  private final List<Word> words = new ArrayList<>();

  /**
   * Refuses text that the lexer cannot read. TLC takes that for the end of the file, and would
   * silently leave out every invariant after it.
   */
  TlcConfig(Source written) {
    source = new Source(written.path(), written.text().replace("←", "<-"));
    int fault = lex(source.text(), words);
    if (fault >= 0) {
      throw CheckerException.input(
          source.complaint(
              fault,
              UnicodeSymbols.explain(source.text().codePointAt(fault))
                  .orElse("a stray character, or a string or comment that never ends")));
    }
  }

  /** Returns the words of a value, or none if it is not made of words. */
  public static List<String> wordsOf(String value) {
    List<Word> found = new ArrayList<>();
    return lex(value, found) < 0 ? texts(found) : List.of();
  }

  /**
   * Returns this configuration without an ALIAS, which only changes how a later TLC prints a trace.
   * Any other keyword of a later TLC is refused.
   *
   * @param defined tells whether the author has defined a name, which is then no keyword
   */
  TlcConfig forBundledTlc(Predicate<String> defined) {
    List<Word> ignored = new ArrayList<>();
    for (int i = 0; i + 1 < words.size(); i++) {
      Word word = words.get(i);
      if (LATER_KEYWORDS.contains(word.text())
          && !defined.test(word.text())
          && setting(word.text()).isEmpty()) {
        if (!is(i, ALIAS) || !defined.test(words.get(i + 1).text())) {
          String fault =
              is(i, ALIAS)
                  ? "ALIAS must be followed by a defined name"
                  : "the bundled TLC predates "
                      + word.text()
                      + ", and cannot check it. Name a later one with --tla2tools";
          throw CheckerException.input(source.complaint(word.start(), fault));
        }
        ignored.addAll(words.subList(i, i + 2));
      }
    }
    return withText(blank(ignored));
  }

  public List<String> invariants() {
    return texts(under(INVARIANTS));
  }

  public List<String> properties() {
    return texts(under(PROPERTIES));
  }

  /** Returns the words that follow a keyword such as VIEW, wherever it stands. */
  public List<String> after(String keyword) {
    return texts(under(Set.of(keyword)));
  }

  public boolean checksDeadlock() {
    return !after("CHECK_DEADLOCK").equals(List.of("FALSE"));
  }

  public TlcConfig withoutDeadlock() {
    return withoutSections(Set.of("CHECK_DEADLOCK")).plus("CHECK_DEADLOCK FALSE");
  }

  /** Returns this configuration without some of its invariants and properties. */
  public TlcConfig withoutFormulas(Predicate<String> unwanted) {
    return withText(
        blank(
            Stream.concat(under(INVARIANTS).stream(), under(PROPERTIES).stream())
                .filter(word -> unwanted.test(word.text()))
                .toList()));
  }

  /** Returns this configuration without some keywords and what follows them. */
  public TlcConfig withoutSections(Set<String> keywords) {
    return withText(
        blank(
            Stream.concat(
                    under(keywords).stream(),
                    words.stream().filter(word -> keywords.contains(word.text())))
                .toList()));
  }

  public TlcConfig withoutLaterKeywords() {
    return withoutSections(LATER_KEYWORDS);
  }

  public TlcConfig plus(String line) {
    return withText(source.text() + "\n" + line + "\n");
  }

  private TlcConfig withText(String text) {
    return text.equals(source.text()) ? this : new TlcConfig(new Source(source.path(), text));
  }

  private List<Word> under(Set<String> keywords) {
    List<Word> found = new ArrayList<>();
    boolean inside = false;
    for (Word word : words) {
      if (KEYWORD.matcher(word.text()).matches()) {
        inside = keywords.contains(word.text());
      } else if (inside) {
        found.add(word);
      }
    }
    return found;
  }

  Source source() {
    return source;
  }

  /** Returns what follows a constant's name, as in {@code = 3} or {@code <- Three}, if anything. */
  List<String> setting(String constant) {
    return texts(entries(constant).stream().skip(1).toList());
  }

  /** Returns the text with blanks in place of some constants' entries, so that no line moves. */
  String without(Collection<String> constants) {
    return blank(constants.stream().flatMap(constant -> entries(constant).stream()).toList());
  }

  /** Returns where in the text a word first stands. */
  Optional<Integer> find(String text) {
    return words.stream().filter(word -> word.text().equals(text)).map(Word::start).findFirst();
  }

  /** Leaves out an entry such as {@code N = [Module] 3}, which concerns another module. */
  private List<Word> entries(String constant) {
    List<Word> found = new ArrayList<>();
    for (int i = 0; i + 2 < words.size(); i++) {
      if (is(i, constant)
          && (is(i + 1, "=") || is(i + 1, "<-"))
          && !is(i + 2, "[")
          && !is(i - 1, "!")) {
        int end = i + 2;
        int depth = 0;
        do {
          depth += (is(end, "{") ? 1 : 0) - (is(end, "}") ? 1 : 0);
          end++;
        } while (depth > 0 && end < words.size());
        if (depth > 0) {
          throw CheckerException.input(
              source.complaint(words.get(i + 2).start(), "this set never ends"));
        }
        found.addAll(words.subList(i, end));
      }
    }
    return found;
  }

  private String blank(List<Word> unwanted) {
    StringBuilder text = new StringBuilder(source.text());
    for (Word word : unwanted) {
      int length = word.text().length();
      text.replace(word.start(), word.start() + length, " ".repeat(length));
    }
    return text.toString();
  }

  private boolean is(int index, String text) {
    return index >= 0 && words.get(index).text().equals(text);
  }

  private static List<String> texts(List<Word> words) {
    return words.stream().map(Word::text).toList();
  }

  /** Adds the words of a text to a list, and returns the index of a lexical fault, or -1. */
  private static int lex(String text, List<Word> words) {
    int[] lineStart =
        IntStream.rangeClosed(0, text.length())
            .filter(i -> i == 0 || text.charAt(i - 1) == '\n')
            .toArray();
    SimpleCharStream characters =
        new SimpleCharStream(new StringReader(text.replace('\t', ' ') + "\n"));
    TLAplusParserTokenManager lexer =
        new TLAplusParserTokenManager(characters, TLAplusParserConstants.SPEC);
    try {
      for (Token token = lexer.getNextToken();
          token.kind != TLAplusParserConstants.EOF;
          token = lexer.getNextToken()) {
        words.add(new Word(token.image, lineStart[token.beginLine - 1] + token.beginColumn - 1));
      }
      return -1;
    } catch (TokenMgrError e) {
      int index = lineStart[characters.getBeginLine() - 1] + characters.getBeginColumn() - 1;
      return Math.max(0, Math.min(index, text.stripTrailing().length() - 1));
    }
  }
}
