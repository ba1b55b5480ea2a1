package dev.lockstep.conformance.internal.namespace.wire;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData.Field;
import dev.lockstep.nvme.AdminCommand;
import java.util.EnumSet;
import java.util.Optional;

/** What a command is, as far as Namespace Write Protection goes. */
public enum Op {
  SET("Set Features 84h"),
  GET("Get Features 84h"),
  IDENTIFY("Identify Namespace"),
  HEALTH("Get Log Page 02h"),
  FORMAT("Format NVM"),
  SANITIZE("Sanitize"),
  DELETE("Delete the namespace"),
  WRITE("Write"),
  WRITE_ZEROES("Write Zeroes"),
  DEALLOCATE("Dataset Management"),
  HINT("Dataset Management"),
  READ("Read"),
  COMPARE("Compare"),
  VERIFY("Verify"),
  FLUSH("Flush"),
  /** The rest are no requests of the specification. */
  CONTROLLER("Identify Controller"),
  LIST("Identify the active namespaces"),
  RPMB_SEND("Security Send"),
  RPMB_RECEIVE("Security Receive"),
  OTHER_WRITE("Write Uncorrectable or Copy"),
  OTHER("Another command");

  private final String title;

  Op(String title) {
    this.title = title;
  }

  /**
   * Returns the one that a request of the specification names, unless that is no single command.
   */
  public static Optional<Op> of(Value request) {
    return EventNames.find(EnumSet.range(SET, FLUSH), request.field("op").asString());
  }

  public static Op ofAdmin(AdminCommand command) {
    int cdw10 = command.cdw(10);
    int id = cdw10 & 0xFF;
    boolean rpmb = cdw10 == AdminCommands.RPMB_TARGET_0;
    return switch (command.opcode()) {
      case AdminCommands.SET_FEATURES -> id == Commands.PROTECTION ? SET : OTHER;
      case AdminCommands.GET_FEATURES -> id == Commands.PROTECTION ? GET : OTHER;
      case AdminCommands.IDENTIFY ->
          switch (id) {
            case Commands.CNS_NAMESPACE, Commands.CNS_INDEPENDENT -> IDENTIFY;
            case Commands.CNS_LIST -> LIST;
            default -> id == AdminCommands.IDENTIFY_CONTROLLER.cdw(10) ? CONTROLLER : OTHER;
          };
      case AdminCommands.GET_LOG_PAGE ->
          id == Commands.HEALTH_LOG && (command.cdw(12) | command.cdw(13)) == 0 ? HEALTH : OTHER;
      case AdminCommands.FORMAT -> FORMAT;
      case Commands.SANITIZE -> Commands.erases(command) ? SANITIZE : OTHER;
      case Commands.MANAGEMENT -> (id & 0x0F) == Commands.SELECT_DELETE ? DELETE : OTHER;
      case AdminCommands.SECURITY_SEND -> rpmb ? RPMB_SEND : OTHER;
      case AdminCommands.SECURITY_RECEIVE -> rpmb ? RPMB_RECEIVE : OTHER;
      default -> OTHER;
    };
  }

  public static Op ofIo(AdminCommand command) {
    return switch (command.opcode()) {
      case Commands.FLUSH -> FLUSH;
      case Commands.WRITE -> WRITE;
      case Commands.READ -> READ;
      case Commands.COMPARE -> COMPARE;
      case Commands.WRITE_ZEROES -> WRITE_ZEROES;
      case Commands.VERIFY -> VERIFY;
      case Commands.DATASET -> (command.cdw(11) & Commands.DEALLOCATE) == 0 ? HINT : DEALLOCATE;
      case Commands.WRITE_UNCORRECTABLE, Commands.COPY -> OTHER_WRITE;
      default -> OTHER;
    };
  }

  public String title() {
    return title;
  }

  public boolean isIo() {
    return EnumSet.range(WRITE, FLUSH).contains(this) || this == OTHER_WRITE;
  }

  /** Returns whether it changes some blocks, if it is carried out. */
  public boolean writes() {
    return this == WRITE || this == WRITE_ZEROES || this == DEALLOCATE || this == OTHER_WRITE;
  }

  /** Returns whether it erases whole namespaces. */
  public boolean erases() {
    return this == FORMAT || this == SANITIZE || this == DELETE;
  }

  /** Returns whether Identify Controller says that it is supported. */
  public boolean isSupportedBy(IdentifyData id) {
    return this == SANITIZE
        ? !Commands.sanitizeActions(id).isEmpty()
        : ability().map(id::has).orElse(true);
  }

  /** Returns the one bit of Identify Controller that says so, if there is one. */
  public Optional<Field> ability() {
    return Optional.ofNullable(
        switch (this) {
          case FORMAT -> Field.FORMAT;
          case DELETE -> Field.NAMESPACE_MANAGEMENT;
          case WRITE_ZEROES -> Field.WRITE_ZEROES;
          case DEALLOCATE, HINT -> Field.DATASET_MANAGEMENT;
          case COMPARE -> Field.COMPARE;
          case VERIFY -> Field.VERIFY;
          default -> null;
        });
  }

  /** Returns its name in the specification. */
  @Override
  public String toString() {
    return EventNames.of(this);
  }
}
