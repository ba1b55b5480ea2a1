package dev.lockstep.conformance.internal.nvme;

import dev.lockstep.conformance.internal.Finding;
import dev.lockstep.nvme.reference.OpenOutcome;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.util.List;

/** The NVMe findings that the reference subsystem can act out. F-6 needs separate power domains. */
public final class NvmeFindings {
  private NvmeFindings() {}

  /** Returns F-1 to F-5. */
  public static List<Finding> all() {
    return List.of(
        finding(1, Profile.FEATURES),
        finding(2, Profile.FEATURES),
        finding(3, Profile.FEATURES),
        finding(4, Profile.FEATURES),
        finding(5, Profile.RPMB, OpenOutcome.ACCEPT_STALE_COUNTER));
  }

  /** Returns a finding on a reference subsystem that takes these outcomes. */
  public static Finding finding(int number, Profile profile, OpenOutcome... outcomes) {
    return new Finding(
        "F-" + number,
        "nvme/f" + number + "-fails",
        seed ->
            new NvmeBinding(
                ReferenceSubsystem.builder(profile).seed(seed).taking(outcomes)::build, 0));
  }
}
