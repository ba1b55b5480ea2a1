package dev.lockstep.nvme.namespace;

import static dev.lockstep.nvme.internal.Status.INVALID_FIELD_IN_COMMAND;
import static dev.lockstep.nvme.internal.Status.INVALID_NAMESPACE_OR_FORMAT;
import static dev.lockstep.nvme.internal.Status.SUCCESS;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.internal.IdentifyController;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.BiConsumer;

/** Identify, for a namespace, the controller, or the list of active namespaces. */
final class IdentifyCommand {
  private static final int CNS_NAMESPACE = 0;
  private static final int CNS_CONTROLLER = 1;
  private static final int CNS_ACTIVE_NAMESPACES = 2;
  private static final int CNS_INDEPENDENT_NAMESPACE = 8;

  private static final int NSZE = 0;
  private static final int NCAP = 8;
  private static final int NUSE = 16;
  private static final int NMIC = 30;
  private static final int DLFEAT = 33;
  private static final int NSATTR = 99;
  private static final int NGUID_LAST_BYTE = 119;
  private static final int LBAF0_DATA_SIZE = 130;

  private static final int INDEPENDENT_NMIC = 1;
  private static final int INDEPENDENT_NSATTR = 8;
  private static final int INDEPENDENT_NSTAT = 14;

  private static final byte READY = 1;
  private static final byte DEALLOCATED_BLOCKS_READ_AS_ZERO = 1;

  private final NamespaceProfile profile;
  private final Namespaces namespaces;

  IdentifyCommand(NamespaceProfile profile, Namespaces namespaces) {
    this.profile = profile;
    this.namespaces = namespaces;
  }

  Completion execute(int port, AdminCommand command) {
    if (command.length() < IdentifyController.LENGTH) {
      return INVALID_FIELD_IN_COMMAND.completion();
    }
    return switch (command.cdw(10) & 0xFF) {
      case CNS_NAMESPACE -> namespace(command.nsid(), commonFields(), IdentifyCommand::describe);
      case CNS_INDEPENDENT_NAMESPACE ->
          namespace(
              command.nsid(), commonIndependentFields(), IdentifyCommand::describeIndependent);
      case CNS_CONTROLLER -> controller(port, command.nsid());
      case CNS_ACTIVE_NAMESPACES -> activeNamespacesAfter(command.nsid());
      default -> INVALID_FIELD_IN_COMMAND.completion();
    };
  }

  private Completion controller(int port, int nsid) {
    return nsid == 0
        ? SUCCESS.completion().withData(ControllerIdentity.encode(profile, port))
        : INVALID_FIELD_IN_COMMAND.completion();
  }

  private Completion namespace(
      int nsid, ByteBuffer structure, BiConsumer<ByteBuffer, Namespace> addOwnFields) {
    if (nsid == Namespaces.BROADCAST) {
      return answer(structure); // comes with Namespace Management
    }
    if (!Namespaces.isValid(nsid)) {
      return INVALID_NAMESPACE_OR_FORMAT.completion();
    }
    if (!namespaces.isActive(nsid)) {
      return answer(blank());
    }
    addOwnFields.accept(structure, namespaces.get(nsid));
    return answer(structure);
  }

  private Completion activeNamespacesAfter(int nsid) {
    if (nsid == Namespaces.BROADCAST || nsid == Namespaces.BROADCAST - 1) {
      return INVALID_NAMESPACE_OR_FORMAT.completion();
    }
    ByteBuffer list = blank();
    for (Namespace namespace : namespaces.active()) {
      if (Integer.compareUnsigned(namespace.id(), nsid) > 0) {
        list.putInt(namespace.id());
      }
    }
    return answer(list);
  }

  private static void describe(ByteBuffer structure, Namespace namespace) {
    structure
        .putLong(NSZE, Blocks.COUNT)
        .putLong(NCAP, Blocks.COUNT)
        .putLong(NUSE, Blocks.COUNT)
        .put(DLFEAT, DEALLOCATED_BLOCKS_READ_AS_ZERO)
        .put(NSATTR, attributes(namespace)) // NS-17
        .put(NGUID_LAST_BYTE, (byte) namespace.id());
  }

  private static void describeIndependent(ByteBuffer structure, Namespace namespace) {
    structure.put(INDEPENDENT_NSATTR, attributes(namespace)).put(INDEPENDENT_NSTAT, READY);
  }

  private static byte attributes(Namespace namespace) {
    return (byte) (namespace.isWriteProtected() ? 1 : 0);
  }

  /** Returns what all namespaces have in common. NLBAF and FLBAS are 0: one format, in use. */
  private ByteBuffer commonFields() {
    return blank()
        .put(NMIC, sharing())
        .put(LBAF0_DATA_SIZE, (byte) Integer.numberOfTrailingZeros(Blocks.SIZE));
  }

  private ByteBuffer commonIndependentFields() {
    return blank().put(INDEPENDENT_NMIC, sharing());
  }

  private byte sharing() {
    return (byte) (profile.controllers() > 1 ? 1 : 0);
  }

  private static ByteBuffer blank() {
    return ByteBuffer.allocate(IdentifyController.LENGTH).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static Completion answer(ByteBuffer structure) {
    byte[] data = new byte[IdentifyController.LENGTH];
    structure.get(0, data);
    return SUCCESS.completion().withData(data);
  }
}
