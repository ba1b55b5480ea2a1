package dev.lockstep.cli;

import dev.lockstep.conformance.internal.protocol.ProtocolServer;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lockstep serve}. */
@Command(
    name = "serve",
    description = "Runs a reference device that speaks the device protocol on standard I/O.",
    footer = {
      "  echo '{\"op\":\"hello\",\"version\":1}' | lockstep serve tape",
      "  lockstep conform nvme -- lockstep serve nvme --profile both"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ServeCommand implements Callable<Integer> {
  enum Family {
    NVME,
    TAPE
  }

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "nvme|tape", description = "The kind of device.")
  private Family family;

  @Option(
      names = "--profile",
      paramLabel = "P",
      description = {
        "NVMe: features (default), shared, multi-domain, rpmb or both.",
        "Tape: all-bits (default) or no-bits."
      })
  private @Nullable String profile;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides how far a held commit gets (default: 0).")
  private long seed;

  @Override
  public Integer call() throws IOException {
    CommandLine command = spec.commandLine();
    // Unlike System.out, this reports that the host has gone.
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    switch (family) {
      case NVME -> ProtocolServer.nvme(Profiles.nvme(profile, seed, command).get(), System.in, out);
      case TAPE -> ProtocolServer.tape(Profiles.tape(profile, command).get(), System.in, out);
    }
    return ExitCode.AS_EXPECTED.code();
  }
}
