package dev.lockstep.nvme.namespace;

import static dev.lockstep.nvme.internal.Status.FEATURE_IDENTIFIER_NOT_SAVEABLE;
import static dev.lockstep.nvme.internal.Status.FEATURE_NOT_CHANGEABLE;
import static dev.lockstep.nvme.internal.Status.INVALID_FIELD_IN_COMMAND;
import static dev.lockstep.nvme.internal.Status.INVALID_NAMESPACE_OR_FORMAT;
import static dev.lockstep.nvme.internal.Status.SUCCESS;

import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.internal.GetFeatures;
import dev.lockstep.nvme.internal.SetFeatures;
import dev.lockstep.nvme.internal.Status;
import java.util.List;

/** Get Features and Set Features for Namespace Write Protection Config, the only feature. */
final class ProtectionFeature {
  private static final int IDENTIFIER = 0x84;
  private static final int NAMESPACE_SPECIFIC = 1 << 1;
  private static final int CAPABILITIES = GetFeatures.CHANGEABLE | NAMESPACE_SPECIFIC;

  private final NamespaceProfile profile;
  private final Namespaces namespaces;
  private final WriteProtectionControl control;

  ProtectionFeature(
      NamespaceProfile profile, Namespaces namespaces, WriteProtectionControl control) {
    this.profile = profile;
    this.namespaces = namespaces;
    this.control = control;
  }

  Completion get(int nsid, GetFeatures command) {
    Status status = judgeGet(nsid, command);
    if (status != SUCCESS) {
      return status.completion();
    }
    return switch (command.select()) {
      case CURRENT -> SUCCESS.completion().withDw0(namespaces.get(nsid).state().code()); // NS-2
      case SUPPORTED_CAPABILITIES -> SUCCESS.completion().withDw0(CAPABILITIES); // NS-8
      case DEFAULT, SAVED -> INVALID_FIELD_IN_COMMAND.completion(); // OPEN-20
      case RESERVED -> INVALID_FIELD_IN_COMMAND.completion();
    };
  }

  Status set(int nsid, SetFeatures command) {
    Status status = judgeSet(nsid, command);
    if (status != SUCCESS) {
      return status;
    }
    return WriteProtectionState.decode(command.value())
        .filter(profile::supports)
        .map(state -> move(namespaces.namedBy(nsid), state)) // NS-20
        .orElse(INVALID_FIELD_IN_COMMAND); // NS-7
  }

  private Status judgeGet(int nsid, GetFeatures command) {
    boolean selects = command.select() != GetFeatures.Select.CURRENT;
    if (command.feature() != IDENTIFIER || (selects && !profile.hasSaveAndSelect())) {
      return INVALID_FIELD_IN_COMMAND;
    }
    if (nsid == Namespaces.BROADCAST) {
      return INVALID_NAMESPACE_OR_FORMAT; // NS-20
    }
    return namespaces.judgeOne(nsid);
  }

  private Status judgeSet(int nsid, SetFeatures command) {
    if (command.feature() != IDENTIFIER) {
      return INVALID_FIELD_IN_COMMAND;
    }
    if (command.save()) {
      return FEATURE_IDENTIFIER_NOT_SAVEABLE; // NS-8
    }
    if (nsid == Namespaces.BROADCAST && profile.hasMultipleDomains()) {
      return INVALID_FIELD_IN_COMMAND; // NS-20
    }
    return namespaces.judgeOneOrAll(nsid);
  }

  private Status move(List<Namespace> scope, WriteProtectionState state) {
    if (!scope.stream().allMatch(namespace -> mayMove(namespace.state(), state))) {
      return FEATURE_NOT_CHANGEABLE; // OPEN-21: none of them changes
    }
    scope.forEach(namespace -> namespace.enter(state)); // NS-1
    return SUCCESS;
  }

  private boolean mayMove(WriteProtectionState from, WriteProtectionState to) {
    if (from == to) {
      return true; // OPEN-19
    }
    if (!from.isChangeable()) {
      return false; // NS-3
    }
    if (to == WriteProtectionState.UNTIL_POWER_CYCLE && profile.hasMultipleDomains()) {
      return false; // NS-6
    }
    return control.permits(to);
  }
}
