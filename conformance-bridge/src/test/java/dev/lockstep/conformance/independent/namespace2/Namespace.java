package dev.lockstep.conformance.independent.namespace2;

import java.util.Arrays;

/**
 * A namespace. As in real firmware its protection is held thrice: in working memory, in flash, and
 * as a gate in each controller's data path.
 */
final class Namespace {
  static final int OPEN = 0;
  static final int PROTECTED = 1;
  static final int UNTIL_POWER_CYCLE = 2;
  static final int PERMANENT = 3;

  final int nsid;
  final long blocks;
  final Media media;
  final boolean[] attached;
  private final Firmware firmware;
  private final boolean[] gateShut;
  private int state;
  private int stored;

  Namespace(Firmware firmware, int nsid, long blocks) {
    this.firmware = firmware;
    this.nsid = nsid;
    this.blocks = blocks;
    media = new Media(firmware);
    attached = new boolean[firmware.controllers()];
    gateShut = new boolean[firmware.controllers()];
  }

  int state() {
    return state;
  }

  boolean isProtected() {
    return state != OPEN;
  }

  boolean isLocked() {
    return state >= UNTIL_POWER_CYCLE;
  }

  boolean gateShut(int port) {
    return gateShut[port];
  }

  boolean holds(long lba, long count) {
    return lba >= 0 && lba < blocks && count <= blocks - lba;
  }

  void enter(int port, int next) {
    if (next != OPEN && !firmware.has(Fault.CACHE_NOT_COMMITTED)) {
      media.commit();
    }
    store(next);
    state = next;
    if (firmware.has(Fault.PEER_GATE_STALE) && isProtected()) {
      gateShut[port] = true;
    } else {
      Arrays.fill(gateShut, isProtected());
    }
  }

  private void store(int next) {
    if (next == UNTIL_POWER_CYCLE) {
      if (!firmware.has(Fault.EARLIER_STATE_RETURNS)) {
        stored = OPEN;
      }
    } else if (!(firmware.has(Fault.UPGRADE_NOT_STORED) && isProtected() && next != OPEN)) {
      stored = next;
    }
  }

  void reloadState() {
    state = stored;
    Arrays.fill(gateShut, isProtected());
  }

  void reloadGate(int port) {
    gateShut[port] = isProtected();
  }

  void powerCycle() {
    media.losePower();
    reloadState();
    if (firmware.has(Fault.GATE_OPEN_AFTER_BOOT)) {
      Arrays.fill(gateShut, false);
    }
  }
}
