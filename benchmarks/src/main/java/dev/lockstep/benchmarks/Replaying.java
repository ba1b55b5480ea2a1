package dev.lockstep.benchmarks;

import dev.lockstep.conformance.Conformance;
import dev.lockstep.conformance.Report;
import dev.lockstep.conformance.Suite;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The full suite in this process, and its very commands sent straight to the reference. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 2)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseParallelGC", "-XX:NewRatio=8"})
public class Replaying {
  @Param({"nvme", "tape"})
  public String family = "nvme";

  /** The commands of the suite, which only the baseline holds in memory. */
  @State(Scope.Benchmark)
  public static class Recorded {
    final List<Supplier<?>> commands = new ArrayList<>();

    /** A closing factory reset lets the commands be sent again, wherever the suite left off. */
    @Setup
    public void record(Replaying benchmark) {
      if (benchmark.family.equals("nvme")) {
        Supplier<NvmeDevice> subsystem = Recorder.nvme(subsystem(), commands);
        runSuite(Conformance.nvme(subsystem));
        subsystem.get().event(0, NvmeEvent.FACTORY_RESET);
      } else {
        Supplier<TapeDevice> drive = Recorder.tape(ReferenceDrive.create(), commands);
        runSuite(Conformance.tape(drive));
        drive.get().event(TapeEvent.FACTORY_RESET);
      }
    }
  }

  static List<Row> measure() throws RunnerException {
    Map<String, Double> seconds = new HashMap<>();
    OptionsBuilder options = new OptionsBuilder();
    options
        .include(Replaying.class.getName())
        .verbosity(VerboseMode.SILENT)
        .shouldFailOnError(true);
    for (RunResult result : new Runner(options.build()).run()) {
      seconds.put(
          result.getPrimaryResult().getLabel() + result.getParams().getParam("family"),
          result.getPrimaryResult().getScore());
    }
    return List.of("nvme", "tape").stream()
        .map(
            family ->
                new Row(
                    "The full suite of `" + family + "`, to its commands alone",
                    "%.2f s",
                    seconds.getOrDefault("suite" + family, Double.NaN),
                    seconds.getOrDefault("straight" + family, Double.NaN),
                    2))
        .toList();
  }

  @Benchmark
  public void suite() {
    NvmeDevice subsystem = subsystem();
    TapeDevice drive = ReferenceDrive.create();
    runSuite(
        family.equals("nvme") ? Conformance.nvme(() -> subsystem) : Conformance.tape(() -> drive));
  }

  @Benchmark
  public void straight(Recorded recorded, Blackhole answers) {
    recorded.commands.forEach(command -> answers.consume(command.get()));
  }

  private static NvmeDevice subsystem() {
    return ReferenceSubsystem.of(Profile.FEATURES);
  }

  private static void runSuite(Conformance test) {
    Report report = test.withSuite(Suite.FULL).run();
    if (report.verdict() != Report.Verdict.CONFORMS) {
      throw new IllegalStateException(report.toString());
    }
  }
}
