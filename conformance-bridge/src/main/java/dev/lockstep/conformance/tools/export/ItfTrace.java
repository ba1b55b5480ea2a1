package dev.lockstep.conformance.tools.export;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.Value;
import dev.lockstep.check.ValueJson;
import dev.lockstep.conformance.internal.adapter.TraceHeader;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.online.Exchange;
import dev.lockstep.conformance.internal.vectors.Match;
import java.util.List;
import java.util.StringJoiner;

/** Writes a run in the form of a saved trace, with a line for each step. */
final class ItfTrace {
  private ItfTrace() {}

  static String write(VectorGenerator guide, VectorGenerator.Runs model, List<Exchange> run) {
    ObjectNode meta =
        TraceHeader.of(
            guide.family(),
            guide.profile(),
            model.model().name(),
            guide.seed(),
            guide.subject().origin());
    StringJoiner text =
        new StringJoiner(
            ",\n",
            "{\"#meta\":"
                + meta
                + ",\n\"vars\":[\"request\",\"observed\",\"allowed\"],\n\"states\":[\n",
            "\n]}\n");
    MealyMachine machine = model.machine();
    for (int index = 0; index < run.size(); index++) {
      Exchange step = run.get(index);
      ObjectNode state = Match.field("#meta", Match.object().put("index", index));
      state.set("request", ValueJson.ITF.of(machine.request(step.request())));
      state.set("observed", ValueJson.ITF.of(step.observed().value()));
      state.set("allowed", ValueJson.ITF.of(Value.set(step.allowed(machine, guide.subject()))));
      text.add(state.toString());
    }
    return text.toString();
  }
}
