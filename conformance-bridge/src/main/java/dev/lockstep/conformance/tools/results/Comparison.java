package dev.lockstep.conformance.tools.results;

import dev.lockstep.check.Value;
import java.util.List;
import java.util.Optional;

/**
 * What two drafts of a specification come to.
 *
 * @param onlyOld a shortest trace that the old draft allows and the new one does not
 * @param onlyNew the other way round
 * @param problem why the search for one of those ended early, if it did
 */
public record Comparison(
    Optional<Trace> onlyOld,
    Optional<Trace> onlyNew,
    List<String> notes,
    Optional<String> problem) {
  /**
   * A trace whose last step only one draft allows.
   *
   * @param requests none if it is an initial state that differs
   * @param rows the steps in words. Tabs separate their columns
   * @param instead what the other draft allows in the end, in words
   */
  public record Trace(
      List<Value> requests, List<Value> responses, List<String> rows, List<String> instead) {}

  public boolean differs() {
    return onlyOld.isPresent() || onlyNew.isPresent();
  }
}
