package dev.lockstep.benchmarks;

import dev.lockstep.check.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The main job, with an empty cache. */
final class Verifying {
  /** TLC's exit codes for no error, and for the violations of the models that are meant to fail. */
  private static final List<Integer> VERDICTS = List.of(0, 12, 13);

  private Verifying() {}

  static List<Row> measure(Processes processes) throws IOException, InterruptedException {
    double bare = 0;
    for (Model model : Model.allIn(Path.of("specs"))) {
      Path folder = processes.folder();
      bare += processes.run(BareTools.command(model, folder), folder, VERDICTS).seconds();
    }
    Processes.Run first =
        processes.run(Processes.lockstep("verify"), processes.folder(), List.of(0));
    return List.of(
        new Row("A first `verify`, to the bare tools", Row.SECONDS, first.seconds(), bare));
  }
}
