package dev.lockstep.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lockstep conform nvme}. */
@Command(
    name = "nvme",
    description = "Tests the Boot Partitions of the reference NVMe subsystem.",
    footer = {
      "  lockstep conform nvme                    With Set Features and one controller",
      "  lockstep conform nvme --profile both     With RPMB protection too",
      "  lockstep conform nvme --seed 7           With other bytes and random walks",
      "  lockstep conform nvme --format json      For a program to read"
    })
final class ConformNvmeCommand implements Callable<Integer> {
  @Option(
      names = "--profile",
      paramLabel = "P",
      description = "features (default), shared, multi-domain, rpmb or both.")
  private String profile = "features";

  @Mixin private final ConformOptions options = new ConformOptions();

  @Override
  public Integer call() {
    return options.run(Reference.find("nvme", profile, options.command()));
  }
}
