package dev.lockstep.conformance.tools;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.tools.explain.Examples;
import dev.lockstep.conformance.tools.explain.Formulas;
import dev.lockstep.conformance.tools.explain.Views;
import dev.lockstep.conformance.tools.results.Rule;
import java.util.List;

/** What can be explained and drawn: the bundled families, or one specification of a user's. */
public final class Library {
  private final List<DeviceFamily> families;
  private final boolean bundled;

  private Library(List<DeviceFamily> families, boolean bundled) {
    this.families = families;
    this.bundled = bundled;
  }

  public static Library bundled() {
    return new Library(DeviceFamily.all(), true);
  }

  /** Returns the library that a family is in. */
  public static Library of(DeviceFamily family) {
    return DeviceFamily.all().contains(family) ? bundled() : new Library(List.of(family), false);
  }

  public boolean isBundled() {
    return bundled;
  }

  public List<DeviceFamily> families() {
    return families;
  }

  /** Returns the rules, open points and findings. */
  public List<Rule> rules() {
    return catalogue().all();
  }

  public Rule rule(String id) {
    return catalogue().get(id);
  }

  public Formulas formulas() {
    return new Formulas(kinds());
  }

  public Examples examples(Checker checker) {
    return new Examples(kinds(), checker);
  }

  public Views views(Checker checker) {
    return new Views(kinds(), checker);
  }

  private Catalogue catalogue() {
    return Catalogue.union(kinds().stream().map(Family::rules).toList());
  }

  private List<Family<?>> kinds() {
    return families.stream().<Family<?>>map(DeviceFamily::kind).toList();
  }
}
