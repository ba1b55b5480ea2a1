package dev.lockstep.check.internal.tlc;

import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.tlc.diagnose.ViewGuard;
import java.util.Optional;
import tlc2.tool.impl.FastTool;

/**
 * The reasons for which a search is left to one worker. With more, its outcome would depend on a
 * race.
 */
public final class OneWorker {
  /** How many transitions make a search long enough for more workers to matter. */
  private static final int LONG_SEARCH = 100_000;

  private OneWorker() {}

  static Optional<String> reason(FastTool tool, ViewGuard view, TlcJob job) {
    if (job.random()) {
      return Optional.of("the model draws random values");
    }
    if (tool.hasSymmetry() && (job.capture() || !tool.livenessIsTrue())) {
      return Optional.of(
          (job.capture() ? "the graph" : "liveness")
              + " depends on which of the states that SYMMETRY makes alike TLC keeps");
    }
    if (job.capture() && view.hidesMoreThanStep()) {
      return Optional.of("the graph shows a variable that the VIEW hides");
    }
    return view.steering()
        .map(
            name ->
                "the search depends on "
                    + name
                    + ", which the VIEW hides, and so on which of the states that look alike TLC keeps");
  }

  /** Tells the reason, if the search was long. */
  public static Finding note(Finding finding, Optional<String> reason) {
    return finding.plusNotes(
        reason
            .filter(unused -> finding.search().generated() > LONG_SEARCH)
            .map(cause -> "One worker did the search, because " + cause + ".")
            .stream()
            .toList());
  }
}
