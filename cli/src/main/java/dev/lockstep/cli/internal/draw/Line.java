package dev.lockstep.cli.internal.draw;

import java.util.List;

/** A line of text. Sizes are in pixels. */
record Line(List<Span> spans) {
  static final int HEIGHT = 17;

  /** At least the width of a column in the common monospaced fonts. */
  private static final double COLUMN = 7.3;

  private static final double TITLE_COLUMN = 9.1;

  static Line of(String text, Tone tone) {
    return new Line(List.of(new Span(text, tone)));
  }

  static int widest(List<Line> lines) {
    return lines.stream().mapToInt(Line::width).max().orElse(0);
  }

  int width() {
    double width = 0;
    for (Span span : spans) {
      width += span.columns() * (span.tone() == Tone.TITLE ? TITLE_COLUMN : COLUMN);
    }
    return (int) Math.ceil(width);
  }
}
