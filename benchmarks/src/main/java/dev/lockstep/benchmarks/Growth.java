package dev.lockstep.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** How the time grows with ten times the input. Each process has a heap of 2 GiB at most. */
final class Growth {
  private static final int UPDATES = 10_000;

  private Growth() {}

  static List<Row> measure(Processes processes) throws IOException, InterruptedException {
    return List.of(
        new Row(
            "Checking and replaying 22 million transitions, to 2.2 million",
            Row.SECONDS,
            replay(processes, 40),
            replay(processes, 4)),
        audit(processes));
  }

  private static double replay(Processes processes, int positions)
      throws IOException, InterruptedException {
    return processes
        .run(Processes.java("-Xmx2g", "-XX:NewRatio=8", Dials.class.getName(), "replay", positions))
        .seconds();
  }

  private static Row audit(Processes processes) throws IOException, InterruptedException {
    String update = Files.readString(Path.of("examples/logs/update.trace"));
    Path folder = processes.folder();
    Path log = folder.resolve("log.trace");
    double[] seconds = new double[3];
    // The first run only fills the cache.
    int[] sizes = {1, UPDATES, 10 * UPDATES};
    for (int i = 0; i < sizes.length; i++) {
      Files.writeString(log, update.repeat(sizes[i]));
      seconds[i] = processes.run(Processes.lockstep("audit", log), folder, List.of(0)).seconds();
    }
    return new Row("`audit` of 100,000 updates, to 10,000", Row.SECONDS, seconds[2], seconds[1]);
  }
}
