package dev.lockstep.cli;

import dev.lockstep.check.Checker;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options of every command that checks models: which TLC does it, and whether results are
 * cached.
 */
final class BackendOptions {
  @Option(names = "--no-cache", description = "Check every model afresh, and keep no result.")
  private boolean noCache;

  @Option(
      names = "--tla2tools",
      paramLabel = "JAR",
      description =
          "Run the TLC in this jar, 1.7 or later, in place of the bundled one (default: $LOCKSTEP_TLA2TOOLS).")
  private @Nullable Path tla2tools;

  private @Nullable Checker made;

  /**
   * Returns the one checker of a command that uses the models. It takes the bundled ones as they
   * were shipped.
   */
  Checker checker() {
    if (made == null) {
      made = noCache ? fromSource() : fromSource().withShippedOutcomes();
    }
    return made;
  }

  /**
   * Returns a new checker for a command whose job is to check, which takes nothing that was
   * shipped.
   */
  Checker fromSource() {
    Checker checker = noCache ? Checker.create().withoutCache() : Checker.create();
    return tla2tools == null ? checker : checker.withTla2tools(tla2tools);
  }
}
