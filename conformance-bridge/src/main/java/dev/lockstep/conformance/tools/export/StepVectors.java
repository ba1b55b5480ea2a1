package dev.lockstep.conformance.tools.export;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.ValueJson;
import dev.lockstep.conformance.internal.online.Exchange;
import dev.lockstep.conformance.internal.protocol.Recorder;
import dev.lockstep.conformance.internal.vectors.Match;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;

/**
 * Writes the runs of someone's own model as a log that {@code audit} reads. Each line also has the
 * responses that are allowed. A player that gets another of those skips to the next reset.
 */
final class StepVectors {
  private StepVectors() {}

  static void write(VectorGenerator guide, VectorGenerator.Runs model, Writer out) {
    try {
      out.write(Recorder.HEADER + "\n");
      for (List<Exchange> run : model.runs()) {
        out.write(Match.object().put("event", "factory-reset") + "\n");
        for (Exchange step : run) {
          ObjectNode line =
              Match.field("request", ValueJson.PLAIN.of(model.machine().request(step.request())));
          line.set("response", ValueJson.PLAIN.of(step.observed().value()));
          line.set(
              "allowed",
              ValueJson.PLAIN.array(List.copyOf(step.allowed(model.machine(), guide.subject()))));
          out.write(line + "\n");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
