package dev.lockstep.conformance.internal.nvme.monitor;

import java.util.Optional;
import java.util.Set;

/** Turns what the models say of the origins of a partition's bytes into a test of real bytes. */
final class Partition {
  /** So many bytes in a row do not equal discarded data by chance. */
  private static final int RUN = 64;

  /** Where a model says that a byte may have come from. */
  enum Origin {
    OLD,
    SENT,
    JUNK
  }

  private final Suspects suspects = new Suspects("contents", "staged");
  private SparseBytes certain = new SparseBytes();
  private SparseBytes old = new SparseBytes();
  private Set<Origin> origins = Set.of();
  private Pieces.Supply supply = Pieces.Supply.none();
  private String words = "";

  Suspects suspects() {
    return suspects;
  }

  /** Returns what it holds, in words, or nothing if that is not known. */
  String words() {
    return words;
  }

  void forget() {
    become(new SparseBytes(), "");
  }

  void blank() {
    become(SparseBytes.zeros(), "zeros");
  }

  /** Follows a commit, after which each byte has one of these origins. */
  void write(Set<Origin> from, Pieces.Supply sent) {
    if (from.equals(Set.of(Origin.SENT))) {
      become(sent.latest().copy(), sent.name());
    } else if (!from.equals(Set.of(Origin.OLD))) {
      old = certain;
      certain = new SparseBytes();
      origins = from;
      supply = sent;
      words =
          from.contains(Origin.JUNK)
              ? "undefined contents"
              : "its old contents, " + sent.name() + " or a mixture";
    }
  }

  /**
   * Takes in bytes that were read, and returns what is wrong with them.
   *
   * @param stable false while the partition is being written, when a later read may differ
   */
  Optional<String> read(long offset, byte[] data, boolean stable) {
    Optional<String> fault = fault(offset, data);
    if (fault.isPresent()) {
      forget();
    } else if (stable) {
      certain.put(offset, data, data.length);
    }
    return fault;
  }

  private Optional<String> fault(long offset, byte[] data) {
    long wrong = certain.difference(offset, data);
    if (wrong >= 0) {
      return Optional.of(
          String.format(
              "byte %s is %02Xh, not %02Xh",
              NvmePhrases.hex(wrong), data[(int) (wrong - offset)], certain.at(wrong)));
    }
    if (origins.contains(Origin.JUNK)) {
      return supply.discarded().stream()
          .flatMap(image -> discarded(image, offset, data).stream())
          .findFirst();
    }
    for (int i = 0; i < data.length && !origins.isEmpty(); i++) {
      if (!old.allows(offset + i, data[i]) && !supply.latest().allows(offset + i, data[i])) {
        return Optional.of("byte " + NvmePhrases.hex(offset + i) + " is neither old nor new");
      }
    }
    return Optional.empty();
  }

  /** Looks for a run of a discarded image that nothing else explains. Erased flash is no sign. */
  private Optional<String> discarded(SparseBytes image, long offset, byte[] data) {
    int run = 0;
    int telling = 0;
    for (int i = 0; i < data.length; i++) {
      long at = offset + i;
      if (image.at(at) != (data[i] & 0xFF)) {
        run = 0;
        telling = 0;
        continue;
      }
      run++;
      if (data[i] != 0 && data[i] != -1 && !old.allows(at, data[i]) && !supply.has(at, data[i])) {
        telling++;
      }
      if (run >= RUN && telling >= RUN / 4) {
        return Optional.of("from byte " + NvmePhrases.hex(at + 1 - run) + " it is discarded data");
      }
    }
    return Optional.empty();
  }

  private void become(SparseBytes bytes, String name) {
    certain = bytes;
    old = new SparseBytes();
    origins = Set.of();
    supply = Pieces.Supply.none();
    words = name;
  }
}
