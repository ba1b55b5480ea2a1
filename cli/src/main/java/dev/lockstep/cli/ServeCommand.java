package dev.lockstep.cli;

import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.protocol.ProtocolServer;
import dev.lockstep.conformance.internal.protocol.Recorder;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.TapeDevice;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

  @Mixin private final RecordOption recording = new RecordOption();

  @Override
  public Integer call() throws IOException {
    CommandLine command = spec.commandLine();
    // Unlike System.out, this reports that the host has gone.
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    switch (family) {
      case NVME -> {
        try (Attached<NvmeDevice> subsystem =
            offer(Profiles.nvme(profile, seed, command).get(), Recorder::nvme)) {
          ProtocolServer.nvme(subsystem.device(), System.in, out);
        }
      }
      case TAPE -> {
        try (Attached<TapeDevice> drive =
            offer(Profiles.tape(profile, command).get(), Recorder::tape)) {
          ProtocolServer.tape(drive.device(), System.in, out);
        }
      }
    }
    return ExitCode.AS_EXPECTED.code();
  }

  private <D> Attached<D> offer(D device, BiFunction<D, PrintWriter, D> recorder) {
    return recording.around(() -> new Attached<>(device, () -> {}), recorder);
  }
}
