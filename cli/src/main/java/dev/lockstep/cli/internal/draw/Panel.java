package dev.lockstep.cli.internal.draw;

import java.util.List;
import java.util.function.Consumer;

/** A part of a drawing, which knows its size and draws itself from the origin. */
record Panel(int width, int height, Consumer<Canvas> content) {
  /** The space between a frame and its text. */
  static final int PADDING = 12;

  static Panel of(List<Line> lines) {
    return new Panel(
        Line.widest(lines) + 2 * PADDING,
        lines.size() * Line.HEIGHT + PADDING,
        canvas -> canvas.text(PADDING, PADDING / 2, lines));
  }

  Panel above(Panel lower) {
    return new Panel(
        Math.max(width, lower.width),
        height + lower.height,
        canvas -> {
          content.accept(canvas);
          canvas.place(0, height, lower);
        });
  }
}
