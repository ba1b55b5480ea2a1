package dev.lockstep.cli.internal.draw;

import dev.lockstep.check.Result;
import dev.lockstep.check.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A result's trace as an SVG file: a heading, notes on what is left out, and the states. */
public final class Drawing {
  private static final int TITLE_COLUMNS = 80;
  private static final int NOTE_COLUMNS = 96;
  private static final int MESSAGE_LINES = 6;
  private static final int LONGEST_TEXT = 400;

  private Drawing() {}

  /** Draws a result that has a trace. The same result always gives the same text. */
  public static String of(Result result) {
    if (result.trace().isEmpty()) {
      throw new IllegalArgumentException(result.name() + " has no trace");
    }
    Set<String> notes = new LinkedHashSet<>();
    Panel states =
        result.command().isPresent() ? AlloyPanels.of(result, notes) : TlaPanels.of(result, notes);
    String title =
        result.name()
            + ": "
            + result.verdict()
            + result.violatedProperty().map(name -> " (" + name + ")").orElse("");
    List<Line> heading = new ArrayList<>(Paragraph.wrap(title, Tone.TITLE, TITLE_COLUMNS));
    for (String detail : details(result)) {
      heading.addAll(Paragraph.wrap(Span.shorten(detail, LONGEST_TEXT), Tone.SOFT, NOTE_COLUMNS));
    }
    notes.forEach(note -> heading.addAll(Paragraph.wrap(note, Tone.ACCENT, NOTE_COLUMNS)));
    return Canvas.file(new Span(title, Tone.TITLE), Panel.of(heading).above(states));
  }

  private static List<String> details(Result result) {
    List<String> details = new ArrayList<>();
    result.bounds().ifPresent(bounds -> details.add(bounds.toString()));
    if (result.verdict() == Verdict.ERROR) {
      result.message().orElse("").lines().limit(MESSAGE_LINES).forEach(details::add);
    }
    if (result.trace().size() > 1) {
      details.add(
          Span.number(result.trace().size())
              + " states. What changed is orange"
              + (result.command().isPresent() ? "; what went is struck out." : "."));
    }
    return details;
  }
}
