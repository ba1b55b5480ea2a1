package dev.lockstep.cli;

import dev.lockstep.cli.internal.check.ScopeOption;
import dev.lockstep.cli.internal.check.Verification;
import dev.lockstep.cli.internal.check.VerifyText;
import dev.lockstep.cli.internal.output.Output;
import dev.lockstep.cli.internal.output.ProgressLine;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lockstep verify}. */
@Command(
    name = "verify",
    description = "Checks every bundled model, then replays them against the reference devices.",
    footer = {
      "  lockstep verify                 The main job",
      "  lockstep verify --no-cache      Run every checker again",
      "  lockstep verify --format json   For a program to read"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class VerifyCommand implements Callable<Integer> {
  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides the concrete bytes and the random walks (default: 0).")
  private long seed;

  @Mixin private final ScopeOption bounds = new ScopeOption();
  @Mixin private final Output output = new Output();
  @Mixin private final BackendOptions backend = new BackendOptions();

  @Override
  public Integer call() {
    Verification verification;
    try (ProgressLine progress = output.progress()) {
      verification = Verification.run(backend.fromSource(), seed, bounds.scope(), progress);
    }
    output.print(
        out -> VerifyText.print(verification, out), verification::json, verification::junit);
    return verification.exitCode().code();
  }
}
