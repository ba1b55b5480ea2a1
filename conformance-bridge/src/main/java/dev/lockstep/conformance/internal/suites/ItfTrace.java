package dev.lockstep.conformance.internal.suites;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.Value;
import dev.lockstep.check.ValueJson;
import dev.lockstep.conformance.internal.engine.Move;
import dev.lockstep.conformance.internal.vectors.Match;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Writes a run in the form of a saved trace, with a line for each step. */
final class ItfTrace {
  private ItfTrace() {}

  static String write(Guide guide, Guide.Runs model, List<Move> run) {
    ObjectNode meta = Match.object().put("format", "ITF");
    meta.putObject("lockstep")
        .put("version", 1)
        .put("device", guide.family())
        .put("profile", guide.profile())
        .put("model", model.model())
        .put("seed", Long.toString(guide.seed()));
    StringJoiner text =
        new StringJoiner(
            ",\n",
            "{\"#meta\":"
                + meta
                + ",\n\"vars\":[\"request\",\"observed\",\"allowed\"],\n\"states\":[\n",
            "\n]}\n");
    Chart chart = model.chart();
    Set<Integer> states = chart.initial();
    for (Move move : run) {
      List<Integer> edges = chart.edges(states, move.request());
      ObjectNode state = Match.field("request", ValueJson.ITF.of(move.request()));
      state.set("observed", ValueJson.ITF.of(move.observed()));
      state.set("allowed", ValueJson.ITF.of(Value.set(chart.responses(edges))));
      text.add(state.toString());
      states = chart.after(edges, allowed -> guide.subject().accepts(allowed, move.observed()));
    }
    return text.toString();
  }
}
