package dev.lockstep.check;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tla2sany.parser.SimpleCharStream;
import tla2sany.parser.TLAplusParserConstants;
import tla2sany.parser.TLAplusParserTokenManager;
import tla2sany.parser.Token;
import tla2sany.parser.TokenMgrError;

/** A TLC configuration, split into words by TLC's own lexer. */
final class TlcConfig {
  private record Word(String text, int start) {}

  private final Source source;
  private final List<Word> words = new ArrayList<>();

  /**
   * Refuses text that the lexer cannot read. TLC takes that for the end of the file, and would
   * silently leave out every invariant after it.
   */
  TlcConfig(Source source) {
    this.source = source;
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
  static List<String> wordsOf(String value) {
    List<Word> found = new ArrayList<>();
    return lex(value, found) < 0 ? texts(found) : List.of();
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
    StringBuilder text = new StringBuilder(source.text());
    for (String constant : constants) {
      for (Word word : entries(constant)) {
        int length = word.text().length();
        text.replace(word.start(), word.start() + length, " ".repeat(length));
      }
    }
    return text.toString();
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
