package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.check.Value;

/** The bytes behind the images "A" and "B", and the names for what a partition holds. */
interface ImageSet {
  /** Returns part of an image. */
  byte[] bytes(String name, int from, int to);

  int length(String name);

  /** Names a whole partition: an image, "blank" if it is as it was at first, or "damaged". */
  Value whole(Readout partition, byte[] atFirst);

  /** Returns the set of the origins of part of a partition: "A", "B" and "other". */
  Value piece(Readout partition, byte[] atFirst, int from, int to);
}
