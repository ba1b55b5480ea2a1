package dev.lockstep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.CheckerException;
import dev.lockstep.cli.internal.output.ExitCode;
import dev.lockstep.cli.internal.output.Output;
import dev.lockstep.conformance.tools.Library;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.ResourceBundle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The main command. */
@Command(
    name = "lockstep",
    scope = ScopeType.INHERIT,
    resourceBundle = "dev.lockstep.cli.internal.device.FamilyHelp",
    mixinStandardHelpOptions = true,
    versionProvider = Lockstep.Version.class,
    description = "Model-checks TLA+ and Alloy specifications, and replays them against devices.",
    subcommands = {
      VerifyCommand.class,
      CheckCommand.class,
      ConformCommand.class,
      ReplayCommand.class,
      RestoreCommand.class,
      ServeCommand.class,
      RunCommand.class,
      ExplainCommand.class,
      AuditCommand.class,
      ExportCommand.class,
      ReportCommand.class,
      DiffCommand.class,
      CacheCommand.class
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:All as expected",
      "1:A violation, a mismatch or a vacuous check",
      "2:Bad arguments or input",
      "3:No verdict: a crash, a time-out or a limit"
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  lockstep verify           Check every model, and test the reference devices",
      "  lockstep conform nvme     Test the reference NVMe subsystem",
      "  lockstep check Gate.tla   Check a specification of your own",
      "  lockstep conform Gate.tla -- ./my-gate    Test your code against it",
      "  lockstep check --help     Show a command's options"
    })
public final class Lockstep {
  @Option(
      names = "--specs",
      scope = ScopeType.INHERIT,
      paramLabel = "DIR",
      description = "Use an edited copy of the bundled specifications and rules.")
  private @Nullable Path specs;

  private Lockstep() {}

  public static void main(String[] args) {
    int code = ExitCode.NO_VERDICT.code();
    try {
      code = run(writer(FileDescriptor.out), writer(FileDescriptor.err), args);
    } catch (RuntimeException | Error e) {
      System.err.println(Output.Escaping.text("lockstep: " + e));
    } finally {
      System.exit(code);
    }
  }

  /** Runs a command line without exiting, and returns the exit code. */
  static int run(PrintWriter out, PrintWriter err, String... args) {
    return run(new CommandLine(new Lockstep()), out, err, args);
  }

  static int run(CommandLine commands, PrintWriter out, PrintWriter rawErr, String... args) {
    PrintWriter err = new Output.Escaping(rawErr);
    commands
        .setOut(out)
        .setErr(err)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false);
    int code;
    try {
      code = execute(commands, commands.parseArgs(args));
    } catch (ParameterException e) {
      err.println("lockstep: " + e.getMessage());
      err.println("Try: " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help");
      code = ExitCode.BAD_INPUT.code();
    } catch (CommandLine.ExecutionException e) {
      code = complain(err, Objects.requireNonNullElse(e.getCause(), e));
    } catch (RuntimeException | Error e) {
      code = complain(err, e);
    }
    if (out.checkError()) {
      err.println("lockstep: could not write to standard output");
      code = ExitCode.NO_VERDICT.code();
    }
    err.flush();
    return code;
  }

  /** Help is the program's own text and may be in colour, so it alone is not escaped. */
  private static int execute(CommandLine commands, ParseResult parsed) {
    Integer helped = CommandLine.executeHelpRequest(parsed);
    if (helped != null) {
      return helped;
    }
    commands.setOut(new Output.Escaping(commands.getOut()));
    Path copy = commands.getCommand() instanceof Lockstep main ? main.specs : null;
    if (copy == null) {
      return commands.getExecutionStrategy().execute(parsed);
    }
    try {
      BundledModels.replaceWith(Optional.of(copy));
      // A faulty catalogue is bad input, and is refused before a device is started.
      Library.bundled().rules();
      return commands.getExecutionStrategy().execute(parsed);
    } finally {
      BundledModels.replaceWith(Optional.empty());
    }
  }

  private static int complain(PrintWriter err, Throwable cause) {
    if (cause instanceof CheckerException known) {
      err.println("lockstep: " + known.getMessage());
      return (known.badInput() ? ExitCode.BAD_INPUT : ExitCode.NO_VERDICT).code();
    }
    err.println("lockstep: no verdict: " + cause.toString().replaceAll("\\s*\\R\\s*", " "));
    return ExitCode.NO_VERDICT.code();
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "lockstep " + ResourceBundle.getBundle("dev.lockstep.cli.build").getString("version")
      };
    }
  }
}
