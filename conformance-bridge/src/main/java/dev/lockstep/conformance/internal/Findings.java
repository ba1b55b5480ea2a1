package dev.lockstep.conformance.internal;

import dev.lockstep.conformance.internal.nvme.NvmeBinding;
import dev.lockstep.conformance.internal.tape.TapeBinding;
import dev.lockstep.nvme.reference.OpenOutcome;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.util.List;

/** The findings whose counterexamples are traces of requests. F-6 needs separate power domains. */
public final class Findings {
  private Findings() {}

  /** Returns those that a reference device can act out: F-1 to F-5. */
  public static List<Finding> reproducible() {
    return List.of(
        nvme(1, Profile.FEATURES),
        nvme(2, Profile.FEATURES),
        nvme(3, Profile.FEATURES),
        nvme(4, Profile.FEATURES),
        nvme(5, Profile.RPMB, OpenOutcome.ACCEPT_STALE_COUNTER));
  }

  /** Returns F-7, which the reference drive does not act out, since it follows TP-19. */
  public static Finding tape() {
    return new Finding(
        "F-7", "tape/f7-fails", seed -> new TapeBinding(ReferenceDrive::create, seed, Permits.ALL));
  }

  /** Returns a finding on a reference subsystem that takes these outcomes. */
  public static Finding nvme(int number, Profile profile, OpenOutcome... outcomes) {
    return new Finding(
        "F-" + number,
        "nvme/f" + number + "-fails",
        seed ->
            new NvmeBinding(
                ReferenceSubsystem.builder(profile).seed(seed).taking(outcomes)::build,
                0,
                Permits.ALL));
  }
}
