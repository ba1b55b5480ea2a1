package dev.lockstep.conformance.internal.nvme.monitor;

import dev.lockstep.conformance.internal.catalogue.Catalogue;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/** The rules that have had a say in one variable since an answer last showed it. */
final class Suspects {
  private final Set<String> variables;
  private final Deque<String> rules = new ArrayDeque<>();
  private List<String> ofLastStep = List.of();

  Suspects(String... variables) {
    this.variables = Set.of(variables);
  }

  /** Takes in the rules of a step, and keeps those that are about the variables. */
  void add(Collection<String> ids) {
    Catalogue catalogue = Catalogue.bundled();
    List<String> kept =
        ids.stream()
            .filter(
                id ->
                    !catalogue.isOpen(id) && !Collections.disjoint(catalogue.about(id), variables))
            .toList();
    rules.removeAll(kept);
    kept.forEach(rules::addFirst);
    ofLastStep = kept.isEmpty() ? ofLastStep : kept;
  }

  /** Notes that an answer showed the variable to be right. */
  void shown() {
    rules.clear();
  }

  /**
   * Returns the suspects of a request that acts. A device may show one value and act on another, so
   * the last step stays one.
   */
  List<String> ofAction() {
    return rules.isEmpty() ? ofLastStep : rules();
  }

  void clear() {
    rules.clear();
    ofLastStep = List.of();
  }

  /** Returns the rules, the latest first. */
  List<String> rules() {
    return List.copyOf(rules);
  }
}
