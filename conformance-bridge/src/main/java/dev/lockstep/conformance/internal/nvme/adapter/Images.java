package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.check.Value;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The bytes behind the images "A" and "B", and the reverse: where the bytes of a partition came
 * from.
 *
 * <p>The top two bits of every byte name its image, so no byte of one equals a byte of the other,
 * or 00h, or FFh. The other bits of each dword encode its offset, so a dword in the wrong place is
 * a wrong dword, and two neighbours are recognized wherever they turn up.
 */
public final class Images implements ImageSet {
  private static final List<String> NAMES = List.of("A", "B");
  private static final List<String> ORIGINS = List.of("A", "B", "other");
  private static final int FOREIGN = 1 << NAMES.size();
  private static final List<Value> SETS =
      IntStream.range(0, 1 << ORIGINS.size()).mapToObj(Images::names).toList();
  private static final int TAG_BITS = 0xC0C0C0C0;
  private static final int CODE_MASK = 0xFFFFFF;

  /** Comparing runs is far quicker than comparing bytes, unless they are short and many. */
  private static final int FEW_RUNS = 24;

  private final byte[][] images = new byte[NAMES.size()][];
  private final byte[] blank;
  private final int stride;

  public Images(int size, long seed) {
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

  @Override
  public int length(String name) {
    return blank.length;
  }

  @Override
  public Value whole(Readout partition, byte[] atFirst) {
    return Value.of(name(partition, atFirst));
  }

  @Override
  public Value piece(Readout partition, byte[] atFirst, int from, int to) {
    return SETS.get(origins(partition, from, to));
  }

  @Override
  public byte[] bytes(String name, int from, int to) {
    return Arrays.copyOfRange(images[NAMES.indexOf(name)], from, to);
  }

  /** Returns whether nothing in a partition could be taken for part of an image. */
  boolean areAbsentFrom(byte[] partition) {
    return origins(Readout.of(partition), 0, partition.length) == FOREIGN;
  }

  /** Names a whole partition: an image, "blank" if it is as it was at first, or "damaged". */
  String name(Readout partition, byte[] atFirst) {
    for (int image = 0; image < images.length; image++) {
      if (partition.is(images[image])) {
        return NAMES.get(image);
      }
    }
    return partition.is(atFirst) ? "blank" : "damaged";
  }

  /**
   * Returns the origins of part of a partition, a bit for each. While every byte is an image's or
   * zero, one byte is evidence enough. Junk can match a byte by chance, so among junk it takes two
   * dwords.
   */
  int origins(Readout partition, int from, int to) {
    int origins = 0;
    int at = from;
    for (int run = 0; run < FEW_RUNS && at < to; run++) {
      int origin = run % ORIGINS.size();
      int end = partition.agreesUntil(origin < images.length ? images[origin] : blank, at, to);
      origins |= end > at ? 1 << origin : 0;
      at = end;
    }
    return at == to ? origins : byteByByte(partition.bytes(), from, to);
  }

  /** Returns the set that some bits of {@link #origins} stand for. */
  static Value names(int origins) {
    return Value.set(
        IntStream.range(0, ORIGINS.size())
            .filter(origin -> (origins >> origin & 1) != 0)
            .mapToObj(origin -> Value.of(ORIGINS.get(origin)))
            .toList());
  }

  private int byteByByte(byte[] partition, int from, int to) {
    int origins = 0;
    for (int at = from; at < to; at++) {
      int origin = partition[at] == 0 ? FOREIGN : 0;
      for (int image = 0; image < images.length; image++) {
        origin |= partition[at] == images[image][at] ? 1 << image : 0;
      }
      if (origin == 0) {
        return amongJunk(partition, from, to);
      }
      origins |= origin;
    }
    return origins;
  }

  private int amongJunk(byte[] partition, int from, int to) {
    int origins = FOREIGN;
    ByteBuffer bytes = ByteBuffer.wrap(partition).order(ByteOrder.LITTLE_ENDIAN);
    for (int image = 0; image < images.length; image++) {
      for (int at = from; at + Long.BYTES <= to; at += Integer.BYTES) {
        int first = bytes.getInt(at);
        if ((first & TAG_BITS) == tag(image)
            && bytes.getInt(at + Integer.BYTES) == (tag(image) | spread(gather(first) + stride))) {
          origins |= 1 << image;
          break;
        }
      }
    }
    return origins;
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
