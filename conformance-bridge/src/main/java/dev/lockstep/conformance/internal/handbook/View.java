package dev.lockstep.conformance.internal.handbook;

import dev.lockstep.check.Value;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * How to draw a model. It names states and commands; where they lead is read from the graph.
 *
 * @param rules a pattern for the rules that it is about, which are named where they decide
 * @param node names a state, given as a record, or gives "" to leave it out
 * @param command names a request in a state, or gives "" to leave it out
 */
public record View(
    String id,
    String title,
    String caption,
    String model,
    String rules,
    Function<Value, String> node,
    BiFunction<Value, Value, String> command) {
  /** The command whose answer colours a node. */
  public static final String WRITE = "Write";

  public static final String RESET = "Reset";
  public static final String POWER_CYCLE = "Power cycle";

  /** Names a reset or a power cycle, and gives "" for any other request. */
  public static String restart(String op) {
    return op.equals("power-cycle") ? POWER_CYCLE : op.endsWith("reset") ? RESET : "";
  }
}
