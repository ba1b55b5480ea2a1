package dev.lockstep.nvme.namespace;

import static dev.lockstep.nvme.internal.Status.INVALID_FIELD_IN_COMMAND;
import static dev.lockstep.nvme.internal.Status.INVALID_NAMESPACE_OR_FORMAT;
import static dev.lockstep.nvme.internal.Status.SUCCESS;

import dev.lockstep.nvme.internal.Status;
import java.util.List;
import java.util.stream.IntStream;

/** The subsystem's namespaces by NSID. Each is attached to every controller until it is deleted. */
final class Namespaces {
  static final int COUNT = 2;
  static final int BROADCAST = 0xFFFF_FFFF;

  private final List<Namespace> all =
      IntStream.rangeClosed(1, COUNT).mapToObj(Namespace::new).toList();

  static boolean isValid(int nsid) {
    return nsid >= 1 && nsid <= COUNT;
  }

  boolean isActive(int nsid) {
    return isValid(nsid) && get(nsid).isActive();
  }

  /** Judges the NSID of a command that takes one namespace. */
  Status judgeOne(int nsid) {
    if (isActive(nsid)) {
      return SUCCESS;
    }
    return isValid(nsid) || nsid == BROADCAST
        ? INVALID_FIELD_IN_COMMAND
        : INVALID_NAMESPACE_OR_FORMAT;
  }

  /** Judges the NSID of a command that takes one namespace, or all of them. */
  Status judgeOneOrAll(int nsid) {
    return nsid == BROADCAST ? SUCCESS : judgeOne(nsid);
  }

  /** Returns the namespace with a valid NSID. */
  Namespace get(int nsid) {
    return all.get(nsid - 1);
  }

  /** Returns the active namespaces that an NSID stands for. */
  List<Namespace> namedBy(int nsid) {
    return active().stream().filter(each -> nsid == BROADCAST || nsid == each.id()).toList();
  }

  List<Namespace> active() {
    return all.stream().filter(Namespace::isActive).toList();
  }

  void powerCycle() {
    all.forEach(Namespace::powerCycle);
  }

  void factoryReset() {
    all.forEach(Namespace::factoryReset);
  }
}
