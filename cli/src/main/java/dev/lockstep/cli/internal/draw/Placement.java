package dev.lockstep.cli.internal.draw;

import dev.lockstep.check.Value;
import dev.lockstep.cli.internal.draw.Instance.Ends;
import dev.lockstep.cli.internal.draw.Scene.Figure;
import dev.lockstep.cli.internal.report.Layers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.elk.alg.layered.options.FixedAlignment;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkShape;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/**
 * Where the atoms and arrows of an instance go. The figures of all its states are laid out
 * together, each at its largest, so that nothing moves from one state to the next.
 */
record Placement(ElkNode canvas, Map<Value, ElkNode> atoms, Map<Ends, ElkEdge> arrows) {
  private static final int MOST_ATOMS = 200;
  private static final int MOST_ARROWS = 300;

  /** The width of an atom's side that each arrow needs, for the heads to stay apart. */
  private static final int PORT = 12;

  static Placement of(List<Scene> scenes, Set<String> notes) {
    Placement placement =
        new Placement(Layers.canvas(), new LinkedHashMap<>(), new LinkedHashMap<>());
    scenes.forEach(scene -> scene.atoms().forEach(placement::addAtom));
    scenes.forEach(scene -> scene.arrows().forEach(placement::addArrow));
    long atoms = scenes.stream().flatMap(s -> s.atoms().keySet().stream()).distinct().count();
    long arrows = scenes.stream().flatMap(s -> s.arrows().keySet().stream()).distinct().count();
    if (atoms > MOST_ATOMS || arrows > MOST_ARROWS) {
      notes.add(
          "Abridged: %s of %s atoms and %s of %s arrows are drawn. --itf saves them all."
              .formatted(
                  placement.atoms.size(),
                  Span.number(atoms),
                  placement.arrows.size(),
                  Span.number(arrows)));
    }
    placement.arrange();
    return placement;
  }

  private void addAtom(Value atom, Figure figure) {
    if (atoms.containsKey(atom) || atoms.size() < MOST_ATOMS) {
      grow(atoms.computeIfAbsent(atom, unused -> ElkGraphUtil.createNode(canvas)), figure, 20, 12);
    }
  }

  private void addArrow(Ends ends, Figure figure) {
    ElkNode from = atoms.get(ends.from());
    ElkNode to = atoms.get(ends.to());
    if (from != null && to != null && (arrows.containsKey(ends) || arrows.size() < MOST_ARROWS)) {
      ElkEdge edge = arrows.computeIfAbsent(ends, unused -> labelledEdge(from, to));
      grow(edge.getLabels().get(0), figure, 6, 0);
    }
  }

  private static ElkEdge labelledEdge(ElkNode from, ElkNode to) {
    ElkEdge edge = ElkGraphUtil.createSimpleEdge(from, to);
    // ELK gives no room to a label without a text.
    ElkLabel label = ElkGraphUtil.createLabel("label", edge);
    label.setProperty(LayeredOptions.EDGE_LABELS_INLINE, !edge.isSelfloop());
    return edge;
  }

  private static void grow(ElkShape shape, Figure figure, int across, int down) {
    shape.setDimensions(
        Math.max(shape.getWidth(), Line.widest(figure.lines()) + across),
        Math.max(shape.getHeight(), figure.lines().size() * Line.HEIGHT + down));
  }

  private void arrange() {
    for (ElkNode node : atoms.values()) {
      int ends = node.getIncomingEdges().size() + node.getOutgoingEdges().size();
      node.setWidth(Math.max(node.getWidth(), (ends + 1) * PORT));
    }
    canvas.setProperty(LayeredOptions.PADDING, new ElkPadding(Panel.PADDING));
    canvas.setProperty(LayeredOptions.SPACING_NODE_NODE, 24.0);
    canvas.setProperty(LayeredOptions.SPACING_NODE_SELF_LOOP, 20.0);
    canvas.setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, 8.0);
    canvas.setProperty(LayeredOptions.ASPECT_RATIO, 2.5);
    canvas.setProperty(LayeredOptions.NODE_PLACEMENT_BK_FIXED_ALIGNMENT, FixedAlignment.BALANCED);
    Layers.arrange(canvas);
  }
}
