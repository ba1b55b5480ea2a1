package dev.lockstep.conformance;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Model;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.adapter.Operation;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Someone else's model, with their {@link Driver}. Its rules are the ids in its labels. */
final class DrivenSubject implements SystemUnderTest {
  private final Model model;
  private final Driver driver;
  private final Catalogue catalogue;
  private long commands;

  DrivenSubject(Model model, Driver driver, Checker checker) {
    this.model = model;
    this.driver = driver;
    StateGraph graph = checker.graph(model);
    Set<String> ids = new TreeSet<>();
    for (int label = 0; label < graph.labels(); label++) {
      if (!(graph.label(label) instanceof Value.Rec step)
          || !step.fields().keySet().containsAll(List.of("request", "response", "rules"))) {
        throw new IllegalArgumentException(
            "every action must set the variable step to a record with the fields request, response"
                + " and rules, but one is labelled "
                + graph.label(label));
      }
      step.field("rules").elements().forEach(id -> ids.add(id.asString()));
    }
    catalogue = Catalogue.of(ids);
  }

  @Override
  public Catalogue catalogue() {
    return catalogue;
  }

  @Override
  public String profile() {
    return model.name();
  }

  @Override
  public List<ModelInstance> stages() {
    return List.of(new ModelInstance(model, Map.of(), false, 1));
  }

  @Override
  public void restart() {
    commands++;
    driver.restart();
  }

  @Override
  public Value powerOn() {
    return Value.of("");
  }

  @Override
  public Optional<String> obstacle(Value request) {
    return driver.obstacle(request);
  }

  @Override
  public Operation operation(Value request) {
    return new Operation(
        driver.isProbe(request) ? Operation.Role.PROBE : Operation.Role.STEP,
        () -> {
          commands++;
          return driver.send(request);
        });
  }

  @Override
  public long commands() {
    return commands;
  }

  @Override
  public boolean accepts(Value allowed, Value observed) {
    return driver.accepts(allowed, observed);
  }

  @Override
  public String describe(Value request) {
    return request.toString();
  }

  @Override
  public String describe(Value request, Value response) {
    return response.toString();
  }
}
