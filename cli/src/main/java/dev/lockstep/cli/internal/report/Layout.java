package dev.lockstep.cli.internal.report;

import dev.lockstep.conformance.tools.results.Diagram;
import java.util.List;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/**
 * Where the parts of a diagram go, by ELK's layered algorithm. Text is measured by its length, so
 * that the result depends on no font.
 *
 * @param nodes the place of each node
 * @param arrows the route and label of each arrow
 */
record Layout(
    ElkNode canvas, List<ElkNode> nodes, List<ElkEdge> arrows, ElkNode start, ElkEdge entry) {
  static final int LINE = 17;
  static final int TITLE = 38;

  /** At least the mean widths of characters in the wider of the common fonts. */
  private static final double TITLE_WIDTH = 9.6;

  private static final double TEXT_WIDTH = 6.9;
  private static final double RULE_WIDTH = 6.7;

  static Layout of(Diagram diagram) {
    ElkNode canvas = Layers.canvas();
    canvas.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.MODEL_ORDER);
    canvas.setProperty(
        LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.NETWORK_SIMPLEX);
    canvas.setProperty(LayeredOptions.THOROUGHNESS, 40);
    ElkNode start = ElkGraphUtil.createNode(canvas);
    start.setDimensions(10, 10);
    List<ElkNode> nodes = diagram.nodes().stream().map(node -> box(node, canvas)).toList();
    int initial = diagram.nodes().stream().map(Diagram.Node::initial).toList().indexOf(true);
    ElkEdge entry = ElkGraphUtil.createSimpleEdge(start, nodes.get(initial));
    List<ElkEdge> arrows = diagram.arrows().stream().map(arrow -> route(arrow, nodes)).toList();
    Layers.arrange(canvas);
    return new Layout(canvas, nodes, arrows, start, entry);
  }

  private static ElkNode box(Diagram.Node node, ElkNode canvas) {
    int note = node.notes().stream().mapToInt(String::length).max().orElse(0);
    double text = Math.max(TITLE_WIDTH * node.name().length(), TEXT_WIDTH * note);
    ElkNode box = ElkGraphUtil.createNode(canvas);
    box.setDimensions(Math.max(180, text + 28), TITLE + 4 + LINE * node.notes().size());
    return box;
  }

  private static ElkEdge route(Diagram.Arrow arrow, List<ElkNode> nodes) {
    ElkEdge edge = ElkGraphUtil.createSimpleEdge(nodes.get(arrow.from()), nodes.get(arrow.to()));
    List<Svg.Line> lines = Svg.lines(arrow);
    double width =
        lines.stream()
            .mapToDouble(line -> line.text().length() * (line.isRule() ? RULE_WIDTH : TEXT_WIDTH))
            .max()
            .orElse(0);
    ElkLabel label = ElkGraphUtil.createLabel(lines.get(0).text(), edge);
    label.setDimensions(width + 14, LINE * lines.size() + 4);
    label.setProperty(LayeredOptions.EDGE_LABELS_INLINE, true);
    return edge;
  }
}
