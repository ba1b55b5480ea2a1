package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.check.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Images that the user supplies, for a drive that accepts no others. One may be shorter than a
 * partition, whose rest then does not count.
 *
 * <p>They may share bytes with each other and with the boot code, so a reading can have several
 * names. It is then given as a record of them all, and fits a response that has any one.
 */
final class SuppliedImages implements ImageSet {
  static final String ONE_OF = "oneOf";

  private static final List<String> NAMES = List.of("A", "B");
  private static final int OTHER = 4;

  /** The sets of origins that bytes may have which are no whole image. */
  private static final List<Integer> MIXTURES = List.of(3, OTHER, 5, 6, 7);

  private final List<byte[]> images;

  /**
   * Takes one or two images. A single one stands for both.
   *
   * @throws IllegalStateException if one does not fit a partition
   */
  SuppliedImages(List<byte[]> images, int partitionSize) {
    this.images = List.of(images.get(0), images.get(images.size() - 1));
    for (byte[] image : images) {
      if (partitionSize > 0 && image.length > partitionSize) {
        throw new IllegalStateException(
            "an image of %d bytes does not fit a Boot Partition of %d"
                .formatted(image.length, partitionSize));
      }
    }
  }

  /** Returns whether data that was read can be what a response of the specification names. */
  static boolean fits(Value allowed, Value observed) {
    if (observed instanceof Value.Rec names) {
      return names.field(ONE_OF).elements().contains(allowed);
    }
    if (allowed instanceof Value.Seq pieces && observed instanceof Value.Seq seen) {
      return pieces.elements().size() == seen.elements().size()
          && IntStream.range(0, seen.elements().size())
              .allMatch(i -> fits(pieces.elements().get(i), seen.elements().get(i)));
    }
    return allowed.equals(observed);
  }

  /** Returns whether writing an image over these contents could not be seen. */
  boolean areAllIn(byte[] contents) {
    Readout partition = Readout.of(contents);
    return images.stream().allMatch(image -> holds(partition, image, 0, contents.length));
  }

  @Override
  public byte[] bytes(String name, int from, int to) {
    return Arrays.copyOfRange(images.get(NAMES.indexOf(name)), from, to);
  }

  @Override
  public int length(String name) {
    return images.get(NAMES.indexOf(name)).length;
  }

  @Override
  public Value whole(Readout partition, byte[] atFirst) {
    List<Value> names = new ArrayList<>();
    for (int image = 0; image < images.size(); image++) {
      if (holds(partition, images.get(image), 0, atFirst.length)) {
        names.add(Value.of(NAMES.get(image)));
      }
    }
    if (partition.is(atFirst)) {
      names.add(Value.of("blank"));
    }
    return names.isEmpty() ? Value.of("damaged") : oneOf(names);
  }

  @Override
  public Value piece(Readout partition, byte[] atFirst, int from, int to) {
    List<Integer> origins = new ArrayList<>();
    for (int image = 0; image < images.size(); image++) {
      if (holds(partition, images.get(image), from, to)) {
        origins.add(1 << image);
      }
    }
    if (holds(partition, atFirst, from, to) || isPadding(partition.bytes(), from, to)) {
      origins.add(OTHER);
    }
    return oneOf((origins.isEmpty() ? MIXTURES : origins).stream().map(Images::names).toList());
  }

  private static boolean holds(Readout partition, byte[] image, int from, int to) {
    int end = Math.min(to, image.length);
    return from >= end || partition.agreesUntil(image, from, end) == end;
  }

  private static boolean isPadding(byte[] bytes, int from, int to) {
    return IntStream.range(from, to).allMatch(at -> bytes[at] == bytes[from]);
  }

  private static Value oneOf(List<Value> names) {
    return names.size() == 1 ? names.get(0) : Value.record(Map.of(ONE_OF, Value.set(names)));
  }
}
