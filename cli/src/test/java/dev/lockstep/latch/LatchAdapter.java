package dev.lockstep.latch;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.adapter.Operation;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.monitor.Records;
import java.util.List;
import java.util.Map;
import java.util.Optional;

final class LatchAdapter implements SystemUnderTest {
  private final Latch device;
  private long commands;

  LatchAdapter(Latch device) {
    this.device = device;
  }

  @Override
  public String profile() {
    return "plain";
  }

  @Override
  public Catalogue catalogue() {
    return LatchFamily.RULES;
  }

  @Override
  public List<ModelInstance> stages() {
    return List.of(ModelInstance.of(LatchFamily.MODELS.get("Latch"), Map.of()));
  }

  @Override
  public void restart() {
    send(Latch.FACTORY_RESET);
  }

  @Override
  public Value powerOn() {
    return Records.of("op", Latch.FACTORY_RESET);
  }

  @Override
  public Optional<String> obstacle(Value request) {
    return Optional.empty();
  }

  @Override
  public Operation operation(Value request) {
    String op = describe(request);
    return new Operation(
        op.equals("read") ? Operation.Role.PROBE : Operation.Role.STEP,
        () -> Records.of("result", send(op)));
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
    return response.field("result").asString();
  }

  private String send(String op) {
    commands++;
    return device.send(op);
  }
}
