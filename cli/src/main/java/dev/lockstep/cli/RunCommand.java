package dev.lockstep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.Risk;
import dev.lockstep.conformance.internal.Permits;
import dev.lockstep.conformance.internal.observe.NvmeObserver;
import dev.lockstep.conformance.internal.observe.Observer;
import dev.lockstep.conformance.internal.observe.TapeObserver;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.outside.DeviceLostException;
import dev.lockstep.conformance.internal.script.Host;
import dev.lockstep.conformance.internal.script.Language;
import dev.lockstep.conformance.internal.script.NvmeHost;
import dev.lockstep.conformance.internal.script.Runner;
import dev.lockstep.conformance.internal.script.Script;
import dev.lockstep.conformance.internal.script.TapeHost;
import dev.lockstep.conformance.internal.text.Lines;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.TapeDevice;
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
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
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
      "  lockstep run tape examples/scripts/persistent.tape",
      "  lockstep run nvme update.nvme --allow overwrite -- ./my-device"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RunCommand implements Callable<Integer> {
  private static final String NOTHING_SENT = "Nothing was sent.";

  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "nvme|tape", description = "The family of the device.")
  private Family family;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SCRIPT",
      description = "A file of statements, or - for standard input.")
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
      description = {
        "The reference device. NVMe: features (default), shared, multi-domain, rpmb or both.",
        "Tape: all-bits (default) or no-bits."
      })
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
      Transcript transcript = new Transcript(command.getOut(), command.getErr(), progress);
      return (family == Family.NVME ? nvme(checker, transcript) : tape(checker, transcript)).code();
    } catch (DeviceLostException | IllegalStateException e) {
      command.getErr().println("lockstep: no verdict: " + e.getMessage());
      return ExitCode.NO_VERDICT.code();
    }
  }

  private ExitCode nvme(Checker checker, Transcript transcript) throws IOException {
    Supplier<NvmeDevice> reference = Profiles.nvme(profile, 0, spec.commandLine());
    return run(
        Language.nvme(),
        transcript,
        () -> device.isOutside() ? device.nvme() : new Attached<>(reference.get(), () -> {}),
        NvmeHost::new,
        subsystem -> {
          if (!device.isOutside()) {
            return NvmeObserver.fromPowerOn(checker, profileName());
          }
          NvmeObserver observer = NvmeObserver.fromUnknown(checker);
          // One port does not rule out other controllers, which were not named.
          if (subsystem.ports() > 1) {
            observer.declarePorts(subsystem.ports());
          }
          return observer;
        });
  }

  private ExitCode tape(Checker checker, Transcript transcript) throws IOException {
    Supplier<TapeDevice> reference = Profiles.tape(profile, spec.commandLine());
    return run(
        Language.tape(),
        transcript,
        () -> device.isOutside() ? device.tape() : new Attached<>(reference.get(), () -> {}),
        TapeHost::new,
        drive ->
            device.isOutside()
                ? TapeObserver.fromUnknown(checker)
                : TapeObserver.fromPowerOn(checker, profileName()));
  }

  private String profileName() {
    return Objects.requireNonNullElse(profile, family.profiles().get(0)).toLowerCase(Locale.ROOT);
  }

  private <D, H extends Host> ExitCode run(
      Language<H> language,
      Transcript transcript,
      Supplier<Attached<D>> attach,
      Function<D, H> host,
      Function<D, Observer> observer)
      throws IOException {
    if (words) {
      transcript.say(language.manual());
      return ExitCode.AS_EXPECTED;
    }
    Optional<Script<H>> script = script(language);
    if (refused(script.map(Script::problems), NOTHING_SENT)) {
      return ExitCode.BAD_INPUT;
    }
    Permits permits =
        new Permits(risks.contains(Risk.OVERWRITE), risks.contains(Risk.IRREVERSIBLE));
    try (Attached<D> attached = attach.get()) {
      Runner<H> runner = new Runner<>(host.apply(attached.device()), permits, device.nodes());
      if (refused(script.map(runner::refusals), NOTHING_SENT)) {
        return ExitCode.BAD_INPUT;
      }
      transcript.show(runner.begin(observer.apply(attached.device())));
      if (script.isEmpty()) {
        new Prompt<>(family, language, runner, transcript).converse();
        return transcript.hasFailure() ? ExitCode.VIOLATION : ExitCode.AS_EXPECTED;
      } else if (!transcript.hasFailure()
          && refused(script.map(runner::refusals), "Only reads were sent.")) {
        return ExitCode.BAD_INPUT;
      }
      return transcript.play(script.get(), runner, device.isOutside());
    }
  }

  /** Returns the script, or nothing if there is a person to prompt. */
  private <H> Optional<Script<H>> script(Language<H> language) throws IOException {
    // Without a script, the second parameter is the first word of the device's program.
    String file = device.ownParameters().size() > 1 ? second : null;
    if (commands != null && file != null) {
      throw new ParameterException(spec.commandLine(), "give a script or -c, not both");
    } else if (commands != null) {
      byte[] text = (commands + "\n").getBytes(UTF_8);
      return Optional.of(Script.read(language, new ByteArrayInputStream(text)));
    } else if (file == null && Prompt.hasTerminal()) {
      return Optional.empty();
    } else if (file == null || file.equals("-")) {
      return Optional.of(noted(Script.read(language, System.in)));
    }
    try (InputStream in = Files.newInputStream(Path.of(file))) {
      return Optional.of(noted(Script.read(language, in)));
    } catch (IOException | InvalidPathException e) {
      String why = e instanceof NoSuchFileException ? "there is no such file" : e.getMessage();
      throw new ParameterException(
          spec.commandLine(), Lines.excerpt("cannot read " + file + ": " + why, 400), e);
    }
  }

  private <H> Script<H> noted(Script<H> script) {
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
