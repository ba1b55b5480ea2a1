package dev.lockstep.benchmarks;

import dev.lockstep.check.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The cost of {@code check} over that of TLC alone. */
final class Checking {
  private Checking() {}

  /** Models in the styles of other authors. */
  static List<Row> measureStyles(Processes processes) throws IOException, InterruptedException {
    List<Row> rows = new ArrayList<>();
    for (String name : List.of("Ballot", "Tickets", "Ledger")) {
      Model model = Model.tla(Path.of("benchmarks/models", name + ".tla"));
      double[] seconds =
          processes.medians(
              List.of(
                  BareTools.command(model, processes.folder()),
                  Processes.lockstep("check", model.file())));
      rows.add(
          new Row("`check` of `" + name + "`, to bare TLC", Row.SECONDS, seconds[1], seconds[0]));
    }
    return rows;
  }

  /** A model of 5.5 million transitions: checking it, and the time and memory of its graph. */
  static List<Row> measure(Processes processes) throws IOException, InterruptedException {
    Path folder = processes.folder();
    double[] seconds =
        processes.medians(
            List.of(
                BareTools.command(Dials.MODEL, folder),
                Processes.lockstep("check", Dials.MODEL.file()),
                Processes.java(Dials.class.getName(), "capture", 10)));
    List<Object> dump =
        BareTools.command(Dials.MODEL, folder, "-dump", "dot", folder.resolve("graph.dot"));
    String bytes = processes.run(Processes.java(Dials.class.getName(), "weigh", 10)).output();
    return List.of(
        new Row("`check`, to bare TLC", Row.SECONDS, seconds[1], seconds[0]),
        new Row("The same with the graph, to bare TLC", Row.SECONDS, seconds[2], seconds[0]),
        new Row(
            "TLC's `-dump dot`, to bare TLC",
            Row.SECONDS,
            processes.run(dump).seconds(),
            seconds[0]),
        new Row("A graph's bytes a transition, to 16", "%.1f", Double.parseDouble(bytes), 16));
  }
}
