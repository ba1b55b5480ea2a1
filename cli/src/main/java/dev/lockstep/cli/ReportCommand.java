package dev.lockstep.cli;

import dev.lockstep.check.Checker;
import dev.lockstep.cli.internal.device.SpecOption;
import dev.lockstep.cli.internal.output.ExitCode;
import dev.lockstep.cli.internal.output.OutputFolder;
import dev.lockstep.cli.internal.output.ProgressLine;
import dev.lockstep.cli.internal.report.Contents;
import dev.lockstep.cli.internal.report.Page;
import dev.lockstep.conformance.Suite;
import dev.lockstep.conformance.tools.export.VectorGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code lockstep report}. */
@Command(
    name = "report",
    description =
        "Writes a page that works offline: state diagrams, a simulator, the rules and the findings.",
    footer = {
      "  lockstep report --out site                Then open site/index.html",
      "  lockstep report --spec Gate.tla           The same for your specification",
      "  lockstep report --out site --suite full   Count the full suite's transitions"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ReportCommand implements Callable<Integer> {
  private static final String FILE = "index.html";

  @Spec private CommandSpec spec;

  @Option(names = "--out", paramLabel = "DIR", description = "Where to write (default: report).")
  private Path folder = Path.of("report");

  @Option(
      names = "--suite",
      paramLabel = "quick|full",
      description = "Replay and count what this suite must cover (default: quick).")
  private Suite suite = Suite.QUICK;

  @Option(names = "--force", description = "Replace an index.html that Lockstep did not write.")
  private boolean force;

  @Mixin private final SpecOption own = new SpecOption();
  @Mixin private final BackendOptions backend = new BackendOptions();

  @Override
  public Integer call() throws IOException {
    CommandLine command = spec.commandLine();
    if (suite == Suite.GENTLE) {
      throw new ParameterException(command, "--suite takes quick or full here");
    }
    Path page = folder.resolve(FILE);
    boolean replace = force || Page.isGenerated(page);
    if (!replace && Files.exists(page)) {
      throw new ParameterException(
          command, page + " was not written by Lockstep; --force replaces it");
    }
    try (SpecOption.Subject subject = own.open(backend.checker()).checked();
        OutputFolder out = new OutputFolder(folder, replace, command);
        ProgressLine progress =
            new ProgressLine(command.getErr(), Boolean.getBoolean("lockstep.terminal"))) {
      Checker checker = backend.checker().withProgress(work -> progress.show("Checking ", work));
      out.write(FILE, Page.of(Contents.gather(subject.library(), suite, checker, progress::show)));
      out.publish();
    } catch (VectorGenerator.Unsound e) {
      command.getErr().println("lockstep: no page was written, since " + e.getMessage());
      return ExitCode.VIOLATION.code();
    }
    command.getOut().println(page);
    return ExitCode.AS_EXPECTED.code();
  }
}
