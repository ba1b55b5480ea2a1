package dev.lockstep.cli.internal.draw;

import java.util.ArrayList;
import java.util.List;

/**
 * Text that is broken into lines. Each place where it may break has a depth, which is also the
 * indentation after it. A line ends there unless all fits up to the next place that is no deeper,
 * so a nested value stays whole if it can.
 */
final class Paragraph {
  private static final int NO_BREAK = Integer.MAX_VALUE;
  private static final int DEEPEST_INDENT = 12;

  private record Piece(Span span, int depth) {}

  private final List<Piece> pieces = new ArrayList<>();
  private int nextDepth = NO_BREAK;

  /** Breaks plain text at its spaces. */
  static List<Line> wrap(String text, Tone tone, int columns) {
    Paragraph paragraph = new Paragraph();
    for (String word : text.split("(?<= )", -1)) {
      paragraph.mayBreak(0);
      paragraph.add(word, tone);
    }
    return paragraph.lines(columns);
  }

  void add(String text, Tone tone) {
    pieces.add(new Piece(new Span(text, tone), nextDepth));
    nextDepth = NO_BREAK;
  }

  void mayBreak(int depth) {
    nextDepth = depth;
  }

  List<Line> lines(int columns) {
    Filler filler = new Filler(columns);
    for (int i = 0; i < pieces.size(); i++) {
      int depth = pieces.get(i).depth();
      if (depth != NO_BREAK
          && filler.used > 0
          && (depth < filler.depth || filler.used + reach(i) > columns)) {
        filler.newLine(depth);
      }
      filler.add(pieces.get(i).span());
    }
    filler.newLine(0);
    return filler.lines;
  }

  private int reach(int start) {
    int columns = pieces.get(start).span().columns();
    int depth = pieces.get(start).depth();
    for (int i = start + 1; i < pieces.size() && pieces.get(i).depth() > depth; i++) {
      columns += pieces.get(i).span().columns();
    }
    return columns;
  }

  /** Fills lines. It joins neighbours of one tone, and cuts what is longer than a line. */
  private static final class Filler {
    private final int columns;
    private final List<Line> lines = new ArrayList<>();
    private final List<Span> spans = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private Tone tone = Tone.PLAIN;
    private int used;
    private int depth;

    Filler(int columns) {
      this.columns = columns;
    }

    void add(Span span) {
      if (span.tone() != tone) {
        endSpan();
        tone = span.tone();
      }
      for (int character : span.text().codePoints().toArray()) {
        if (used + Span.columns(character) > columns) {
          newLine(depth);
        }
        text.appendCodePoint(character);
        used += Span.columns(character);
      }
    }

    void newLine(int newDepth) {
      endSpan();
      lines.add(new Line(List.copyOf(spans)));
      spans.clear();
      depth = newDepth;
      used = Math.min(depth, DEEPEST_INDENT);
      text.append(" ".repeat(used));
    }

    private void endSpan() {
      if (!text.isEmpty()) {
        spans.add(new Span(text.toString(), tone));
        text.setLength(0);
      }
    }
  }
}
