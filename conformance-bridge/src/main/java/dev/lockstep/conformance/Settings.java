package dev.lockstep.conformance;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.internal.Permits;
import dev.lockstep.conformance.internal.Subject;
import dev.lockstep.conformance.internal.engine.Shard;
import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** The choices of a {@link Conformance}, which copies them before it changes one. */
final class Settings {
  final String family;

  private final BiFunction<Settings, Permits, Subject> subjects;

  Suite suite = Suite.QUICK;
  Scope scope = Scope.DEFAULT;
  long seed;
  long soak;
  Permits permits = new Permits(false, false);
  Shard shard = Shard.WHOLE;
  long steps = Long.MAX_VALUE;
  Duration time = Duration.ofSeconds(Long.MAX_VALUE);
  int mismatches = 20;
  Checker checker = Checker.create();
  Consumer<String> progress = text -> {};

  Settings(String family, BiFunction<Settings, Permits, Subject> subjects) {
    this.family = family;
    this.subjects = subjects;
  }

  /** Identifies the device, given what may be done to it in one pass. */
  Subject identify(Permits inThisPass) {
    return subjects.apply(this, inThisPass);
  }

  Settings copy() {
    Settings copy = new Settings(family, subjects);
    copy.suite = suite;
    copy.scope = scope;
    copy.seed = seed;
    copy.soak = soak;
    copy.permits = permits;
    copy.shard = shard;
    copy.steps = steps;
    copy.time = time;
    copy.mismatches = mismatches;
    copy.checker = checker;
    copy.progress = progress;
    return copy;
  }
}
