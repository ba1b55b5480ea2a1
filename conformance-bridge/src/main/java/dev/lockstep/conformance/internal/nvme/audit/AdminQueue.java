package dev.lockstep.conformance.internal.nvme.audit;

import dev.lockstep.conformance.internal.audit.Place;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The commands that one controller has been sent and has not completed. */
final class AdminQueue {
  /** Linux gives an admin queue 32 entries. Beyond this, the oldest command counts as lost. */
  static final int MAX_PENDING = 256;

  /**
   * The bits of an id that no two commands in flight share. Some kernels trace the whole id at a
   * command's setup, and only these at its end.
   */
  private static final int TAG = 0xFFF;

  /** A command in flight. */
  static final class Entry {
    final Place at;
    final KernelEvent.Setup setup;
    final Decoded decoded;

    /** Whether a command that may change the locks has completed since this one was sent. */
    boolean raced;

    Entry(Place at, KernelEvent.Setup setup) {
      this.at = at;
      this.setup = setup;
      decoded = Decoded.of(setup.command());
    }

    boolean isRelated() {
      return !(decoded instanceof Decoded.Unrelated);
    }

    boolean changesLocks() {
      return decoded instanceof Decoded.SetLocks || decoded instanceof Decoded.RpmbSend;
    }

    boolean dependsOnLocks() {
      return decoded instanceof Decoded.SetLocks
          || decoded instanceof Decoded.GetLocks
          || decoded instanceof Decoded.Commit;
    }
  }

  private final Map<Integer, Entry> pending = new LinkedHashMap<>();

  /** Adds a command, and returns the one that it displaces, whose completion is then lost. */
  Optional<Entry> add(Entry entry) {
    Entry displaced = pending.remove(entry.setup.id() & TAG);
    if (displaced == null && pending.size() == MAX_PENDING) {
      displaced = pending.remove(pending.keySet().iterator().next());
    }
    pending.put(entry.setup.id() & TAG, entry);
    return Optional.ofNullable(displaced);
  }

  /** Removes the command that a completion is of. */
  Optional<Entry> complete(int id) {
    Entry entry = pending.get(id & TAG);
    boolean matches = entry != null && (entry.setup.id() == id || (id & TAG) == id);
    return matches ? Optional.ofNullable(pending.remove(id & TAG)) : Optional.empty();
  }

  Collection<Entry> entries() {
    return pending.values();
  }

  /** Removes every command. */
  List<Entry> drain() {
    List<Entry> all = List.copyOf(pending.values());
    pending.clear();
    return all;
  }
}
