package dev.lockstep.cli.internal.report;

import dev.lockstep.conformance.tools.results.Diagram;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a diagram in the language of Graphviz. */
public final class Dot {
  private Dot() {}

  /** Returns the text of a DOT file. */
  public static String of(Diagram diagram) {
    StringJoiner dot =
        new StringJoiner("\n  ", "digraph " + quote(Stream.of(diagram.id())) + " {\n  ", "\n}\n");
    dot.add(
        "label=" + quote(Stream.of(diagram.caption(), "From the model " + diagram.model())) + ";");
    dot.add("node [shape=box, style=rounded];");
    dot.add("start [shape=point];");
    for (int index = 0; index < diagram.nodes().size(); index++) {
      Diagram.Node node = diagram.nodes().get(index);
      Stream<String> lines = Stream.concat(Stream.of(node.name()), node.notes().stream());
      dot.add("n" + index + " [label=" + quote(lines) + "];");
      if (node.initial()) {
        dot.add("start -> n" + index + ";");
      }
    }
    for (Diagram.Arrow arrow : diagram.arrows()) {
      Stream<String> lines =
          arrow.effects().stream()
              .map(effect -> (effect.command() + "  " + String.join(" ", effect.rules())).strip());
      String style = arrow.open() ? ", style=dashed" : "";
      dot.add("n" + arrow.from() + " -> n" + arrow.to() + " [label=" + quote(lines) + style + "];");
    }
    return dot.toString();
  }

  private static String quote(Stream<String> lines) {
    return lines
        .map(line -> line.replace("\\", "\\\\").replace("\"", "\\\""))
        .collect(Collectors.joining("\\n", "\"", "\""));
  }
}
