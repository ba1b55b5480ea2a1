package dev.lockstep.cli.internal.draw;

import dev.lockstep.check.Result;
import dev.lockstep.cli.internal.draw.Scene.Figure;
import dev.lockstep.cli.internal.report.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.eclipse.elk.graph.ElkShape;

/** An Alloy instance, with each state as a graph. */
final class AlloyPanels {
  private static final int MOST_STATES = 40;

  private AlloyPanels() {}

  static Panel of(Result result, Set<String> notes) {
    Timeline timeline = new Timeline(result, MOST_STATES, notes);
    List<Scene> scenes = new ArrayList<>();
    for (int index : timeline.shown()) {
      Instance before = Instance.of(result.trace().get(Math.max(0, index - 1)));
      scenes.add(Scene.of(before, Instance.of(result.trace().get(index)), notes));
    }
    if (result.loopIndex().isEmpty() && scenes.size() == 1) {
      return panels(scenes, "This instance is empty: it has no atoms.", notes).get(0);
    }
    Scene backdrop = Scene.backdrop(scenes);
    if (scenes.size() == 1 || backdrop.atoms().isEmpty()) {
      return timeline.join(panels(scenes, "This state is empty: it has no atoms.", notes));
    }
    List<Scene> rest = scenes.stream().map(scene -> scene.without(backdrop)).toList();
    return timeline
        .join(panels(rest, "Only the atoms at the foot.", notes))
        .above(Panel.of(List.of(Line.of("In every state, with no arrows:", Tone.SOFT))))
        .above(panels(List.of(backdrop), "", notes).get(0));
  }

  private static List<Panel> panels(List<Scene> scenes, String ifEmpty, Set<String> notes) {
    Placement placement = Placement.of(scenes, notes);
    Panel empty = Panel.of(List.of(Line.of(ifEmpty, Tone.PLAIN)));
    return scenes.stream()
        .map(scene -> scene.atoms().isEmpty() ? empty : panel(scene, placement))
        .toList();
  }

  private static Panel panel(Scene scene, Placement placement) {
    return new Panel(
        (int) Math.ceil(placement.canvas().getWidth()),
        (int) Math.ceil(placement.canvas().getHeight()),
        canvas -> {
          pair(
              placement.arrows(),
              scene.arrows(),
              (edge, arrow) -> canvas.arrow(Route.of(edge), arrow.tone()));
          pair(
              placement.arrows(),
              scene.arrows(),
              (edge, arrow) -> label(canvas, edge.getLabels().get(0), arrow));
          pair(placement.atoms(), scene.atoms(), (node, atom) -> atom(canvas, node, atom));
        });
  }

  /** Visits each figure that has a place. */
  private static <K, P> void pair(
      Map<K, P> places, Map<K, Figure> figures, BiConsumer<P, Figure> visitor) {
    places.forEach(
        (key, place) -> {
          Figure figure = figures.get(key);
          if (figure != null) {
            visitor.accept(place, figure);
          }
        });
  }

  private static void label(Canvas canvas, ElkShape place, Figure arrow) {
    int width = Line.widest(arrow.lines());
    int height = arrow.lines().size() * Line.HEIGHT;
    int middle = (int) Math.round(place.getX() + place.getWidth() / 2);
    int top = (int) Math.round(place.getY() + (place.getHeight() - height) / 2);
    canvas.clear(middle - width / 2, top, width, height);
    canvas.centredText(middle, top, arrow.lines());
  }

  private static void atom(Canvas canvas, ElkShape place, Figure atom) {
    int x = (int) Math.round(place.getX());
    int y = (int) Math.round(place.getY());
    int width = (int) place.getWidth();
    canvas.box(x, y, width, (int) place.getHeight(), atom.tone());
    canvas.centredText(x + width / 2, y + Panel.PADDING / 2, atom.lines());
  }
}
