package dev.lockstep.cli;

import dev.lockstep.check.Checker;
import picocli.CommandLine.Option;

/** The {@code --no-cache} option. */
final class CacheOption {
  @Option(names = "--no-cache", description = "Neither read nor write cached results.")
  private boolean noCache;

  /** Returns a new checker. Use one for a whole command, so that no model is checked twice. */
  Checker checker() {
    return noCache ? Checker.create().withoutCache() : Checker.create();
  }
}
