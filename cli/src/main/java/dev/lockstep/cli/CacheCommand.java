package dev.lockstep.cli;

import dev.lockstep.check.Checker;
import dev.lockstep.cli.internal.output.ExitCode;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code lockstep cache}. */
@Command(
    name = "cache",
    description = {
      "Shows where checked models are cached, and how much space they take.",
      "LOCKSTEP_CACHE names another folder, and LOCKSTEP_CACHE_LIMIT another limit in MiB."
    },
    footer = {
      "  lockstep cache           Its folder, size and limit",
      "  lockstep cache --clear   Empty it"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CacheCommand implements Callable<Integer> {
  private static final double MIB = 1 << 20;

  @Spec private CommandSpec spec;

  @Option(names = "--clear", description = "Delete every entry. Other files in the folder stay.")
  private boolean clear;

  @Override
  public Integer call() throws IOException {
    Checker checker = Checker.create();
    if (clear) {
      checker.clearCache();
    }
    Checker.CacheUse use = checker.cacheUse().orElseThrow();
    spec.commandLine()
        .getOut()
        .println(
            String.format(
                Locale.ROOT,
                "%s holds %.1f MiB, of at most %.0f.",
                use.folder(),
                use.bytes() / MIB,
                use.limit() / MIB));
    return ExitCode.AS_EXPECTED.code();
  }
}
