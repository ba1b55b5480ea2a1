package dev.lockstep.conformance;

import dev.lockstep.check.BundledModels;
import dev.lockstep.conformance.RuleResult.Status;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.device.CommandPath;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.online.Coverage;
import dev.lockstep.conformance.internal.online.Obstacles.Way;
import dev.lockstep.conformance.internal.online.Obstructed;
import dev.lockstep.conformance.internal.strategy.Replay;
import dev.lockstep.conformance.tools.results.Rule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** What a run has found out so far, and the report that this comes to. */
final class Tally {
  private final Settings settings;
  private final List<Mismatch> deviations = new ArrayList<>();
  private final Map<String, String> obstructed = new HashMap<>();
  private Optional<Report.Outstanding> outstanding = Optional.empty();
  private final List<Mismatch> mismatches = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> doubted = new HashSet<>();
  private final Set<String> tested = new HashSet<>();
  private final Map<String, Set<String>> outcomes = new HashMap<>();
  private final Set<String> arising = new HashSet<>();
  private final Map<String, Way> ways = new HashMap<>();
  private Catalogue catalogue;
  private Optional<SystemUnderTest> device = Optional.empty();
  private Optional<String> profile = Optional.empty();
  private boolean simulated;
  private boolean dryRun;
  private Coverage coverage = Coverage.NONE;
  private long steps;
  private long commands;
  private boolean everyModelSeen;
  private boolean endedEarly;
  private @Nullable String problem;

  Tally(Settings settings) {
    this.settings = settings;
    this.catalogue = settings.kind.map(Family::rules).orElse(Catalogue.of(Set.of()));
    BundledModels.replacement()
        .filter(unused -> settings.kind.isPresent())
        .ifPresent(
            folder ->
                note("The specifications are those in " + folder + ", not the bundled ones."));
  }

  void identified(SystemUnderTest subject) {
    device = Optional.of(subject);
    profile = Optional.of(subject.profile());
    catalogue = subject.catalogue();
  }

  void mismatch(Mismatch mismatch) {
    (settings.waives(mismatch.rules()) ? deviations : mismatches).add(mismatch);
    doubt(mismatch.rules());
    device.ifPresent(
        subject ->
            doubted.addAll(
                subject.unseenSuspects(
                    mismatch.trace().stream().map(Mismatch.Step::request).toList())));
  }

  /** Takes note of rules that an obstacle keeps from being tested in full. */
  void obstructed(Obstructed obstacle) {
    obstacle.rules().forEach(id -> obstructed.putIfAbsent(id, obstacle.reason()));
  }

  /** Takes note of a snapshot from which the device has yet to be put back. The first stands. */
  void outstanding(Path file, String command) {
    outstanding = outstanding.or(() -> Optional.of(new Report.Outstanding(file, command)));
  }

  /**
   * Takes note of rules that a failure named. None of them passes, even if it is not reported. An
   * open point after the first is named only for context.
   */
  void doubt(List<String> ids) {
    ids.stream().filter(id -> !catalogue.isOpen(id) || id.equals(ids.get(0))).forEach(doubted::add);
  }

  void note(String text) {
    notes.add(text);
  }

  /** Takes note of why there can be no pass. The first reason stands. */
  void problem(String text) {
    problem = problem == null ? text : problem;
    endedEarly();
  }

  /** Takes note that this was a dry run, which is no pass even if it was carried through. */
  void wasDryRun() {
    dryRun = problem == null;
    problem("This was a dry run: the device was only identified.");
  }

  /** Does some work, and returns whether it ended well. What it throws is a problem. */
  boolean guarded(Runnable work) {
    try {
      work.run();
      return true;
    } catch (RuntimeException e) {
      problem(Objects.requireNonNullElse(e.getMessage(), e.toString()));
    } catch (OutOfMemoryError e) {
      problem(
          "The models do not fit in a heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MiB. Choose a smaller scope, or give Java more, as in JDK_JAVA_OPTIONS=-Xmx8g.");
    }
    return false;
  }

  /** Takes note that the suite was not covered, so that no rule can be said to have passed. */
  void endedEarly() {
    endedEarly = true;
  }

  /**
   * Takes in what a rig has been through.
   *
   * @param allAllowed whether it had every permit of the run, and so knows what stands in the way
   */
  void add(TestSetup rig, boolean allAllowed) {
    steps += rig.course().budget().steps();
    commands += rig.commands();
    everyModelSeen |= rig.replays().size() == rig.stages().size();
    for (Replay replay : rig.replays()) {
      tested.addAll(replay.rulesTested());
      replay
          .outcomes()
          .forEach(
              (id, taken) -> outcomes.computeIfAbsent(id, key -> new TreeSet<>()).addAll(taken));
      replay
          .ways()
          .forEach(
              (id, way) -> {
                arising.add(id);
                if (allAllowed || way.count() == 0) {
                  ways.merge(id, way, BinaryOperator.minBy(Way.CLEAREST));
                }
              });
    }
  }

  /** Takes in what a simulation has been through. */
  void add(long moreSteps, long moreCommands, Coverage covered, Set<String> rules) {
    simulated = true;
    steps += moreSteps;
    commands += moreCommands;
    coverage = coverage.plus(covered);
    tested.addAll(rules);
  }

  /** Counts a rig's states and pairs. */
  void cover(TestSetup rig) {
    rig.replays().forEach(replay -> coverage = coverage.plus(replay.coverage()));
  }

  List<Mismatch> mismatches() {
    return mismatches;
  }

  List<Mismatch> deviations() {
    return deviations;
  }

  Set<String> tested() {
    return tested;
  }

  long steps() {
    return steps;
  }

  boolean isClean() {
    return problem == null && mismatches.isEmpty();
  }

  /**
   * Returns the report.
   *
   * @param leftOut why a rule that nothing stood in the way of was not tested, or "" if unplanned
   */
  Report report(String leftOut, CommandPath path, Optional<Cost> estimate) {
    if (steps == 0 && mismatches.isEmpty()) {
      problem("No request could be sent, so nothing was tested.");
    }
    if (endedEarly && mismatches.isEmpty()) {
      problem("A waived fault kept the test from going on.");
    }
    List<RuleResult> rules =
        catalogue.all().stream()
            .filter(rule -> rule.bindsDevicesOf(settings.family))
            .map(rule -> result(rule, leftOut))
            .toList();
    Set<String> missing = new TreeSet<>(settings.required);
    rules.stream()
        .filter(rule -> rule.status() != Status.NOT_TESTED)
        .forEach(rule -> missing.remove(rule.id()));
    if (problem == null && !missing.isEmpty()) {
      problem = "Required, but not tested: " + String.join(" ", missing) + ".";
    }
    return new Report(
        new Report.Effort(
            settings.kind,
            profile,
            dryRun,
            simulated,
            steps,
            commands + path.repeats(),
            coverage,
            Cost.of(path.meter().spent()),
            estimate),
        rules,
        mismatches,
        deviations,
        List.copyOf(notes),
        outstanding,
        problem);
  }

  private RuleResult result(Rule rule, String leftOut) {
    String id = rule.id();
    boolean failed =
        mismatches.stream().anyMatch(mismatch -> breaks(mismatch, rule))
            || deviations.stream().anyMatch(known -> known.rules().get(0).equals(id));
    Status status =
        failed
            ? Status.FAILED
            : tested.contains(id)
                    && !doubted.contains(id)
                    && !obstructed.containsKey(id)
                    && !endedEarly
                ? Status.PASSED
                : Status.NOT_TESTED;
    return new RuleResult(
        id,
        rule.text(),
        status,
        status == Status.NOT_TESTED ? whyUntested(id, leftOut) : "",
        List.copyOf(outcomes.getOrDefault(id, Set.of())));
  }

  /** An open point is named beside a rule only for context. */
  private static boolean breaks(Mismatch mismatch, Rule rule) {
    int place = mismatch.rules().indexOf(rule.id());
    return rule.kind() == Rule.Kind.OPEN ? place == 0 : place >= 0;
  }

  private String whyUntested(String id, String leftOut) {
    Way way = ways.get(id);
    if (doubted.contains(id)) {
      return "a fault stood in the way";
    }
    if (obstructed.containsKey(id)) {
      return obstructed.get(id);
    }
    if (everyModelSeen && !arising.contains(id)) {
      return settings.kind.isEmpty()
          ? "no reachable step of the specification has it"
          : "it does not arise on this device (profile " + profile.orElseThrow() + ")";
    }
    if (everyModelSeen && way != null && way.count() > 0) {
      return way.reason();
    }
    if (!leftOut.isEmpty()) {
      return leftOut;
    }
    if (endedEarly || !mismatches.isEmpty() || !deviations.isEmpty()) {
      return endedEarly ? "the run ended early" : "a fault stood in the way";
    }
    return "the device could not be led to it, or gives no way to see the result";
  }
}
