package dev.lockstep.cli;

import dev.lockstep.conformance.Report;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What {@code conform} takes and does for every device family. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ConformOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides the concrete bytes and the random walks (default: 0).")
  private long seed;

  @Mixin private final Output output = new Output();
  @Mixin private final CacheOption cache = new CacheOption();

  CommandLine command() {
    return command.commandLine();
  }

  /** Tests a device, prints the report, and returns the exit code. */
  int run(Reference device) {
    Report report;
    try (ProgressLine progress = output.progress()) {
      report = device.conform(cache.checker(), seed, progress);
    }
    output.print(out -> out.println(report), () -> ReportJson.of(report));
    return ExitCode.of(report).code();
  }
}
