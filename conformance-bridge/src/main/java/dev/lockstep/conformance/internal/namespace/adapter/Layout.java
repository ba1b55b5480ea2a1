package dev.lockstep.conformance.internal.namespace.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.NothingToTest;
import dev.lockstep.conformance.internal.handbook.Parts;
import dev.lockstep.conformance.internal.namespace.wire.Commands;
import dev.lockstep.conformance.internal.namespace.wire.NamespaceData;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData.Field;
import dev.lockstep.nvme.Completion;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/**
 * What a subsystem has, learnt from Identify as a host would.
 *
 * @param ports the controllers, two at most, to which the first namespace is attached
 * @param spaces the one or two namespaces that are tested
 * @param active every namespace of the first controller
 * @param maxTransfer the most bytes that one command moves
 */
public record Layout(
    IdentifyData id, int ports, List<Space> spaces, List<Integer> active, long maxTransfer) {
  /** Takes the namespace that the user has named. A disposable device lends its last one too. */
  public static Layout of(Link link, OptionalInt named) {
    IdentifyData id = controller(link, 0);
    if (!id.has(Field.NAMESPACE_PROTECTION)) {
      throw new NothingToTest(
          "The controller shows no Namespace Write Protection in NWPC, so there is nothing to test.");
    } else if (!link.device().hasIo()) {
      throw new NothingToTest(
          "The device takes no I/O commands, so its namespaces cannot be tested.");
    }
    List<Integer> active = active(link, 0);
    int first = first(link, named, active);
    int ports = link.device().ports() > 1 && active(link, 1).contains(first) ? 2 : 1;
    long most =
        Math.min(
            AdminCommands.KERNEL_TRANSFER,
            Math.min(
                id.maxTransfer(), ports > 1 ? controller(link, 1).maxTransfer() : Long.MAX_VALUE));
    List<Space> spaces = new ArrayList<>(List.of(Space.of(link, first, most)));
    active.stream()
        .filter(nsid -> nsid != first && link.isDisposable())
        .reduce((one, later) -> later)
        .ifPresent(last -> spaces.add(Space.of(link, last, most)));
    return new Layout(id, ports, List.copyOf(spaces), active, most);
  }

  static IdentifyData controller(Link link, int port) {
    Completion answer = link.insist(port, AdminCommands.IDENTIFY_CONTROLLER);
    if (!answer.succeeded() || answer.data().length != AdminCommands.PAGE) {
      throw new IllegalStateException("Identify Controller must return 4096 bytes, not " + answer);
    }
    return IdentifyData.of(answer.data());
  }

  public Models models() {
    return new Models(id, ports);
  }

  /** Returns the namespace that a request names, or the first if it names none or all. */
  public Space space(Value request) {
    return spaces.get(Math.max(0, Parts.number(request, "ns") - 1));
  }

  /** Returns the NSID for a namespace of the specification, where 0 stands for all. */
  int nsid(int ns) {
    return ns == 0 ? Commands.BROADCAST : spaces.get(ns - 1).nsid();
  }

  /** Returns the namespaces that the models leave out. */
  List<Integer> others() {
    return active.stream()
        .filter(nsid -> spaces.stream().noneMatch(space -> space.nsid() == nsid))
        .toList();
  }

  private static List<Integer> active(Link link, int port) {
    return NamespaceData.list(link.insist(port, Commands.identify(Commands.CNS_LIST, 0)).data());
  }

  private static int first(Link link, OptionalInt named, List<Integer> active) {
    String choice =
        " It has "
            + active.stream().map(Integer::toUnsignedString).collect(Collectors.joining(", "))
            + ".";
    if (active.isEmpty()) {
      throw new NothingToTest(
          "The controller has no active namespace, so there is nothing to test.");
    } else if (named.isEmpty() && !link.isDisposable()) {
      throw new NothingToTest(
          "This device is not disposable, so name the namespace to test with --namespace."
              + choice);
    } else if (named.isPresent() && !active.contains(named.getAsInt())) {
      throw new NothingToTest(
          "The controller has no namespace "
              + Integer.toUnsignedString(named.getAsInt())
              + "."
              + choice);
    }
    return named.orElse(active.get(0));
  }
}
