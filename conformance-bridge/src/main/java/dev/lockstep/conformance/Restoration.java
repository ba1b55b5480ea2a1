package dev.lockstep.conformance;

import java.util.List;

/**
 * What came of putting a device back from a {@link Snapshot}.
 *
 * @param complete whether all that can be undone has been. If not, the snapshot is outstanding
 * @param differences the ways in which the device is not as it was found, a sentence for each
 */
public record Restoration(boolean complete, List<String> differences) {
  /** Copies the list. */
  public Restoration {
    differences = List.copyOf(differences);
  }
}
