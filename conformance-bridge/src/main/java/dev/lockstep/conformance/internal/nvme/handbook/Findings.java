package dev.lockstep.conformance.internal.nvme.handbook;

import dev.lockstep.conformance.internal.adapter.Finding;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.nvme.adapter.NvmeAdapter;
import dev.lockstep.nvme.reference.OpenOutcome;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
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

  /** Returns a finding on a reference subsystem that takes these outcomes. */
  public static Finding nvme(int number, Profile profile, OpenOutcome... outcomes) {
    return new Finding(
        "F-" + number,
        "nvme/f" + number + "-fails",
        seed ->
            new NvmeAdapter(
                ReferenceSubsystem.builder(profile).seed(seed).taking(outcomes)::build,
                0,
                Permits.ALL));
  }
}
