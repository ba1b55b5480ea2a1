package dev.lockstep.conformance.independent.namespace2;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;

/** Everything that a drive remembers, starting as it leaves the factory. */
final class Subsystem {
  static final int BROADCAST = -1;
  static final long CAPACITY_BLOCKS = 1 << 20;
  private static final long FACTORY_BLOCKS = 2048;

  final Firmware firmware;
  final TreeMap<Integer, Namespace> namespaces = new TreeMap<>();
  final boolean[] cacheOn;

  /** CDW10 of the latest sanitize operation, or 0 before the first. */
  int lastSanitize;

  private final Rpmb[] rpmbs;

  Subsystem(Firmware firmware) {
    this.firmware = firmware;
    for (int nsid : firmware.model().nsids()) {
      Namespace namespace = new Namespace(firmware, nsid, FACTORY_BLOCKS);
      Arrays.fill(namespace.attached, true);
      namespaces.put(nsid, namespace);
    }
    cacheOn = new boolean[firmware.controllers()];
    Arrays.fill(cacheOn, firmware.has(Trait.WRITE_CACHE));
    rpmbs = new Rpmb[firmware.has(Trait.RPMB_PER_CONTROLLER) ? firmware.controllers() : 1];
    Arrays.setAll(rpmbs, index -> new Rpmb(firmware));
  }

  Rpmb rpmb(int port) {
    return rpmbs[port % rpmbs.length];
  }

  List<Namespace> all() {
    return List.copyOf(namespaces.values());
  }

  /** Returns the active namespaces that an NSID stands for, which may be none. */
  List<Namespace> named(int port, int nsid) {
    return namespaces.values().stream()
        .filter(each -> each.attached[port] && (nsid == BROADCAST || nsid == each.nsid))
        .toList();
  }

  /** Returns the active namespace with this NSID, or null. */
  Namespace active(int port, int nsid) {
    Namespace namespace = namespaces.get(nsid);
    return namespace != null && namespace.attached[port] ? namespace : null;
  }

  boolean isValid(int nsid) {
    return nsid >= 1 && nsid <= firmware.highestNsid();
  }

  /** Returns the status for an NSID that has no namespace behind it. */
  int missing(int nsid) {
    return isValid(nsid) ? Status.INVALID_FIELD : Status.INVALID_NAMESPACE;
  }

  long freeBlocks() {
    return CAPACITY_BLOCKS - namespaces.values().stream().mapToLong(each -> each.blocks).sum();
  }

  void controllerReset(int port) {
    restart(port, !firmware.has(Fault.CONTROL_SURVIVES_RESET));
    if (firmware.has(Fault.CONTROLLER_RESET_UNLOCKS)) {
      all().forEach(Namespace::reloadState);
    }
    if (firmware.has(Fault.PEER_GATE_STALE)) {
      all().forEach(namespace -> namespace.reloadGate(port));
    }
  }

  void subsystemReset() {
    restartAll();
    if (firmware.has(Fault.SUBSYSTEM_RESET_UNLOCKS)) {
      all().forEach(Namespace::reloadState);
    }
  }

  void powerCycle() {
    restartAll();
    all().forEach(Namespace::powerCycle);
  }

  private void restartAll() {
    for (int port = 0; port < firmware.controllers(); port++) {
      restart(port, true);
      for (Namespace namespace : all()) {
        namespace.reloadGate(port);
      }
    }
  }

  private void restart(int port, boolean clearControl) {
    cacheOn[port] = firmware.has(Trait.WRITE_CACHE);
    rpmb(port).forgetResponse(port);
    if (clearControl) {
      rpmb(port).clearControl();
    }
  }
}
