package dev.lockstep.conformance;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Checker;
import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Model;
import dev.lockstep.check.Result;
import dev.lockstep.conformance.internal.Subject;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.catalogue.Rule;
import dev.lockstep.conformance.internal.engine.Coverage;
import dev.lockstep.conformance.internal.engine.DeviceFailure;
import dev.lockstep.conformance.internal.engine.Replay;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** One run of a conformance test: each of a device's models in turn. */
final class Campaign {
  private final Catalogue catalogue = Catalogue.bundled();
  private final String family;
  private final long seed;
  private final Checker checker;
  private final Consumer<String> progress;

  private final Set<String> tested = new HashSet<>();
  private final List<Mismatch> mismatches = new ArrayList<>();
  private Coverage coverage = Coverage.NONE;
  private long steps;
  private @Nullable String problem;

  Campaign(String family, long seed, Checker checker, Consumer<String> progress) {
    this.family = family;
    this.seed = seed;
    this.checker = checker;
    this.progress = progress;
  }

  Report run(LongFunction<Subject> subjects) {
    Subject subject;
    List<String> models;
    try {
      subject = subjects.apply(seed);
      models = subject.models();
    } catch (RuntimeException e) {
      problem = "The device could not be identified: " + e;
      return report("unknown", 0);
    }
    for (String name : models) {
      if (mismatches.isEmpty() && problem == null) {
        progress.accept(name);
        replay(subject, BundledModels.load().get(name));
      }
    }
    return report(subject.profile(), subject.commands());
  }

  private void replay(Subject subject, Model model) {
    Result result = checker.check(model).get(0);
    if (!result.asExpected()) {
      problem = "The model is not as recorded, so nothing can be judged by it: " + result;
      return;
    }
    Replay replay;
    try {
      replay = new Replay(checker.graph(model), subject, catalogue);
    } catch (CheckerException e) {
      problem = e.getMessage();
      return;
    }
    try {
      replay.all(seed).ifPresent(failure -> mismatches.add(new Mismatch(failure, subject, seed)));
    } catch (DeviceFailure e) {
      problem = e.getMessage();
    }
    steps += replay.steps();
    coverage = coverage.plus(replay.coverage());
    tested.addAll(replay.rulesTested());
  }

  private Report report(String profile, long commands) {
    if (problem == null && mismatches.isEmpty()) {
      problem = coverage.shortfall().orElse(null);
    }
    List<String> untested =
        catalogue.all().stream()
            .filter(rule -> rule.subject().equals(family) && rule.concernsDevice())
            .map(Rule::id)
            .filter(id -> !tested.contains(id))
            .toList();
    return new Report(profile, steps, commands, coverage, untested, mismatches, problem);
  }
}
