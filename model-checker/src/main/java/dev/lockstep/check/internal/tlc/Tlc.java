package dev.lockstep.check.internal.tlc;

import dev.lockstep.check.Simulation;
import dev.lockstep.check.internal.process.Jvm;
import dev.lockstep.check.internal.process.Supervisor;
import dev.lockstep.check.internal.tla.TlaSources;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A TLC that can be run: the bundled one, or a user's own. */
public interface Tlc {
  /**
   * What a run is to do.
   *
   * @param graphKeeper takes the file of the graph, if one is wanted and the model holds
   */
  record Task(
      TlaSources sources,
      @Nullable Consumer<Path> graphKeeper,
      boolean ignoreView,
      @Nullable Simulation simulation) {}

  /** Returns its version, and where it comes from. */
  String name();

  /**
   * Returns everything about it that can affect the outcome of a model with these libraries, other
   * than Lockstep's own code.
   */
  List<String> identity(List<Path> libraries);

  /** Returns the jars in which it finds modules without being told. */
  List<Path> libraries();

  /** Returns a JVM with its classes, which include the PlusCal translator. */
  Jvm jvm();

  Tlc withWorkers(int count);

  TlcReport run(Task task, Supervisor supervisor);
}
