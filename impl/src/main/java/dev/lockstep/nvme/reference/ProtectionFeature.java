package dev.lockstep.nvme.reference;

import static dev.lockstep.nvme.internal.BootPartition.BP0;
import static dev.lockstep.nvme.internal.BootPartition.BP1;
import static dev.lockstep.nvme.internal.ProtectionState.CHANGE_NOT_REQUESTED;
import static dev.lockstep.nvme.internal.ProtectionState.CONTROLLED_BY_RPMB;
import static dev.lockstep.nvme.internal.ProtectionState.LOCKED;
import static dev.lockstep.nvme.internal.ProtectionState.LOCKED_UNTIL_POWER_CYCLE;
import static dev.lockstep.nvme.internal.Status.FEATURE_IDENTIFIER_NOT_SAVEABLE;
import static dev.lockstep.nvme.internal.Status.FEATURE_NOT_CHANGEABLE;
import static dev.lockstep.nvme.internal.Status.INVALID_FIELD_IN_COMMAND;
import static dev.lockstep.nvme.internal.Status.SUCCESS;
import static dev.lockstep.nvme.reference.OpenOutcome.APPLY_ACCEPTABLE_FIELD;
import static dev.lockstep.nvme.reference.OpenOutcome.REFUSE_REPEATED_LOCK_UNTIL_POWER_CYCLE;
import static dev.lockstep.nvme.reference.OpenOutcome.REFUSE_RESERVED_BITS;
import static dev.lockstep.nvme.reference.OpenOutcome.REPORT_FORBIDDEN_CHANGE_FIRST;
import static dev.lockstep.nvme.reference.OpenOutcome.REPORT_LOCKED_DEFAULT_UNDER_RPMB;

import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.internal.BootPartition;
import dev.lockstep.nvme.internal.GetFeatures;
import dev.lockstep.nvme.internal.ProtectionState;
import dev.lockstep.nvme.internal.SetFeatures;
import dev.lockstep.nvme.internal.Status;

/** Get Features and Set Features for Boot Partition Write Protection Config. */
final class ProtectionFeature {
  private final Design design;
  private final WriteProtection protection;

  ProtectionFeature(Design design, WriteProtection protection) {
    this.design = design;
    this.protection = protection;
  }

  Completion get(GetFeatures command) {
    if (!supports(command.feature())) {
      return INVALID_FIELD_IN_COMMAND.completion();
    }
    return switch (command.select()) {
      case CURRENT -> report(current(BP0), current(BP1)); // WP-4
      case DEFAULT, SAVED -> report(defaultState(), defaultState()); // WP-13
      case SUPPORTED_CAPABILITIES -> SUCCESS.completion().withDw0(GetFeatures.CHANGEABLE); // WP-13
      case RESERVED -> INVALID_FIELD_IN_COMMAND.completion();
    };
  }

  Status set(SetFeatures command) {
    if (!supports(command.feature())) {
      return INVALID_FIELD_IN_COMMAND;
    }
    Status whole = judgeCommand(command);
    Status bp0 = judgeField(BP0, command.requested(BP0));
    Status bp1 = judgeField(BP1, command.requested(BP1));
    Status status = reported(whole, reported(bp0, bp1));
    if (status == SUCCESS || (whole == SUCCESS && design.takes(APPLY_ACCEPTABLE_FIELD))) { // OPEN-3
      apply(BP0, command.requested(BP0), bp0);
      apply(BP1, command.requested(BP1), bp1);
    }
    return status;
  }

  private boolean supports(int feature) {
    return feature == GetFeatures.WRITE_PROTECTION && design.profile().hasFeature();
  }

  private ProtectionState current(BootPartition partition) {
    return protection.isControlledByRpmb()
        ? CONTROLLED_BY_RPMB // WP-9
        : protection.state(partition);
  }

  private ProtectionState defaultState() {
    return protection.isControlledByRpmb() && !design.takes(REPORT_LOCKED_DEFAULT_UNDER_RPMB)
        ? CONTROLLED_BY_RPMB // OPEN-5
        : LOCKED;
  }

  private static Completion report(ProtectionState bp0, ProtectionState bp1) {
    return SUCCESS.completion().withDw0(bp0.in(BP0) | bp1.in(BP1));
  }

  private Status judgeCommand(SetFeatures command) {
    if (command.hasReservedBits() && design.takes(REFUSE_RESERVED_BITS)) {
      return INVALID_FIELD_IN_COMMAND; // OPEN-4
    }
    return command.save() ? FEATURE_IDENTIFIER_NOT_SAVEABLE : SUCCESS; // WP-12
  }

  private Status judgeField(BootPartition partition, ProtectionState requested) {
    return switch (requested) {
      case CHANGE_NOT_REQUESTED -> SUCCESS; // WP-3
      case CONTROLLED_BY_RPMB -> INVALID_FIELD_IN_COMMAND; // WP-5
      case RESERVED -> INVALID_FIELD_IN_COMMAND; // WP-6
      case UNLOCKED, LOCKED, LOCKED_UNTIL_POWER_CYCLE ->
          mayMove(partition, requested) ? SUCCESS : FEATURE_NOT_CHANGEABLE;
    };
  }

  private boolean mayMove(BootPartition partition, ProtectionState requested) {
    if (protection.isControlledByRpmb()) {
      return false; // WP-10
    }
    if (protection.state(partition) == LOCKED_UNTIL_POWER_CYCLE) {
      return requested == LOCKED_UNTIL_POWER_CYCLE // WP-7
          && !design.takes(REFUSE_REPEATED_LOCK_UNTIL_POWER_CYCLE); // OPEN-2
    }
    return requested != LOCKED_UNTIL_POWER_CYCLE
        || design.profile() != Profile.MULTI_DOMAIN; // WP-11
  }

  private void apply(BootPartition partition, ProtectionState requested, Status verdict) {
    if (verdict == SUCCESS && requested != CHANGE_NOT_REQUESTED) {
      protection.move(partition, requested); // WP-2
    }
  }

  /** Returns the one status to report when both apply. */
  private Status reported(Status first, Status second) {
    Status preferred =
        design.takes(REPORT_FORBIDDEN_CHANGE_FIRST) // OPEN-1
            ? FEATURE_NOT_CHANGEABLE
            : INVALID_FIELD_IN_COMMAND;
    return first == SUCCESS || second == preferred ? second : first;
  }
}
