package dev.lockstep.cli.internal.check;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Model;
import dev.lockstep.cli.internal.output.ProgressLine;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** The options that share one TLC search among several machines. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class CheckNetwork {
  private static final Pattern ADDRESS =
      Pattern.compile("(?:(\\[[^\\]]+\\]|[^:\\[\\]]+):)?(\\d{1,5})");
  private static final Set<String> FOR_A_WORKER =
      Set.of("--worker", "--workers", "--time-limit", "--no-cache");
  private static final List<String> NOT_FOR_A_COORDINATOR =
      List.of("--simulate", "--watch", "--record", "--workers");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--coordinator",
      paramLabel = "[ADDRESS:]PORT",
      description =
          "Leave the search of one TLC model to workers, and listen for them there (default"
              + " address: loopback). Nothing is authenticated, so use a network that you trust.")
  private @Nullable String coordinator;

  @Option(
      names = "--worker",
      paramLabel = "[HOST:]PORT",
      description = "Work for that coordinator until its search is over. It sends the model.")
  private @Nullable String worker;

  public boolean isWorker() {
    return worker != null;
  }

  /** Works for the coordinator, which has the verdict. */
  public void work(Checker checker, ProgressLine line) {
    ParseResult given = command.commandLine().getParseResult();
    if (!given.matchedPositionals().isEmpty()
        || !given.matchedOptions().stream()
            .allMatch(option -> FOR_A_WORKER.contains(option.longestName()))) {
      throw usage(
          "--worker goes only with --workers and --time-limit; the coordinator has the rest");
    }
    try {
      checker
          .withProgress(progress -> line.show("", progress))
          .workFor(address("--worker", Objects.requireNonNull(worker)));
    } catch (IllegalArgumentException e) {
      throw usage(String.valueOf(e.getMessage()));
    }
  }

  public void refuseConflicts() {
    for (String option : NOT_FOR_A_COORDINATOR) {
      if (coordinator != null && command.commandLine().getParseResult().hasMatchedOption(option)) {
        throw usage("--coordinator does not go with " + option);
      }
    }
  }

  /** Returns the checker for these models, having said how workers can join it if they are to. */
  public Checker applyTo(Checker local, List<Model> models) {
    if (coordinator == null) {
      return local;
    }
    if (models.size() != 1 || models.get(0).config().isEmpty()) {
      throw usage("--coordinator needs exactly one TLC model; name a file, or choose with --only");
    }
    try {
      Checker checker = local.withCoordinator(address("--coordinator", coordinator));
      command
          .commandLine()
          .getErr()
          .println("Start workers with: lockstep check --worker " + coordinator);
      return checker;
    } catch (IllegalArgumentException e) {
      throw usage(String.valueOf(e.getMessage()));
    }
  }

  private InetSocketAddress address(String option, String text) {
    Matcher parts = ADDRESS.matcher(text);
    if (!parts.matches()) {
      throw usage(option + " takes a port, with or without an address before it, not " + text);
    }
    int port = Integer.parseInt(parts.group(2));
    return parts.group(1) == null
        ? new InetSocketAddress(InetAddress.getLoopbackAddress(), port)
        : new InetSocketAddress(parts.group(1), port);
  }

  private ParameterException usage(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
