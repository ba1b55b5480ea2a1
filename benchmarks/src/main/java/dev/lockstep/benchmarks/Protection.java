package dev.lockstep.benchmarks;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.internal.Permits;
import dev.lockstep.conformance.internal.Stage;
import dev.lockstep.conformance.internal.Subject;
import dev.lockstep.conformance.internal.engine.Course;
import dev.lockstep.conformance.internal.engine.Machine;
import dev.lockstep.conformance.internal.engine.Replay;
import dev.lockstep.conformance.internal.nvme.NvmeBinding;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;

/** A process that checks the protection model, replays all of its pairs, and prints their count. */
public final class Protection {
  static final String MODEL = "nvme/protection-features";

  private Protection() {}

  public static void main(String[] none) {
    Subject subject =
        new NvmeBinding(ReferenceSubsystem.builder(Profile.FEATURES)::build, 0, Permits.ALL);
    Stage stage =
        subject.stages().stream().filter(s -> s.name().equals(MODEL)).findFirst().orElseThrow();
    Replay replay =
        new Replay(
            new Machine(stage.graph(Checker.create()), stage::rename),
            subject,
            subject.catalogue(),
            Course.open());
    if (replay.tour().or(replay::checkHiddenState).isPresent()) {
      throw new IllegalStateException("The reference does not conform");
    }
    System.out.println(replay.coverage().covered());
  }
}
