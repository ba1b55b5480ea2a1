package dev.lockstep.conformance.independent;

import java.util.ArrayList;
import java.util.List;

/** What is recorded on a cartridge. */
final class Volume {
  /** Blocks and filemarks, in order. A filemark is an empty array, which no block can be. */
  final List<byte[]> objects = new ArrayList<>();

  /** PerstWP and PermWP. */
  int recorded;

  // History that only faults consult.
  int mounts;
  boolean leftWithAssoc;

  void truncate(int position) {
    objects.subList(position, objects.size()).clear();
  }
}
