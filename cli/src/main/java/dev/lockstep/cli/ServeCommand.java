package dev.lockstep.cli;

import dev.lockstep.check.Checker;
import dev.lockstep.cli.internal.device.FamilyArguments;
import dev.lockstep.cli.internal.device.RecordOption;
import dev.lockstep.cli.internal.device.SpecOption;
import dev.lockstep.cli.internal.output.ExitCode;
import dev.lockstep.conformance.Scope;
import dev.lockstep.conformance.tools.Device;
import dev.lockstep.conformance.tools.DeviceFamily;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.concurrent.Callable;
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

  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "${bundle:families}|SPEC.tla",
      completionCandidates = FamilyArguments.class,
      description = "The kind of device, or a specification of your own.")
  private @Nullable String first;

  @Mixin private final SpecOption own = new SpecOption();

  @Option(
      names = "--profile",
      paramLabel = "P",
      description = "The reference device. ${bundle:profiles}")
  private @Nullable String profile;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description =
          "Decides how far a held commit gets, or a specification's choices (default: 0).")
  private long seed;

  @Mixin private final RecordOption recording = new RecordOption();

  @Override
  public Integer call() throws IOException {
    CommandLine command = spec.commandLine();
    // Unlike System.out, this reports that the host has gone.
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    Optional<String> name = Optional.ofNullable(first);
    try (SpecOption.Subject subject = own.open(own.model(name), Checker.create(), true)) {
      DeviceFamily family = subject.family().orElseGet(() -> FamilyArguments.named(name, command));
      String chosen = FamilyArguments.profile(family, profile, command);
      try (Device<?> device =
          recording.around(() -> family.reference(chosen, seed, Scope.DEFAULT))) {
        device.serve(System.in, out);
      }
    }
    return ExitCode.AS_EXPECTED.code();
  }
}
