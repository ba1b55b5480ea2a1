package dev.lockstep.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The commands that answer a question, with an empty cache and with the one that {@code verify}
 * leaves.
 */
final class Questions {
  private static final int ROUNDS = 7;

  private Questions() {}

  static List<Row> measure(Processes processes) throws IOException, InterruptedException {
    Path full = processes.folder();
    processes.run(Processes.lockstep("verify"), full, List.of(0));
    List<Row> rows = new ArrayList<>();
    for (String question :
        List.of(
            "explain 0x411e",
            "run tape examples/scripts/persistent.tape",
            "audit examples/logs/update.trace")) {
      List<Object> command = Processes.lockstep((Object[]) question.split(" ", -1));
      double[] cold = new double[ROUNDS];
      double[] warm = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        cold[round] = processes.run(command).seconds();
        warm[round] = processes.run(command, full, List.of(0)).seconds();
      }
      rows.add(
          new Row(
              "`" + question + "` with an empty cache, to a full one",
              "%.2f s",
              Processes.median(cold),
              Processes.median(warm)));
    }
    return rows;
  }
}
