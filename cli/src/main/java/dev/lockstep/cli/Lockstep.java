package dev.lockstep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.check.CheckerException;
import dev.lockstep.cli.internal.output.ExitCode;
import dev.lockstep.cli.internal.output.Output;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.Objects;
import java.util.ResourceBundle;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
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
      ReportCommand.class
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
      "  lockstep check --help     Show a command's options"
    })
public final class Lockstep {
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
    return commands.getExecutionStrategy().execute(parsed);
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
