package dev.lockstep.conformance;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Checker;
import dev.lockstep.check.Result;
import dev.lockstep.check.StateGraph;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.online.RunContext;
import dev.lockstep.conformance.internal.strategy.Replay;
import java.util.List;

/** The bundled models, through one checker, so that no test checks one a second time. */
public final class Bundled {
  public static final Checker CHECKER = Checker.create();

  private Bundled() {}

  public static List<Result> results(String model) {
    return CHECKER.check(BundledModels.load().get(model));
  }

  public static StateGraph graph(String model) {
    return CHECKER.graph(BundledModels.load().get(model));
  }

  /** Returns the replay of a device's stage with this name. */
  public static Replay replay(String name, SystemUnderTest subject) {
    ModelInstance stage =
        subject.stages().stream().filter(s -> s.name().equals(name)).findFirst().orElseThrow();
    return new Replay(
        new MealyMachine(stage.graph(CHECKER), stage::rename),
        subject,
        Catalogue.bundled(),
        RunContext.open(0));
  }
}
