package dev.lockstep.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.check.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The main job, with an empty cache and again, and the steps of its full suites. */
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
    Path cache = processes.folder();
    List<Object> verify = Processes.lockstep("verify", "--format", "json");
    Processes.Run first = processes.run(verify, cache, List.of(0));
    double[] again = new double[3];
    for (int i = 0; i < again.length; i++) {
      Processes.Run later = processes.run(verify, cache, List.of(0));
      if (!first.output().equals(later.output())) {
        throw new IllegalStateException("A later verify did not report what the first did");
      }
      again[i] = later.seconds();
    }
    List<Row> rows = new ArrayList<>();
    rows.add(new Row("A first `verify`, to the bare tools", Row.SECONDS, first.seconds(), bare, 1));
    rows.add(
        new Row(
            "A second `verify`, to the first",
            Row.SECONDS,
            Processes.median(again),
            first.seconds(),
            0.15));
    for (JsonNode report : new ObjectMapper().readTree(first.output()).path("conformance")) {
      rows.add(
          new Row(
              String.format(
                  "Steps of the full suite, to its pairs: `%s %s`",
                  report.path("device").asText(), report.path("profile").asText()),
              "%,.0f",
              report.path("steps").asDouble(),
              report.at("/pairs/reachable").asDouble(),
              2));
    }
    return rows;
  }
}
