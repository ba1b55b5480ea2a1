package dev.lockstep.cli;

import dev.lockstep.check.Model;
import dev.lockstep.cli.internal.check.ScopeOption;
import dev.lockstep.cli.internal.device.FamilyArguments;
import dev.lockstep.cli.internal.device.SpecOption;
import dev.lockstep.conformance.Conformance;
import dev.lockstep.conformance.Scope;
import dev.lockstep.conformance.Suite;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lockstep conform}. */
@Command(
    name = "conform",
    description = {
      "Leads a device through the specifications' transitions, comparing each answer.",
      "Without a device, it tests the reference. A device with no factory-reset event is tested as"
          + " it is found, and is put back afterwards."
    },
    footer = {
      "  lockstep conform nvme --profile both         A reference subsystem",
      "  lockstep conform tape -- ./my-drive          A program of your own",
      "  lockstep conform Gate.tla -- ./my-gate       Your specification and your code",
      "  lockstep conform nvme --suite full --shard 2/4 -- ./my-device",
      "  lockstep conform tape --soak 3000000 -- ./my-drive",
      "  lockstep conform nvme --device /dev/nvme0 --dry-run",
      "  lockstep conform nvme --device /dev/nvme0 --allow overwrite --require UP-4"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ConformCommand implements Callable<Integer> {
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

  @Option(
      names = "--suite",
      paramLabel = "gentle|quick|full",
      description =
          "gentle suits real hardware; quick takes at most 50,000 commands; full covers every reachable pair (default: gentle; quick for a disposable device; full for the reference).")
  private @Nullable Suite suite;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides the concrete bytes and the random walks (default: 0).")
  private long seed;

  @Option(
      names = "--soak",
      paramLabel = "COMMANDS",
      description = "After the suite, spend this many more commands on rare histories.")
  private long soak;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run part I, from 1, of N parts that together make up the suite.")
  private String shard = "1/1";

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "Stop after this many steps. A suite that is cut short is incomplete.")
  private long steps = Long.MAX_VALUE;

  @Option(names = "--max-time", paramLabel = "SECONDS", description = "The same for time.")
  private long seconds = Long.MAX_VALUE;

  @Option(
      names = "--dry-run",
      description = "Only identify the device, and say what would be sent and what it would cost.")
  private boolean dryRun;

  @Option(
      names = "--require",
      split = ",",
      paramLabel = "RULES",
      description = "Exit with 3 unless these rules were tested, as in WP-8,UP-*.")
  private List<String> required = new ArrayList<>();

  @Option(
      names = "--no-guards",
      description = "With a specification's actions: send none that may be disabled.")
  private boolean noGuards;

  @Mixin private final ScopeOption bounds = new ScopeOption();
  @Mixin private final TestOptions options = new TestOptions();

  @Override
  public Integer call() {

    if (!shard.matches("\\d{1,9}/\\d{1,9}")) {
      throw new ParameterException(spec.commandLine(), "--shard takes I/N, such as 2/4");
    }
    int slash = shard.indexOf('/');
    int index = Integer.parseInt(shard.substring(0, slash));
    int count = Integer.parseInt(shard.substring(slash + 1));
    if (index < 1 || index > count) {
      throw new ParameterException(spec.commandLine(), "--shard I/N needs I from 1 to N");
    }
    if (steps < 1 || seconds < 1) {
      throw new ParameterException(spec.commandLine(), "--max-steps and --max-time start at 1");
    }
    if (soak < 0) {
      throw new ParameterException(spec.commandLine(), "--soak cannot be negative");
    }
    UnaryOperator<Conformance> configured =
        test ->
            (suite == null ? test : test.withSuite(suite))
                .requiring(required.toArray(String[]::new))
                .withScope(bounds.scope())
                .withSeed(seed)
                .withSoak(soak)
                .withShard(index, count)
                .withStepLimit(steps)
                .withTimeLimit(Duration.ofSeconds(seconds));
    Optional<String> name = options.device().firstParameter();
    Optional<Model> model = own.model(name);
    if (model.isPresent() ? !bounds.scope().equals(Scope.DEFAULT) : noGuards) {
      throw new ParameterException(
          spec.commandLine(),
          model.isPresent()
              ? "--scope is for the bundled models; for yours, use --constant"
              : "--no-guards needs a specification of your own");
    }
    if (model.isPresent() && !options.isOutside()) {
      throw new ParameterException(
          spec.commandLine(),
          "name the program to test after --, as in: lockstep conform Gate.tla -- ./my-gate");
    }
    try (SpecOption.Subject subject = options.open(own, model, !noGuards)) {
      return options.run(
          subject.family().orElseGet(() -> FamilyArguments.named(name, spec.commandLine())),
          null,
          seed,
          bounds.scope(),
          configured,
          dryRun ? Conformance::dryRun : Conformance::run);
    }
  }
}
