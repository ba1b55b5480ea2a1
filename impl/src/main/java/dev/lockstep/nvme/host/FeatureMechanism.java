package dev.lockstep.nvme.host;

import static dev.lockstep.nvme.internal.ProtectionState.CONTROLLED_BY_RPMB;
import static dev.lockstep.nvme.internal.ProtectionState.LOCKED;
import static dev.lockstep.nvme.internal.ProtectionState.LOCKED_UNTIL_POWER_CYCLE;
import static dev.lockstep.nvme.internal.ProtectionState.UNLOCKED;

import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.host.UpdateResult.Protection;
import dev.lockstep.nvme.internal.BootPartition;
import dev.lockstep.nvme.internal.GetFeatures;
import dev.lockstep.nvme.internal.ProtectionState;
import dev.lockstep.nvme.internal.SetFeatures;

/** Write protection through Set Features. */
record FeatureMechanism(Controller controller) implements Mechanism {

  boolean isInForce() throws StepFailure {
    int states = controller.require("Get Features", GetFeatures.currentProtection()).dw0();
    return ProtectionState.of(BootPartition.BP0, states) != CONTROLLED_BY_RPMB;
  }

  @Override
  public void unlock(BootPartition partition) throws StepFailure {
    controller.require("Unlocking " + partition, SetFeatures.protection(partition, UNLOCKED));
  }

  @Override
  public Protection lock(BootPartition partition) throws StepFailure {
    if (!isReportedLocked(partition)) {
      controller.require("Locking " + partition, SetFeatures.protection(partition, LOCKED));
      if (!isReportedLocked(partition)) {
        throw new StepFailure("Get Features does not confirm that " + partition + " is locked");
      }
    }
    return Protection.LOCKED;
  }

  /** A refused Get Features counts as no, so that it never stands in the way of locking. */
  private boolean isReportedLocked(BootPartition partition) {
    Completion answer = controller.submit(GetFeatures.currentProtection());
    ProtectionState state = ProtectionState.of(partition, answer.dw0());
    return answer.succeeded() && (state == LOCKED || state == LOCKED_UNTIL_POWER_CYCLE);
  }
}
