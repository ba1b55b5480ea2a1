package dev.lockstep.conformance.internal.automaton;

import dev.lockstep.check.Model;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.adapter.Operation;
import dev.lockstep.conformance.internal.monitor.Records;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A device for a machine of eight states, which may count too far. Its coin alternates. */
public final class Coin implements Adapter {
  public static final StateGraph GRAPH =
      Bundled.CHECKER.graph(Model.tla(Path.of("src/test/resources/small/Coin.tla")));

  private final int most;
  private boolean tails;
  private int count;
  private long commands;

  public Coin(int most) {
    this.most = most;
  }

  public static MealyMachine machine() {
    return new MealyMachine(GRAPH, UnaryOperator.identity());
  }

  public static Value request(String op) {
    return Records.of("op", op);
  }

  @Override
  public void restart() {
    tails = false;
    count = 0;
  }

  @Override
  public Value powerOn() {
    return request("none");
  }

  @Override
  public Optional<String> obstacle(Value request) {
    return Optional.empty();
  }

  @Override
  public Operation operation(Value request) {
    String op = describe(request);
    return new Operation(
        op.equals("look") ? Operation.Role.PROBE : Operation.Role.STEP, () -> Value.of(send(op)));
  }

  @Override
  public long commands() {
    return commands;
  }

  @Override
  public String describe(Value request) {
    return request.field("op").asString();
  }

  @Override
  public String describe(Value request, Value response) {
    return response.asString();
  }

  private String send(String op) {
    commands++;
    tails ^= op.equals("toss");
    if (op.equals("look")) {
      return tails ? "tails" : "heads";
    }
    return op.equals("tick") && ++count > most ? "full" : "done";
  }
}
