package dev.lockstep.cli.internal.report;

import dev.lockstep.conformance.tools.results.Diagram;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkShape;

/** Draws a diagram as SVG. */
public final class Svg {
  private static final Pattern DEFINITION = Pattern.compile("(--[a-z-]+): ([^;]+);");
  private static final Pattern USE = Pattern.compile("var\\((--[a-z-]+)\\)");

  /** A line of an arrow's label. */
  record Line(String text, boolean isRule) {}

  private final StringBuilder svg = new StringBuilder();

  private Svg() {}

  /**
   * Returns a file that brings its own colours and background, in light and in dark. The values of
   * the style's variables are written out, since few programs other than browsers know variables.
   */
  public static String file(Diagram diagram) {
    List<String> schemes = List.of(Assets.read("colours.css").split("(?=@media)", 2));
    Map<String, String> values = new HashMap<>();
    String light = style(schemes.get(0), values);
    String dark = style(schemes.get(1), values);
    return new Svg()
        .draw(
            diagram,
            "<style>\n"
                + light
                + "@media (prefers-color-scheme: dark) {\n"
                + dark
                + "}\n</style>\n");
  }

  /** Returns an element for a page that has the style sheets. */
  static String element(Diagram diagram) {
    return new Svg().draw(diagram, "");
  }

  /** Returns the commands of an arrow. Those with the same rules stand together, above them. */
  static List<Line> lines(Diagram.Arrow arrow) {
    Map<List<String>, List<String>> commands = new LinkedHashMap<>();
    for (Diagram.Effect effect : arrow.effects()) {
      commands.computeIfAbsent(effect.rules(), unused -> new ArrayList<>()).add(effect.command());
    }
    List<Line> lines = new ArrayList<>();
    commands.forEach(
        (rules, names) -> {
          names.forEach(name -> lines.add(new Line((lines.isEmpty() ? "" : "or ") + name, false)));
          if (!rules.isEmpty()) {
            lines.add(new Line(String.join(" ", rules), true));
          }
        });
    return lines;
  }

  /**
   * Adds a scheme's variables to those so far, and returns the diagram's style with their values.
   */
  private static String style(String scheme, Map<String, String> values) {
    DEFINITION.matcher(scheme).results().forEach(each -> values.put(each.group(1), each.group(2)));
    return USE.matcher(Assets.read("diagram.css"))
        .replaceAll(use -> Objects.requireNonNull(values.get(use.group(1))));
  }

  private String draw(Diagram diagram, String style) {
    Layout layout = Layout.of(diagram);
    long width = Math.round(layout.canvas().getWidth());
    long height = Math.round(layout.canvas().getHeight());
    add(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"diagram\" role=\"img\" width=\"%s\" height=\"%s\" viewBox=\"0 0 %s %s\">",
        width, height, width, height);
    add("<title>%s</title>", diagram.caption());
    svg.append(style);
    add("<rect class=\"paper\" width=\"%s\" height=\"%s\" rx=\"12\"/>", width, height);
    add(
        "<circle class=\"start\" cx=\"%s\" cy=\"%s\" r=\"5\"/>",
        middle(layout.start()), Math.round(layout.start().getY() + 5));
    route(layout.entry(), false);
    List<Diagram.Arrow> arrows = diagram.arrows();
    for (int i = 0; i < arrows.size(); i++) {
      route(layout.arrows().get(i), arrows.get(i).open());
    }
    for (int i = 0; i < arrows.size(); i++) {
      label(layout.arrows().get(i).getLabels().get(0), lines(arrows.get(i)));
    }
    for (int i = 0; i < diagram.nodes().size(); i++) {
      node(layout.nodes().get(i), diagram.nodes().get(i));
    }
    add("</svg>");
    return svg.toString();
  }

  private void node(ElkShape box, Diagram.Node node) {
    add("<g class=\"node %s\">", node.tone().name().toLowerCase(Locale.ROOT));
    rectangle(box, 10);
    text("name", box, 26, node.name());
    for (int i = 0; i < node.notes().size(); i++) {
      text("note", box, Layout.TITLE + 7 + i * Layout.LINE, node.notes().get(i));
    }
    add("</g>");
  }

  private void label(ElkShape box, List<Line> lines) {
    add("<g class=\"label\">");
    rectangle(box, 6);
    for (int i = 0; i < lines.size(); i++) {
      text(
          lines.get(i).isRule() ? "rule" : "command",
          box,
          15 + i * Layout.LINE,
          lines.get(i).text());
    }
    add("</g>");
  }

  private void route(ElkEdge edge, boolean open) {
    Route route = Route.of(edge);
    String kind = open ? " open" : "";
    add("<path class=\"route%s\" d=\"%s\"/>", kind, route.line());
    add("<path class=\"head%s\" d=\"%s\"/>", kind, route.head());
  }

  private void rectangle(ElkShape box, int radius) {
    add(
        "<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" rx=\"%s\"/>",
        Math.round(box.getX()),
        Math.round(box.getY()),
        Math.round(box.getWidth()),
        Math.round(box.getHeight()),
        radius);
  }

  private void text(String kind, ElkShape box, int down, String text) {
    add(
        "<text class=\"%s\" x=\"%s\" y=\"%s\">%s</text>",
        kind, middle(box), Math.round(box.getY() + down), text);
  }

  private static long middle(ElkShape box) {
    return Math.round(box.getX() + box.getWidth() / 2);
  }

  /** Adds a line, with each value escaped. */
  private void add(String form, Object... values) {
    Object[] escaped = Stream.of(values).map(value -> Assets.escape(value.toString())).toArray();
    svg.append(form.formatted(escaped)).append('\n');
  }
}
