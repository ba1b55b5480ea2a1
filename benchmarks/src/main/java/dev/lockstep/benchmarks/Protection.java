package dev.lockstep.benchmarks;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.nvme.adapter.NvmeAdapter;
import dev.lockstep.conformance.internal.online.RunContext;
import dev.lockstep.conformance.internal.strategy.Replay;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;

/** A process that checks the protection model, replays all of its pairs, and prints their count. */
public final class Protection {
  static final String MODEL = "nvme/protection-features";

  private Protection() {}

  public static void main(String[] none) {
    SystemUnderTest subject =
        new NvmeAdapter(ReferenceSubsystem.builder(Profile.FEATURES)::build, 0, Permits.ALL);
    ModelInstance stage =
        subject.stages().stream().filter(s -> s.name().equals(MODEL)).findFirst().orElseThrow();
    Replay replay =
        new Replay(
            new MealyMachine(stage.graph(Checker.create()), stage::rename),
            subject,
            subject.catalogue(),
            RunContext.open(0));
    if (replay.tour().or(replay::checkHiddenState).isPresent()) {
      throw new IllegalStateException("The reference does not conform");
    }
    System.out.println(replay.coverage().covered());
  }
}
