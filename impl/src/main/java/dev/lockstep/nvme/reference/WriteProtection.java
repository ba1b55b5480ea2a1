package dev.lockstep.nvme.reference;

import static dev.lockstep.nvme.internal.BootPartition.BP0;
import static dev.lockstep.nvme.internal.BootPartition.BP1;
import static dev.lockstep.nvme.internal.ProtectionState.LOCKED;
import static dev.lockstep.nvme.internal.ProtectionState.LOCKED_UNTIL_POWER_CYCLE;
import static dev.lockstep.nvme.internal.ProtectionState.UNLOCKED;

import dev.lockstep.nvme.internal.BootPartition;
import dev.lockstep.nvme.internal.DeviceConfiguration;
import dev.lockstep.nvme.internal.ProtectionState;
import java.util.Arrays;

/** The write protection states of both partitions, and the mechanism that controls them. */
final class WriteProtection {
  private final Profile profile;
  private final ProtectionState[] states = new ProtectionState[2];
  private boolean controlledByRpmb;

  WriteProtection(Profile profile) {
    this.profile = profile;
    powerCycle();
  }

  ProtectionState state(BootPartition partition) {
    return states[partition.id()];
  }

  boolean allowsWriteTo(BootPartition partition) {
    return state(partition) == UNLOCKED;
  }

  boolean isAnyLockedUntilPowerCycle() {
    return state(BP0) == LOCKED_UNTIL_POWER_CYCLE || state(BP1) == LOCKED_UNTIL_POWER_CYCLE;
  }

  boolean isControlledByRpmb() {
    return controlledByRpmb;
  }

  DeviceConfiguration configuration() {
    return controlledByRpmb
        ? new DeviceConfiguration(true, !allowsWriteTo(BP0), !allowsWriteTo(BP1))
        : DeviceConfiguration.DISABLED;
  }

  void move(BootPartition partition, ProtectionState state) {
    states[partition.id()] = state;
  }

  void configure(DeviceConfiguration block) {
    if (block.protectionEnabled()) {
      controlledByRpmb = true; // RP-1
      move(BP0, block.locks(BP0) ? LOCKED : UNLOCKED);
      move(BP1, block.locks(BP1) ? LOCKED : UNLOCKED);
    }
  }

  void reset() {
    if (controlledByRpmb) { // WP-8: under Set Features, every state survives
      Arrays.fill(states, LOCKED); // RP-5
    }
  }

  void powerCycle() {
    boolean hasMechanism = profile.hasFeature() || controlledByRpmb;
    Arrays.fill(states, hasMechanism ? LOCKED : UNLOCKED); // WP-1, RP-5, RP-7
  }

  void factoryReset() {
    controlledByRpmb = false;
    powerCycle();
  }
}
