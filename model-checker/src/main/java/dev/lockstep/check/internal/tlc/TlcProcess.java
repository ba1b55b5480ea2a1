package dev.lockstep.check.internal.tlc;

import dev.lockstep.check.internal.graph.GraphFile;
import dev.lockstep.check.internal.outcome.Encoder;
import dev.lockstep.check.internal.process.ChildJvm;
import dev.lockstep.check.internal.process.ClassArchive;
import dev.lockstep.check.internal.process.ClassPath;
import dev.lockstep.check.internal.process.Jvm;
import dev.lockstep.check.internal.process.Supervisor;
import dev.lockstep.check.internal.tla.TlaSources;
import dev.lockstep.check.internal.tlc.patch.PatchJar;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tlc2.TLCGlobals;

/**
 * The bundled TLC, with its patches. It runs as {@link TlcMain} in a JVM of its own, because it
 * keeps static state from run to run.
 *
 * @param java the command that starts a JVM
 * @param soloMillis how long the first worker searches before the others join it
 */
public record TlcProcess(List<String> java, int workers, int soloMillis) implements Tlc {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final ClassArchive ARCHIVE = new ClassArchive(JAVA, TlcProcess::classPath);

  /** For about so long, the JVM's compiler has use for the other cores. */
  private static final int SOLO_MILLIS = 1000;

  public static TlcProcess standard() {
    return new TlcProcess(List.of(JAVA), Runtime.getRuntime().availableProcessors(), SOLO_MILLIS);
  }

  @Override
  public TlcProcess withWorkers(int count) {
    return new TlcProcess(java, count, soloMillis);
  }

  /** Returns a process that trades peak speed for a quick start, and keeps to one core. */
  public TlcProcess forSmallModel() {
    // A small young generation is used over and over, where a large one is paged in first.
    return new TlcProcess(
        with(List.of("-XX:TieredStopAtLevel=1", Jvm.ONE_CORE_COLLECTOR, "-Xmn16m")), 1, soloMillis);
  }

  @Override
  public String name() {
    return "TLC " + TLCGlobals.versionOfTLC.split(" ", -1)[1] + " (bundled)";
  }

  @Override
  public List<String> identity(List<Path> libraries) {
    return List.of();
  }

  @Override
  public List<Path> libraries() {
    return List.of();
  }

  @Override
  public Jvm jvm() {
    return new Jvm("TLC", java, classPath());
  }

  @Override
  public TlcReport run(Task task, Supervisor supervisor) {
    TlcReport report = run(task, false, supervisor);
    return report.with(
        report
            .finding()
            .plusNotes(
                task.sources().withOwnJava().stream()
                    .map(
                        module ->
                            "The bundled TLC does not load the Java code of "
                                + module
                                + ", and used its TLA+ definitions.")
                    .toList()));
  }

  /**
   * Reads a model without searching it. The report holds if it could be read, is an error if its
   * VIEW is refused, and is parallel unless its note gives a reason for one worker.
   */
  public TlcReport survey(Task task, Supervisor supervisor) {
    return run(task, true, supervisor);
  }

  private TlcReport run(Task task, boolean survey, Supervisor supervisor) {
    TlaSources sources = task.sources().forBundledTlc();
    Consumer<Path> graphKeeper = task.graphKeeper();
    boolean random = sources.mentionsRandomValues();
    // Each of this TLC's workers would draw a value of its own for a random constant.
    int threads = random || task.simulation() != null ? 1 : workers;
    TlcJob job =
        new TlcJob(
            sources.main(),
            sources.constants().changed(),
            sources.withOwnJava(),
            survey,
            random,
            threads,
            soloMillis,
            graphKeeper != null,
            task.ignoreView(),
            task.simulation());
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
    return new ChildJvm(new Jvm("TLC", with(ARCHIVE.options()), classPath()), main);
  }

  private static List<Path> classPath() {
    return List.of(PatchJar.file(), ClassPath.of(TLCGlobals.class));
  }

  private List<String> with(List<String> options) {
    return Stream.concat(java.stream(), options.stream()).toList();
  }
}
