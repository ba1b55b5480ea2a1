package dev.lockstep.cli.internal.draw;

import dev.lockstep.cli.internal.report.Assets;
import dev.lockstep.cli.internal.report.Route;
import java.util.List;

/** Writes SVG. A change differs in weight as well as in colour, so that it shows in grey too. */
final class Canvas {
  private static final int MARGIN = 12;
  private static final int BASELINE = 13;
  private static final String STYLE =
      """
      <style>
      text { font-family: "DejaVu Sans Mono", Menlo, Consolas, monospace; font-size: 12px; fill: #1b2027; white-space: pre; }
      .middle { text-anchor: middle; }
      tspan.title { font-size: 15px; font-weight: bold; }
      tspan.name { font-weight: bold; }
      tspan.soft { fill: #59616d; }
      tspan.accent { fill: #2150c8; }
      tspan.changed { fill: #a33c00; font-weight: bold; }
      tspan.gone { fill: #6b7380; text-decoration: line-through; }
      .paper { fill: #ffffff; }
      .wash { fill: #fdf1d6; }
      .box, .line { fill: none; stroke: #767f8c; stroke-width: 1.3; }
      .box.plain { fill: #f5f4f0; }
      .box.accent { stroke: #2150c8; }
      .box.changed { fill: #fdf1d6; }
      .line.accent { stroke: #2150c8; stroke-width: 2; }
      .box.changed, .line.changed { stroke: #c25400; stroke-width: 2.4; }
      .box.gone, .line.gone { stroke: #a0a9b7; }
      .box.gone, .line.gone, .line.soft { stroke-dasharray: 4 4; }
      .head { fill: #767f8c; }
      .head.accent { fill: #2150c8; }
      .head.changed { fill: #c25400; }
      .head.gone { fill: #a0a9b7; }
      </style>
      """;

  private final StringBuilder svg = new StringBuilder();

  private Canvas() {}

  static String file(Span title, Panel panel) {
    int width = panel.width() + 2 * MARGIN;
    int height = panel.height() + 2 * MARGIN;
    Canvas canvas = new Canvas();
    canvas.add(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"%s\" height=\"%s\" viewBox=\"0 0 %s %s\" xml:space=\"preserve\">"
            .formatted(width, height, width, height));
    canvas.add("<title>" + Assets.escape(title.text()) + "</title>");
    canvas.svg.append(STYLE);
    canvas.rectangle("paper", 0, 0, width, height, 0);
    canvas.place(MARGIN, MARGIN, panel);
    canvas.add("</svg>");
    return canvas.svg.toString();
  }

  void place(int x, int y, Panel panel) {
    add("<g transform=\"translate(%s %s)\">".formatted(x, y));
    panel.content().accept(this);
    add("</g>");
  }

  void box(int x, int y, int width, int height, Tone tone) {
    rectangle("box " + tone, x, y, width, height, 7);
  }

  /** Colours the ground of something that changed. */
  void wash(int x, int y, int width, int height) {
    rectangle("wash", x, y, width, height, 3);
  }

  /** Hides what is behind a label. */
  void clear(int x, int y, int width, int height) {
    rectangle("paper", x, y, width, height, 3);
  }

  void arrow(Route route, Tone tone) {
    add("<path class=\"line %s\" d=\"%s\"/>".formatted(tone, route.line()));
    add("<path class=\"head %s\" d=\"%s\"/>".formatted(tone, route.head()));
  }

  void text(int left, int top, List<Line> lines) {
    write("", left, top, lines);
  }

  void centredText(int middle, int top, List<Line> lines) {
    write(" class=\"middle\"", middle, top, lines);
  }

  private void write(String attributes, int x, int top, List<Line> lines) {
    for (int i = 0; i < lines.size(); i++) {
      int y = top + BASELINE + i * Line.HEIGHT;
      svg.append("<text%s x=\"%s\" y=\"%s\">".formatted(attributes, x, y));
      for (Span span : lines.get(i).spans()) {
        svg.append(
            "<tspan class=\"%s\">%s</tspan>".formatted(span.tone(), Assets.escape(span.text())));
      }
      add("</text>");
    }
  }

  private void rectangle(String kind, int x, int y, int width, int height, int radius) {
    add(
        "<rect class=\"%s\" x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" rx=\"%s\"/>"
            .formatted(kind, x, y, width, height, radius));
  }

  private void add(String line) {
    svg.append(line).append('\n');
  }
}
