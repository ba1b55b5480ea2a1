package dev.lockstep.cli.internal.check;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Simulation;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say how {@code check} is to check. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class CheckerOptions {
  private static final int MAX_WORKERS = 1024;
  private static final Pattern TIME = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?)(ms|s|m|h|)");
  private static final Map<String, Integer> MILLISECONDS =
      Map.of("ms", 1, "", 1000, "s", 1000, "m", 60_000, "h", 3_600_000);

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(names = "--strict", description = "Fail on a warning.")
  private boolean strict;

  @Option(
      names = "--all-violations",
      description =
          "Go on after a TLC model fails, and show a trace for each invariant and property that does.")
  private boolean allViolations;

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "TLC's threads for each model (default: one a core).")
  private @Nullable Integer workers;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "Stop each model or command after this long, as in 90s, 5m or 2h.")
  private @Nullable String timeLimit;

  @Option(
      names = "--simulate",
      description = "Try random behaviours of TLC models. Finding no violation exits 3.")
  private boolean simulate;

  @Option(names = "--seed", paramLabel = "N", description = "Decides the behaviours (default: 0).")
  private @Nullable Long seed;

  @Option(
      names = "--behaviours",
      paramLabel = "N",
      description = "How many to try (default: 1000).")
  private @Nullable Integer behaviours;

  @Option(
      names = "--depth",
      paramLabel = "N",
      description = "The most steps in each (default: 100).")
  private @Nullable Integer depth;

  @Option(
      names = "--no-overflow",
      description = "Leave out Alloy instances in which an integer overflows.")
  private boolean noOverflow;

  public Checker applyTo(Checker plain) {
    if (!simulate && (seed != null || behaviours != null || depth != null)) {
      throw usage("--seed, --behaviours and --depth need --simulate");
    }
    if (simulate && allViolations) {
      throw usage("--all-violations does not go with --simulate");
    }
    if (coresEach() > MAX_WORKERS) {
      throw usage("--workers takes at most " + MAX_WORKERS);
    }
    try {
      Checker checker = strict ? plain.strict() : plain;
      checker = allViolations ? checker.withAllViolations() : checker;
      checker = noOverflow ? checker.withoutOverflow() : checker;
      checker = workers == null ? checker : checker.withWorkers(workers);
      checker = timeLimit == null ? checker : checker.withTimeLimit(duration(timeLimit));
      return simulate ? checker.withSimulation(simulation()) : checker;
    } catch (IllegalArgumentException e) {
      throw usage(String.valueOf(e.getMessage()));
    }
  }

  /** Returns the cores to set aside for each model. Most are over before a second worker starts. */
  public int coresEach() {
    return Objects.requireNonNullElse(workers, 1);
  }

  public boolean hasTimeLimit() {
    return timeLimit != null;
  }

  /** Tells whether the results may differ from those of a plain check. */
  public boolean departsFromTheFiles() {
    return simulate || noOverflow || allViolations;
  }

  private Simulation simulation() {
    Simulation usual = Simulation.withSeed(Objects.requireNonNullElse(seed, 0L));
    return new Simulation(
        usual.seed(),
        Objects.requireNonNullElse(behaviours, usual.behaviours()),
        Objects.requireNonNullElse(depth, usual.depth()));
  }

  private Duration duration(String text) {
    Matcher time = TIME.matcher(text);
    if (!time.matches()) {
      throw usage("--time-limit takes a time such as 90s, 5m or 2h, not " + text);
    }
    BigDecimal unit = BigDecimal.valueOf(Objects.requireNonNull(MILLISECONDS.get(time.group(2))));
    return Duration.ofMillis(new BigDecimal(time.group(1)).multiply(unit).longValue());
  }

  private ParameterException usage(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
