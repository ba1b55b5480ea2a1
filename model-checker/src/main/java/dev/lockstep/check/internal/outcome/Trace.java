package dev.lockstep.check.internal.outcome;

import dev.lockstep.check.Value;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A list of states.
 *
 * @param loop the index of the state that follows the last one, or -1 if the trace ends
 * @param actions the name of the action that leaves each state; none for Alloy
 */
public record Trace(List<Map<String, Value>> states, int loop, List<String> actions) {
  public static final Trace NONE = new Trace(List.of(), -1, List.of());

  public Trace {
    states = states.stream().map(Collections::unmodifiableMap).toList();
    actions = List.copyOf(actions);
  }

  void write(Encoder out) {
    out.list(
        states,
        state ->
            out.list(
                state.entrySet(),
                variable -> {
                  out.value(Value.of(variable.getKey()));
                  out.value(variable.getValue());
                }));
    out.integer(loop);
    out.list(actions, out::string);
  }

  static Trace read(Decoder in) {
    return new Trace(in.list(() -> readState(in)), in.integer(), in.list(in::string));
  }

  private static Map<String, Value> readState(Decoder in) {
    Map<String, Value> state = new LinkedHashMap<>();
    for (int left = in.integer(); left > 0; left--) {
      state.put(in.value().asString(), in.value());
    }
    return state;
  }
}
