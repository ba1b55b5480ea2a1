package dev.lockstep.cli;

import dev.lockstep.cli.internal.device.DeviceOptions;
import dev.lockstep.cli.internal.device.FamilyArguments;
import dev.lockstep.cli.internal.device.StateFolder;
import dev.lockstep.cli.internal.output.ExitCode;
import dev.lockstep.cli.internal.output.ProgressLine;
import dev.lockstep.conformance.Conformance;
import dev.lockstep.conformance.Restoration;
import dev.lockstep.conformance.Snapshot;
import dev.lockstep.conformance.tools.Device;
import dev.lockstep.conformance.tools.DeviceFamily;
import dev.lockstep.conformance.tools.results.DeviceLostException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lockstep restore}. */
@Command(
    name = "restore",
    description = {
      "Puts a device back as conform or replay found it, and checks the result.",
      "A run that was cut short has printed this command, with its snapshot."
    },
    footer = {
      "  lockstep restore before.json --device /dev/nvme0 --event power-cycle=./cycle",
      "  lockstep restore before.json -- ./my-drive"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RestoreCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "FILE", description = "The snapshot.")
  private Path file;

  @Mixin private final DeviceOptions device = new DeviceOptions();

  @Override
  public Integer call() {
    CommandLine command = spec.commandLine();
    Snapshot snapshot = read();
    DeviceFamily family = FamilyArguments.namedIn(file, snapshot.device(), command);
    Restoration result;
    try (ProgressLine progress = ProgressLine.on(command.getErr());
        Device<?> attached = device.attach(family)) {
      progress.logSteps();
      Conformance test =
          StateFolder.keeping(family.test(attached), device, progress)
              .withProgress(what -> progress.show("Restoring: " + what));
      result = device.timeout().map(test::withPatience).orElse(test).restore(snapshot);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command, file + " is not of this device: " + e.getMessage(), e);
    } catch (IllegalStateException | DeviceLostException e) {
      command.getErr().println("lockstep: not put back, so run this again: " + e.getMessage());
      return ExitCode.NO_VERDICT.code();
    }
    PrintWriter out = command.getOut();
    result.differences().forEach(text -> out.println("Not put back: " + text));
    if (!result.complete()) {
      out.println("The device is NOT as it was found. The snapshot is kept.");
      return ExitCode.NO_VERDICT.code();
    }
    out.println(
        result.differences().isEmpty()
            ? "The device is as it was found."
            : "All else is as it was found.");
    return ExitCode.AS_EXPECTED.code();
  }

  private Snapshot read() {
    try {
      return Snapshot.read(file);
    } catch (IOException e) {
      String why = e instanceof NoSuchFileException ? "there is no such file" : e.getMessage();
      throw new ParameterException(spec.commandLine(), "cannot read " + file + ": " + why, e);
    }
  }
}
