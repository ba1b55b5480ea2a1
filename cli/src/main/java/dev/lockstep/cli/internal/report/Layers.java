package dev.lockstep.cli.internal.report;

import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/** ELK's layered algorithm, from top to bottom, with the spacing that all pictures share. */
public final class Layers {
  static {
    LayoutMetaDataService.getInstance()
        .registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
  }

  private Layers() {}

  /** Returns an empty graph. */
  public static ElkNode canvas() {
    ElkNode canvas = ElkGraphUtil.createGraph();
    canvas.setProperty(LayeredOptions.DIRECTION, Direction.DOWN);
    canvas.setProperty(LayeredOptions.PADDING, new ElkPadding(20));
    canvas.setProperty(LayeredOptions.SPACING_NODE_NODE, 40.0);
    canvas.setProperty(LayeredOptions.SPACING_EDGE_EDGE, 14.0);
    canvas.setProperty(LayeredOptions.SPACING_EDGE_NODE, 20.0);
    canvas.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 20.0);
    canvas.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 18.0);
    return canvas;
  }

  /** Gives the graph its size, and each of its parts a place. */
  public static void arrange(ElkNode canvas) {
    new LayeredLayoutProvider().layout(canvas, new NullElkProgressMonitor());
  }
}
