package dev.lockstep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.check.Checker;
import dev.lockstep.cli.internal.device.DeviceOptions;
import dev.lockstep.cli.internal.device.FamilyArguments;
import dev.lockstep.cli.internal.device.SpecOption;
import dev.lockstep.cli.internal.output.ExitCode;
import dev.lockstep.cli.internal.output.ProgressLine;
import dev.lockstep.conformance.Risk;
import dev.lockstep.conformance.Scope;
import dev.lockstep.conformance.tools.Device;
import dev.lockstep.conformance.tools.DeviceFamily;
import dev.lockstep.conformance.tools.Library;
import dev.lockstep.conformance.tools.results.DeviceLostException;
import dev.lockstep.conformance.tools.script.Runner;
import dev.lockstep.conformance.tools.script.Script;
import dev.lockstep.conformance.tools.text.Printable;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lockstep run}. */
@Command(
    name = "run",
    description = {
      "Steps a device by hand or from a script, naming the rule behind each answer.",
      "Without a script it reads standard input, with a prompt if that is a terminal. Without a"
          + " device, it uses the reference."
    },
    footer = {
      "  lockstep run nvme                            A prompt; type help there",
      "  lockstep run nvme -c 'unlock bp1; reset; get-feature'",
      "  lockstep run --spec Gate.tla -c 'Unbolt; Push; state'",
      "  lockstep run tape examples/scripts/persistent.tape",
      "  lockstep run nvme update.nvme --allow overwrite -- ./my-device"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RunCommand implements Callable<Integer> {
  private static final String NOTHING_SENT = "Nothing was sent.";

  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "${bundle:families}|SPEC.tla",
      completionCandidates = FamilyArguments.class,
      description = "The family of the device, or a specification of your own.")
  @SuppressWarnings(
      "UnusedVariable") // It may be the first word of a program, so DeviceOptions reads it.
  private @Nullable String first;

  @Mixin private final SpecOption own = new SpecOption();

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SCRIPT",
      description = "A file of statements, or - for standard input.")
  @SuppressWarnings("UnusedVariable") // The same.
  private @Nullable String second;

  @Option(
      names = {"-c", "--commands"},
      paramLabel = "TEXT",
      description = "The script itself, with semicolons between its statements.")
  private @Nullable String commands;

  @Option(names = "--words", description = "List the words of the language, and run nothing.")
  private boolean words;

  @Option(
      names = "--profile",
      paramLabel = "P",
      description = "The reference device. ${bundle:profiles}")
  private @Nullable String profile;

  @Option(
      names = "--allow",
      split = ",",
      paramLabel = "overwrite|irreversible",
      description = "What may be sent to a device that is not disposable.")
  private List<Risk> risks = new ArrayList<>();

  @Mixin private final DeviceOptions device = new DeviceOptions();
  @Mixin private final BackendOptions backend = new BackendOptions();

  @Override
  public Integer call() throws IOException {
    CommandLine command = spec.commandLine();
    if (device.isOutside() && profile != null) {
      throw new ParameterException(
          command, "--profile picks a reference device; any other tells its own");
    }
    try (ProgressLine progress = ProgressLine.on(command.getErr())) {
      Checker checker = progress.watch(backend.checker());
      Optional<String> name = device.firstParameter().filter(unused -> !own.isGiven());
      try (SpecOption.Subject subject = own.open(own.model(name), checker, true)) {
        DeviceFamily family =
            subject.family().orElseGet(() -> FamilyArguments.named(name, command));
        return run(
                family,
                checker,
                new Transcript(command.getOut(), command.getErr(), progress, Library.of(family)))
            .code();
      }
    } catch (DeviceLostException | IllegalStateException e) {
      command.getErr().println("lockstep: no verdict: " + e.getMessage());
      return ExitCode.NO_VERDICT.code();
    }
  }

  private ExitCode run(DeviceFamily family, Checker checker, Transcript transcript)
      throws IOException {
    String reference = FamilyArguments.profile(family, profile, spec.commandLine());
    if (words) {
      transcript.say(family.parser().manual());
      return ExitCode.AS_EXPECTED;
    }
    Optional<Script> script = script(family);
    if (refused(script.map(Script::problems), NOTHING_SENT)) {
      return ExitCode.BAD_INPUT;
    }
    try (Device<?> attached = device.attachOr(family, reference, 0, Scope.DEFAULT)) {
      Runner runner = attached.runner(checker, risks, device.nodes());
      if (refused(script.map(runner::refusals), NOTHING_SENT)) {
        return ExitCode.BAD_INPUT;
      }
      transcript.show(runner.begin());
      if (script.isEmpty()) {
        new Prompt(family, runner, transcript).converse();
        return transcript.hasFailure() ? ExitCode.VIOLATION : ExitCode.AS_EXPECTED;
      } else if (!transcript.hasFailure()
          && refused(script.map(runner::refusals), "Only reads were sent.")) {
        return ExitCode.BAD_INPUT;
      }
      return transcript.play(script.get(), runner, device.isOutside());
    }
  }

  /** Returns the script, or nothing if there is a person to prompt. */
  private Optional<Script> script(DeviceFamily family) throws IOException {
    List<String> files = device.ownParameters().stream().skip(own.isGiven() ? 0 : 1).toList();
    String file = files.isEmpty() ? null : files.get(0);
    if (files.size() > 1) {
      throw new ParameterException(spec.commandLine(), "with --spec, give only a script");
    } else if (commands != null && file != null) {
      throw new ParameterException(spec.commandLine(), "give a script or -c, not both");
    } else if (commands != null) {
      byte[] text = (commands + "\n").getBytes(UTF_8);
      return Optional.of(Script.read(family.parser(), new ByteArrayInputStream(text)));
    } else if (file == null && Prompt.hasTerminal()) {
      return Optional.empty();
    } else if (file == null || file.equals("-")) {
      return Optional.of(noted(Script.read(family.parser(), System.in)));
    }
    try (InputStream in = Files.newInputStream(Path.of(file))) {
      return Optional.of(noted(Script.read(family.parser(), in)));
    } catch (IOException | InvalidPathException e) {
      String why = e instanceof NoSuchFileException ? "there is no such file" : e.getMessage();
      throw new ParameterException(
          spec.commandLine(), Printable.excerpt("cannot read " + file + ": " + why, 400), e);
    }
  }

  private Script noted(Script script) {
    script
        .unended()
        .ifPresent(
            line ->
                spec.commandLine()
                    .getErr()
                    .println("lockstep: line " + line + " has no line end, so it may be cut off"));
    return script;
  }

  private boolean refused(Optional<List<String>> problems, String assurance) {
    if (problems.isEmpty() || problems.get().isEmpty()) {
      return false;
    }
    PrintWriter err = spec.commandLine().getErr();
    problems.get().forEach(problem -> ("lockstep: " + problem).lines().forEach(err::println));
    err.println(assurance);
    return true;
  }
}
