package dev.lockstep.latch;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.handbook.Handbook;
import dev.lockstep.conformance.internal.handbook.View;
import java.util.List;

final class LatchHandbook implements Handbook {
  @Override
  public List<String> models() {
    return List.of("Latch");
  }

  @Override
  public List<Chapter> chapters() {
    return List.of(Chapter.of("Latch", "A bit and its lock"));
  }

  @Override
  public List<View> views() {
    return List.of(
        new View(
            "latch",
            "The lock",
            "The lock of the bit.",
            "Latch",
            "LT-1",
            state -> state.field("locked").asBool() ? "Locked" : "Open",
            (state, request) -> request.field("op").asString()));
  }

  @Override
  public Adapter words(String model) {
    return new LatchAdapter(new ReferenceLatch(false));
  }

  @Override
  public boolean isRefusal(Value response) {
    return response.field("result").asString().equals("refused");
  }

  @Override
  public boolean showsState(Value response) {
    return response.field("result").asString().matches("[01]");
  }
}
