package dev.lockstep.cli.internal.draw;

import dev.lockstep.check.Result;
import dev.lockstep.cli.internal.report.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The states of a trace in a column of numbered frames, with the steps between them. */
final class Timeline {
  private static final int HEADER = 24;
  private static final int LABEL_COLUMNS = 80;
  private static final int LONGEST_ACTION = 300;

  /** How far from the frames' left edge the arrows run. */
  private static final int SPINE = 28;

  /** The room to the left of the frames for the way back. */
  private static final int LOOP_LANE = 28;

  private final Result result;
  private final int last;
  private final int loop;
  private final int left;
  private final List<Integer> shown;

  /** Of a trace with too many states, keeps the start, the end and the entry of the loop. */
  Timeline(Result result, int mostStates, Set<String> notes) {
    this.result = result;
    this.last = result.trace().size() - 1;
    this.loop = result.loopIndex().orElse(-1);
    this.left = Panel.PADDING + (loop < 0 ? 0 : LOOP_LANE);
    this.shown =
        IntStream.rangeClosed(0, last)
            .filter(
                i ->
                    last < mostStates
                        || i < mostStates / 5
                        || i > last - 2 * mostStates / 5
                        || Math.abs(i - loop) <= 1)
            .boxed()
            .toList();
    if (shown.size() <= last) {
      notes.add(
          "Abridged: %s of %s states are drawn. --itf saves them all."
              .formatted(shown.size(), Span.number(last + 1)));
    }
  }

  /** Returns the indices of the states to draw. */
  List<Integer> shown() {
    return shown;
  }

  /** Joins the panels of the states that are shown. */
  Panel join(List<Panel> states) {
    int width = 0;
    for (int i = 0; i < shown.size(); i++) {
      width = Math.max(width, states.get(i).width());
      width = Math.max(width, header(shown.get(i)).width() + 2 * Panel.PADDING);
    }
    Panel column = new Panel(0, Panel.PADDING / 2, canvas -> {});
    int loopTop = 0;
    for (int i = 0; i < shown.size(); i++) {
      int index = shown.get(i);
      if (i > 0) {
        column = column.above(step(shown.get(i - 1), index));
      }
      if (index == loop) {
        loopTop = column.height();
      }
      column = column.above(frame(index, states.get(i), width));
    }
    return loop < 0 ? column : column.above(wayBack(column.height() - loopTop));
  }

  private Panel frame(int index, Panel state, int width) {
    int height = HEADER + state.height();
    return new Panel(
        left + width + Panel.PADDING,
        height,
        canvas -> {
          canvas.box(left, 0, width, height, loop >= 0 && index >= loop ? Tone.ACCENT : Tone.SOFT);
          canvas.text(left + Panel.PADDING, Panel.PADDING / 2, List.of(header(index)));
          canvas.place(left, HEADER, state);
        });
  }

  private Line header(int index) {
    List<Span> spans = new ArrayList<>(List.of(new Span("State " + (index + 1), Tone.NAME)));
    if (index == 0) {
      spans.add(new Span("  initial", Tone.SOFT));
    }
    if (index == loop && loop < last) {
      spans.add(new Span("  the loop starts here", Tone.ACCENT));
    }
    return new Line(spans);
  }

  private Panel step(int from, int to) {
    String action = action(to - 1);
    if (action.isEmpty() && result.trace().get(to - 1).equals(result.trace().get(to))) {
      action = "(stuttering)";
    }
    List<Line> label = new ArrayList<>();
    boolean gap = to > from + 1;
    if (gap) {
      String states =
          to == from + 2 ? "state " + to + " is" : "states " + (from + 2) + " to " + to + " are";
      label.add(Line.of("… " + states + " left out …", Tone.ACCENT));
    }
    if (!action.isEmpty()) {
      label.addAll(Paragraph.wrap(action, Tone.PLAIN, LABEL_COLUMNS));
    }
    Panel text = Panel.of(label);
    int height = text.height() + Panel.PADDING + (label.isEmpty() ? Panel.PADDING : 0);
    int x = left + SPINE;
    return new Panel(
        x + text.width(),
        height,
        canvas -> {
          canvas.arrow(Route.from(x, 0).to(x, height), gap ? Tone.SOFT : Tone.PLAIN);
          canvas.place(x, Panel.PADDING / 2, text);
        });
  }

  /** Draws from below the last frame to the side of the frame that begins some way above. */
  private Panel wayBack(int rise) {
    String action = action(last);
    String label =
        loop == last
            ? (action.isEmpty() ? "Stuttering" : action) + ": stays in state "
            : (action.isEmpty() ? "Back" : action + ": back") + " to state ";
    Panel text =
        Panel.of(Paragraph.wrap(label + (loop + 1) + ", for ever", Tone.ACCENT, LABEL_COLUMNS));
    int x = left + SPINE;
    int lane = left - LOOP_LANE;
    int entry = Panel.PADDING + 3 - rise;
    Route route = Route.from(x, 0).to(x, SPINE).to(lane, SPINE).to(lane, entry).to(left, entry);
    return new Panel(
        x + text.width(),
        text.height() + Panel.PADDING,
        canvas -> {
          canvas.arrow(route, Tone.ACCENT);
          canvas.place(x, 2, text);
        });
  }

  private String action(int from) {
    List<String> actions = result.actions();
    return from < actions.size() ? Span.shorten(actions.get(from), LONGEST_ACTION) : "";
  }
}
