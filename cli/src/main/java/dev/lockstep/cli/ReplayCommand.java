package dev.lockstep.cli;

import dev.lockstep.check.Model;
import dev.lockstep.cli.internal.device.FamilyArguments;
import dev.lockstep.cli.internal.device.SpecOption;
import dev.lockstep.cli.internal.output.ExitCode;
import dev.lockstep.conformance.SavedTrace;
import dev.lockstep.conformance.Suite;
import dev.lockstep.conformance.tools.DeviceFamily;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lockstep replay}. */
@Command(
    name = "replay",
    description = "Sends a trace that conform saved, and judges each answer again.",
    footer = {
      "  lockstep replay failures/wp-8.itf.json -- ./my-device   Is the fault still there?",
      "  lockstep replay failures/wp-8.itf.json                  On the reference",
      "  lockstep replay failures/wp-8.itf.json --format script  As nvme-cli or sg3_utils commands"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ReplayCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "FILE", description = "The saved trace.")
  private Path file;

  @Mixin private final SpecOption own = new SpecOption();
  @Mixin private final TestOptions options = new TestOptions();

  @Override
  public Integer call() {
    SavedTrace trace = read();
    Optional<Model> model =
        own.model().map(named -> named.named(trace.device())).or(trace::specification);
    if (model.isPresent() && !Files.exists(model.get().file())) {
      throw new ParameterException(
          spec.commandLine(),
          "cannot find "
              + model.get().file()
              + ", the specification of "
              + file
              + "; name it with --spec");
    }
    if (model.isPresent() && !options.isOutside()) {
      throw new ParameterException(spec.commandLine(), "name the program to test after --");
    }
    try (SpecOption.Subject subject = options.open(own, model, true)) {
      return replay(
          trace,
          subject
              .family()
              .orElseGet(() -> FamilyArguments.namedIn(file, trace.device(), spec.commandLine())));
    }
  }

  private int replay(SavedTrace trace, DeviceFamily family) {
    String profile = family.profiles().contains(trace.profile()) ? trace.profile() : null;
    if (options.wantsScript()) {
      return script(trace, family, profile);
    }
    return options.run(
        family,
        profile,
        0,
        trace.scope(),
        test -> test.withSuite(Suite.QUICK),
        test -> test.replay(trace));
  }

  private int script(SavedTrace trace, DeviceFamily family, @Nullable String profile) {
    try {
      String script =
          options.with(family, profile, 0, trace.scope(), test -> test, test -> test.script(trace));
      script.lines().forEach(spec.commandLine().getOut()::println);
      return ExitCode.AS_EXPECTED.code();
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), String.valueOf(e.getMessage()), e);
    } catch (IllegalStateException e) {
      spec.commandLine().getErr().println("lockstep: no script: " + e.getMessage());
      return ExitCode.NO_VERDICT.code();
    }
  }

  private SavedTrace read() {
    try {
      return SavedTrace.read(file);
    } catch (IOException e) {
      String why = e instanceof NoSuchFileException ? "there is no such file" : e.getMessage();
      throw new ParameterException(spec.commandLine(), "cannot read " + file + ": " + why, e);
    }
  }
}
