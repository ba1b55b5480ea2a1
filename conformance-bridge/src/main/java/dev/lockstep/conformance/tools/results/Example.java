package dev.lockstep.conformance.tools.results;

import dev.lockstep.conformance.tools.text.Table;
import java.util.ArrayList;
import java.util.List;

/**
 * A behaviour of a model that shows a rule at work.
 *
 * @param model the name of the bundled model that it is taken from
 */
public record Example(String model, List<Step> steps) {

  /**
   * A step in the words of the standard.
   *
   * @param request what is asked. Tabs separate its columns
   * @param response what is answered, which is empty for an event
   * @param rules the ids that decide it
   * @param shows whether this is the step that the example is about
   * @param alternatives if so, every outcome that is allowed in its place, where there are several
   */
  public record Step(
      String request,
      String response,
      List<String> rules,
      boolean shows,
      List<String> alternatives) {}

  /** Returns the steps as a numbered table, a line for each. */
  public List<String> lines() {
    List<String> rows = new ArrayList<>();
    for (Step step : steps) {
      long columns = step.request().chars().filter(c -> c == '\t').count();
      rows.add(step.request() + "\t".repeat((int) Math.max(1, 3 - columns)) + step.response());
    }
    return Table.numbered(rows);
  }
}
