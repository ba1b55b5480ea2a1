package dev.lockstep.conformance;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.adapter.Terms;
import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.CommandPath;
import dev.lockstep.conformance.internal.device.Meter;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.device.SnapshotStore;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.generic.Spec;
import dev.lockstep.conformance.internal.online.Shard;
import dev.lockstep.conformance.internal.strategy.plan.GentleBudget;
import dev.lockstep.conformance.internal.vectors.Call;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/** The choices of a {@link Conformance}, which copies them before it changes one. */
final class Settings {
  final String family;

  /** That family, unless the test is of someone's own model. */
  final Optional<Family<?>> kind;

  private final BiFunction<Settings, Terms, SystemUnderTest> subjects;

  Suite suite = Suite.QUICK;
  Scope scope = Scope.DEFAULT;
  long seed;
  long soak;
  Permits permits = new Permits(false, false);
  Shard shard = Shard.WHOLE;
  long steps = Long.MAX_VALUE;
  Spec.Terms terms = Spec.Terms.USUAL;
  Optional<Duration> callLimit = Optional.empty();
  Duration time = Duration.ofSeconds(Long.MAX_VALUE);
  int mismatches = 20;
  Optional<Consumer<Call>> tap = Optional.empty();
  Checker checker = Checker.create();
  Consumer<String> progress = text -> {};
  Consumer<String> warnings = text -> System.err.println("lockstep: " + text);
  Map<Resource, Long> caps = Map.of();
  Optional<Duration> patience = Optional.empty();
  List<byte[]> images = List.of();
  OptionalInt namespace = OptionalInt.empty();
  Set<String> required = Set.of();
  Set<String> waived = Set.of();
  Optional<Path> snapshotFolder = Optional.empty();
  Optional<Path> snapshotFile = Optional.empty();
  Function<Path, String> restoreCommand = file -> "lockstep restore " + file;

  Settings(
      String family,
      Optional<Family<?>> kind,
      BiFunction<Settings, Terms, SystemUnderTest> subjects) {
    this.family = family;
    this.kind = kind;
    this.subjects = subjects;
  }

  /** Identifies the device, for work that has no budget. */
  SystemUnderTest identify(Permits allowed) {
    return identify(allowed, path(Meter.unlimited()));
  }

  /** Identifies the device, given what may be done to it in one pass. */
  SystemUnderTest identify(Permits inThisPass, CommandPath path) {
    return identify(new Terms(seed, inThisPass, path, images, namespace, false));
  }

  SystemUnderTest identify(Terms given) {
    return subjects.apply(this, given);
  }

  /** Returns whether a failure that is blamed on these rules is a known deviation. */
  boolean waives(List<String> rules) {
    return !rules.isEmpty() && waived.contains(rules.get(0));
  }

  /** Starts the clock of a run. */
  Meter meter() {
    Charge limits = suite == Suite.GENTLE ? GentleBudget.CAPS : Charge.UNLIMITED;
    for (Map.Entry<Resource, Long> cap : caps.entrySet()) {
      limits = limits.with(cap.getKey(), cap.getValue());
    }
    return new Meter(limits, time);
  }

  CommandPath path(Meter meter) {
    return new CommandPath(meter, patience, progress);
  }

  Optional<SnapshotStore> snapshots() {
    return snapshotFolder
        .or(() -> snapshotFile)
        .map(any -> new SnapshotStore(snapshotFolder, snapshotFile));
  }

  Settings copy() {
    Settings copy = new Settings(family, kind, subjects);
    copy.suite = suite;
    copy.scope = scope;
    copy.seed = seed;
    copy.soak = soak;
    copy.permits = permits;
    copy.shard = shard;
    copy.steps = steps;
    copy.time = time;
    copy.terms = terms;
    copy.callLimit = callLimit;
    copy.mismatches = mismatches;
    copy.checker = checker;
    copy.progress = progress;
    copy.warnings = warnings;
    copy.caps = caps;
    copy.patience = patience;
    copy.images = images;
    copy.tap = tap;
    copy.namespace = namespace;
    copy.required = required;
    copy.waived = waived;
    copy.snapshotFolder = snapshotFolder;
    copy.snapshotFile = snapshotFile;
    copy.restoreCommand = restoreCommand;

    return copy;
  }

  /**
   * Returns the ids that some patterns name. Those of someone's own model are taken as they are,
   * since only its graph knows them.
   */
  Set<String> ids(String... patterns) {
    Set<String> ids = new HashSet<>();
    for (String pattern : patterns) {
      ids.addAll(
          kind.map(known -> known.rules().matching(known.name(), pattern))
              .orElse(List.of(pattern)));
    }
    return ids;
  }
}
