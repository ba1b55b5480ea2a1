package dev.lockstep.cli;

import dev.lockstep.check.Checker;
import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Model;
import dev.lockstep.check.ModelRecord;
import dev.lockstep.check.Result;
import dev.lockstep.check.Verdict;
import dev.lockstep.cli.internal.check.CheckNetwork;
import dev.lockstep.cli.internal.check.CheckRun;
import dev.lockstep.cli.internal.check.CheckerOptions;
import dev.lockstep.cli.internal.check.ModelNames;
import dev.lockstep.cli.internal.check.ModelOptions;
import dev.lockstep.cli.internal.check.Watch;
import dev.lockstep.cli.internal.output.ExitCode;
import dev.lockstep.cli.internal.output.Output;
import dev.lockstep.cli.internal.output.ProgressLine;
import dev.lockstep.cli.internal.output.TraceFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code lockstep check}. */
@Command(
    name = "check",
    description =
        "Checks the bundled models against their recorded results, or your own TLA+ and Alloy files.",
    footer = {
      "  lockstep check                              The bundled models",
      "  lockstep check Gate.tla                     With Gate.cfg beside it",
      "  lockstep check Gate.tla --config Wide.cfg   With another configuration",
      "  lockstep check Gate.tla --constant N=5      With another value",
      "  lockstep check gate.als --only staysShut    One command of an Alloy file",
      "  lockstep check Gate.tla --draw pictures/    Draw the counterexample",
      "  lockstep check models/ --strict --watch     A folder, at every change",
      "  lockstep check models/ --record             Record the results as expected",
      "  lockstep check Big.tla --coordinator 10997  Leave the search to workers",
      "  lockstep check --worker 10997               Be one of them"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand implements Callable<Integer> {
  private interface Saver {
    Path save(Path folder, Result result) throws IOException;
  }

  @Spec private CommandSpec command;

  @Option(
      names = "--record",
      description = "Write the results to the folder's models.json, as the expected ones.")
  private boolean record;

  @Option(
      names = "--list",
      description = "Print the names of the models and commands, and check nothing.")
  private boolean list;

  @Option(names = "--watch", description = "Check again whenever a file changes, until Ctrl-C.")
  private boolean watch;

  @Option(
      names = "--traces",
      description = "Also show expected counterexamples, and Alloy's instances.")
  private boolean allTraces;

  @Option(
      names = "--itf",
      paramLabel = "DIR",
      description = "Save each trace there, in the Informal Trace Format.")
  private @Nullable Path itf;

  @Option(
      names = "--draw",
      paramLabel = "DIR",
      description = "Draw each counterexample or instance there, as an SVG file.")
  private @Nullable Path drawings;

  @Mixin private final ModelOptions models = new ModelOptions();
  @Mixin private final CheckerOptions checking = new CheckerOptions();
  @Mixin private final CheckNetwork network = new CheckNetwork();
  @Mixin private final Output output = new Output();
  @Mixin private final BackendOptions backend = new BackendOptions();

  @Override
  public Integer call() {
    refuseConflicts();
    Checker checker = checking.applyTo(backend.fromSource());
    if (network.isWorker()) {
      try (ProgressLine progress = output.progress()) {
        network.work(checker, progress);
      }
      return ExitCode.AS_EXPECTED.code();
    }
    if (list) {
      ModelNames.of(models.chosen(checker), checker)
          .forEach(command.commandLine().getOut()::println);
      return ExitCode.AS_EXPECTED.code();
    }
    if (watch) {
      return new Watch(models::places, command.commandLine().getErr())
          .repeat(() -> checkOrComplain(checker))
          .code();
    }
    return check(checker).code();
  }

  private void refuseConflicts() {
    network.refuseConflicts();
    if (record
        && (watch || list || checking.departsFromTheFiles() || models.departsFromTheFiles())) {
      throw usage(
          "--record does not go with --watch, --list, --simulate, --all-violations, --no-overflow or --constant");
    }
    requireFolder("--itf", itf);
    requireFolder("--draw", drawings);
  }

  private void requireFolder(String option, @Nullable Path folder) {
    if (folder != null && Files.exists(folder) && !Files.isDirectory(folder)) {
      throw usage(option + " needs a folder, which " + folder + " is not");
    }
  }

  /** While an author is at work, a file that is missing or half written is no reason to stop. */
  private ExitCode checkOrComplain(Checker checker) {
    try {
      return check(checker);
    } catch (CheckerException | ParameterException e) {
      command.commandLine().getErr().println("lockstep: " + e.getMessage());
      return ExitCode.BAD_INPUT;
    }
  }

  private ExitCode check(Checker checker) {
    ModelRecord toRecord = record ? models.record() : null;
    List<Model> chosen =
        toRecord == null ? models.chosen(checker) : models.chosenFrom(toRecord, checker);
    CheckRun checked;
    try (ProgressLine progress = output.progress()) {
      checked =
          CheckRun.of(
              network.applyTo(checker, chosen),
              chosen,
              checking.coresEach(),
              !checking.hasTimeLimit(),
              progress);
    }
    CheckRun run = toRecord == null ? checked : new CheckRun(toRecord.record(checked.results()));
    output.print(out -> run.print(allTraces, out), run::json, () -> List.of(run.junit()));
    command.commandLine().getOut().flush();
    if (toRecord != null) {
      announceRecorded(run, toRecord);
    }
    return run.exitCode()
        .and(save("traces", run, itf, TraceFiles::save))
        .and(save("drawings", run, drawings, TraceFiles::draw));
  }

  /** A counterexample that has just become a pass must not do so unnoticed. */
  private void announceRecorded(CheckRun run, ModelRecord written) {
    List<String> failing =
        run.results().stream()
            .filter(
                result ->
                    result.asExpected()
                        && result.command().isEmpty()
                        && result.verdict() != Verdict.HOLDS)
            .map(Result::name)
            .toList();
    command
        .commandLine()
        .getErr()
        .println(
            "Wrote the record in "
                + written.folder().normalize()
                + (failing.isEmpty() ? "" : ". Meant to fail: " + String.join(", ", failing)));
  }

  private ExitCode save(String what, CheckRun run, @Nullable Path folder, Saver saver) {
    if (folder == null) {
      return ExitCode.AS_EXPECTED;
    }
    PrintWriter err = command.commandLine().getErr();
    try {
      for (Result result : run.results()) {
        if (!result.trace().isEmpty()) {
          err.println("Saved " + saver.save(folder, result));
        }
      }
      return ExitCode.AS_EXPECTED;
    } catch (IOException e) {
      err.println("lockstep: could not save the " + what + ": " + e);
      return ExitCode.NO_VERDICT;
    }
  }

  private ParameterException usage(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
