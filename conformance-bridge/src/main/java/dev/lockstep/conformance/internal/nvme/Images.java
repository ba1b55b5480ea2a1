package dev.lockstep.conformance.internal.nvme;

import dev.lockstep.check.Value;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;

/**
 * The bytes behind the images "A" and "B", and the reverse: where the bytes of a partition came
 * from.
 *
 * <p>The top two bits of every byte name its image, so no byte of one equals a byte of the other,
 * or 00h, or FFh. The other bits of each dword encode its offset, so a dword in the wrong place is
 * a wrong dword, and two neighbours are recognized wherever they turn up.
 */
final class Images {
  private static final List<String> NAMES = List.of("A", "B");
  private static final String FOREIGN = "other";
  private static final int TAG_BITS = 0xC0C0C0C0;
  private static final int CODE_MASK = 0xFFFFFF;

  private final byte[][] images = new byte[NAMES.size()][];
  private final byte[] blank;
  private final int stride;

  Images(int size, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    blank = new byte[size];
    stride = random.nextInt(CODE_MASK) | 1;
    for (int image = 0; image < images.length; image++) {
      ByteBuffer bytes = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
      for (int code = random.nextInt(); bytes.hasRemaining(); code += stride) {
        bytes.putInt(tag(image) | spread(code));
      }
      images[image] = bytes.array();
    }
  }

  /** Returns part of an image. */
  byte[] bytes(String name, int from, int to) {
    return Arrays.copyOfRange(images[NAMES.indexOf(name)], from, to);
  }

  /** Returns whether nothing in a partition could be taken for part of an image. */
  boolean areAbsentFrom(byte[] partition) {
    return origins(partition, 0, partition.length).elements().stream()
        .allMatch(Value.of(FOREIGN)::equals);
  }

  /** Names a whole partition: an image, "blank" if it is as it was at first, or "damaged". */
  Value name(byte[] partition, byte[] atFirst) {
    for (int image = 0; image < images.length; image++) {
      if (Arrays.equals(partition, images[image])) {
        return Value.of(NAMES.get(image));
      }
    }
    return Value.of(Arrays.equals(partition, atFirst) ? "blank" : "damaged");
  }

  /**
   * Returns the set of origins of part of a partition. While every byte is an image's or zero, one
   * byte is evidence enough. Junk can match a byte by chance, so among junk it takes two dwords.
   */
  Value origins(byte[] partition, int from, int to) {
    Set<Value> origins = new TreeSet<>();
    int at = from;
    while (at < to) {
      int image = imageAt(partition, at);
      byte[] source = image < 0 ? blank : images[image];
      int run = Arrays.mismatch(partition, at, to, source, at, to);
      if (run == 0) {
        return amongJunk(partition, from, to);
      }
      origins.add(Value.of(image < 0 ? FOREIGN : NAMES.get(image)));
      at = run < 0 ? to : at + run;
    }
    return Value.set(origins);
  }

  private int imageAt(byte[] partition, int at) {
    for (int image = 0; image < images.length; image++) {
      if (partition[at] == images[image][at]) {
        return image;
      }
    }
    return -1;
  }

  private Value amongJunk(byte[] partition, int from, int to) {
    Set<Value> origins = new TreeSet<>(Set.of(Value.of(FOREIGN)));
    ByteBuffer bytes = ByteBuffer.wrap(partition).order(ByteOrder.LITTLE_ENDIAN);
    for (int image = 0; image < images.length; image++) {
      for (int at = from; at + Long.BYTES <= to; at += Integer.BYTES) {
        int first = bytes.getInt(at);
        if ((first & TAG_BITS) == tag(image)
            && bytes.getInt(at + Integer.BYTES) == (tag(image) | spread(gather(first) + stride))) {
          origins.add(Value.of(NAMES.get(image)));
          break;
        }
      }
    }
    return Value.set(origins);
  }

  private static int tag(int image) {
    return 0x40404040 << image;
  }

  /** Spreads 24 bits over the low six bits of four bytes. */
  private static int spread(int code) {
    return (code & 0x3F) | (code << 2 & 0x3F00) | (code << 4 & 0x3F0000) | (code << 6 & 0x3F000000);
  }

  private static int gather(int dword) {
    return (dword & 0x3F) | (dword >> 2 & 0xFC0) | (dword >> 4 & 0x3F000) | (dword >> 6 & 0xFC0000);
  }
}
