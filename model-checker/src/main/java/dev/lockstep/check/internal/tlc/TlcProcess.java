package dev.lockstep.check.internal.tlc;

import dev.lockstep.check.Simulation;
import dev.lockstep.check.internal.graph.GraphFile;
import dev.lockstep.check.internal.outcome.Encoder;
import dev.lockstep.check.internal.process.ChildJvm;
import dev.lockstep.check.internal.process.ClassArchive;
import dev.lockstep.check.internal.process.ClassPath;
import dev.lockstep.check.internal.process.Supervisor;
import dev.lockstep.check.internal.tla.TlaSources;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tlc2.TLCGlobals;

/**
 * Runs {@link TlcMain} in a JVM of its own, because TLC keeps static state from run to run.
 *
 * @param java the command that starts a JVM
 * @param soloTransitions how many transitions the first worker takes before the others join it
 */
public record TlcProcess(List<String> java, int workers, int soloTransitions) {

  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final ClassArchive ARCHIVE =
      new ClassArchive(JAVA, ClassPath.of(TLCGlobals.class));

  public static TlcProcess standard() {
    return new TlcProcess(List.of(JAVA), Runtime.getRuntime().availableProcessors(), 100_000);
  }

  public TlcProcess withWorkers(int count) {
    return new TlcProcess(java, count, soloTransitions);
  }

  /** Returns a process that trades peak speed for a quick start, and keeps to one core. */
  public TlcProcess forSmallModel() {
    // A small young generation is used over and over, where a large one is paged in first.
    return new TlcProcess(
        with(List.of("-XX:TieredStopAtLevel=1", ChildJvm.ONE_CORE_COLLECTOR, "-Xmn16m")),
        1,
        soloTransitions);
  }

  /**
   * Runs TLC once.
   *
   * @param graphKeeper takes the file of the graph, if one is wanted and the model holds
   */
  public TlcReport run(
      TlaSources sources,
      @Nullable Consumer<Path> graphKeeper,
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
            graphKeeper != null,
            ignoreView,
            simulation);
    return TlcReport.read(
        child(TlcMain.class)
            .run(
                Encoder.encode(job::write),
                sources.files(),
                supervisor,
                folder -> {
                  ARCHIVE.learnFrom(folder);
                  if (graphKeeper != null && Files.exists(folder.resolve(GraphFile.NAME))) {
                    graphKeeper.accept(folder.resolve(GraphFile.NAME));
                  }
                }));
  }

  /** Returns a JVM that has TLC on its class path. */
  public ChildJvm child(Class<?> main) {
    return new ChildJvm("TLC", with(ARCHIVE.options()), main, List.of(TLCGlobals.class));
  }

  private List<String> with(List<String> options) {
    return Stream.concat(java.stream(), options.stream()).toList();
  }
}
