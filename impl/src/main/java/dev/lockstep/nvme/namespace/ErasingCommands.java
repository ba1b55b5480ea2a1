package dev.lockstep.nvme.namespace;

import static dev.lockstep.nvme.internal.Status.INVALID_FIELD_IN_COMMAND;
import static dev.lockstep.nvme.internal.Status.INVALID_FORMAT;
import static dev.lockstep.nvme.internal.Status.NAMESPACE_IS_WRITE_PROTECTED;
import static dev.lockstep.nvme.internal.Status.SUCCESS;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.internal.Status;
import java.util.List;

/** The admin commands that destroy whole namespaces' data. Each is done when it completes. */
final class ErasingCommands {
  private static final int USER_DATA_ERASE = 1;
  private static final int LBA_FORMAT_AND_PROTECTION_INFORMATION = 0xEF;

  private static final int EXIT_FAILURE_MODE = 1;
  private static final int BLOCK_ERASE = 2;
  private static final int ENTER_MEDIA_VERIFICATION = 1 << 10;

  private static final int DELETE = 1;

  private final NamespaceProfile profile;
  private final Namespaces namespaces;

  ErasingCommands(NamespaceProfile profile, Namespaces namespaces) {
    this.profile = profile;
    this.namespaces = namespaces;
  }

  Status formatNvm(AdminCommand command) {
    int secureErase = command.cdw(10) >>> 9 & 7;
    if (namespaces.judgeOneOrAll(command.nsid()) != SUCCESS || secureErase > USER_DATA_ERASE) {
      return INVALID_FIELD_IN_COMMAND;
    }
    List<Namespace> scope =
        profile.formatsAllNamespaces() ? namespaces.active() : namespaces.namedBy(command.nsid());
    if (isAnyProtected(scope)) {
      return NAMESPACE_IS_WRITE_PROTECTED; // NS-18
    }
    if ((command.cdw(10) & LBA_FORMAT_AND_PROTECTION_INFORMATION) != 0) {
      return INVALID_FORMAT;
    }
    scope.forEach(Namespace::erase);
    return SUCCESS;
  }

  Status sanitize(AdminCommand command) {
    if (isAnyProtected(namespaces.active())) {
      return NAMESPACE_IS_WRITE_PROTECTED; // NS-19
    }
    if (command.nsid() != 0) {
      return INVALID_FIELD_IN_COMMAND;
    }
    return switch (command.cdw(10) & 7) {
      case EXIT_FAILURE_MODE -> SUCCESS;
      case BLOCK_ERASE -> blockErase(command);
      default -> INVALID_FIELD_IN_COMMAND;
    };
  }

  /** Deletes namespaces. Creating them is left out. */
  Status namespaceManagement(AdminCommand command) {
    if ((command.cdw(10) & 0xF) != DELETE) {
      return INVALID_FIELD_IN_COMMAND;
    }
    Status status = namespaces.judgeOneOrAll(command.nsid());
    if (status != SUCCESS) {
      return status;
    }
    List<Namespace> scope = namespaces.namedBy(command.nsid());
    if (isAnyProtected(scope)) {
      return NAMESPACE_IS_WRITE_PROTECTED; // NS-19
    }
    scope.forEach(Namespace::delete);
    return SUCCESS;
  }

  private Status blockErase(AdminCommand command) {
    if ((command.cdw(10) & ENTER_MEDIA_VERIFICATION) != 0) {
      return INVALID_FIELD_IN_COMMAND;
    }
    namespaces.active().forEach(Namespace::erase);
    return SUCCESS;
  }

  private static boolean isAnyProtected(List<Namespace> scope) {
    return scope.stream().anyMatch(Namespace::isWriteProtected);
  }
}
