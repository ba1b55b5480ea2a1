package dev.lockstep.check;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tlc2.TLCGlobals;

/**
 * Runs {@link TlcMain} in a JVM of its own, because TLC keeps static state from run to run.
 *
 * @param java the command that starts a JVM
 * @param soloTransitions how many transitions the first worker takes before the others join it
 */
record TlcProcess(List<String> java, int workers, int soloTransitions) {
  static TlcProcess standard() {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return new TlcProcess(
        List.of(java.toString()), Runtime.getRuntime().availableProcessors(), 100_000);
  }

  TlcProcess withWorkers(int count) {
    return new TlcProcess(java, count, soloTransitions);
  }

  /** Returns a process that trades peak speed for a quick start, and keeps to one core. */
  TlcProcess forSmallModel() {
    return new TlcProcess(
        Stream.concat(
                java.stream(), Stream.of("-XX:TieredStopAtLevel=1", "-XX:ParallelGCThreads=1"))
            .toList(),
        1,
        soloTransitions);
  }

  TlcReport run(
      TlaSources sources,
      boolean capture,
      boolean ignoreView,
      @Nullable Simulation simulation,
      Supervisor supervisor) {
    boolean random = sources.mentionsRandomValues();
    // Each of this TLC's workers would draw a value of its own for a random constant.
    int threads = random || simulation != null ? 1 : workers;
    TlcJob job =
        new TlcJob(
            sources.main(),
            sources.constants().changed(),
            random,
            threads,
            soloTransitions,
            capture,
            ignoreView,
            simulation);
    ChildJvm child = new ChildJvm("TLC", java, List.of(TlcMain.class, TLCGlobals.class));
    return TlcReport.read(child.run(Encoder.encode(job::write), sources.files(), supervisor));
  }
}
