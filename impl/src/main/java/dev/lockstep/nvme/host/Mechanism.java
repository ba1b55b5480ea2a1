package dev.lockstep.nvme.host;

import dev.lockstep.nvme.host.UpdateResult.Protection;
import dev.lockstep.nvme.internal.BootPartition;
import dev.lockstep.nvme.internal.IdentifyController;
import dev.lockstep.nvme.internal.RpmbKey;
import java.util.Optional;

/** The write protection mechanism in force. It changes one partition and leaves the other alone. */
sealed interface Mechanism permits FeatureMechanism, RpmbMechanism, Mechanism.None {

  /** Finds out which mechanism is in force, and changes nothing. */
  static Mechanism inForce(
      Controller controller, IdentifyController identity, Optional<RpmbKey> key)
      throws StepFailure {
    if (identity.featureProtection()) {
      FeatureMechanism feature = new FeatureMechanism(controller);
      if (feature.isInForce()) {
        return feature;
      }
    } else if (!identity.rpmbProtection()) {
      return new None();
    }
    return RpmbMechanism.ifEnabled(controller, key);
  }

  void unlock(BootPartition partition) throws StepFailure;

  /** Locks a partition unless it is locked, and returns what the device confirms. */
  Protection lock(BootPartition partition) throws StepFailure;

  /** Stands in where nothing protects the partitions. */
  record None() implements Mechanism {
    @Override
    public void unlock(BootPartition partition) {}

    @Override
    public Protection lock(BootPartition partition) {
      return Protection.UNAVAILABLE;
    }
  }
}
