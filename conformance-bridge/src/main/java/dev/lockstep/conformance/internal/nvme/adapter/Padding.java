package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.nvme.wire.NvmeVariant;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Images whose first and last pages are all FFh or all 00h, which firmware may take for erased or
 * unchanged. Such a page names no image, so in a partition that may hold one it counts as of the
 * image beside it.
 */
final class Padding {
  private static final int PAGE = AdminCommands.PAGE;

  private final int size;
  private final Set<Byte> sent = new HashSet<>();
  private final List<Set<Byte>> written = List.of(new HashSet<>(), new HashSet<>());

  Padding(int size) {
    this.size = size;
  }

  static Optional<Byte> fill(Form form) {
    return form.has(NvmeVariant.ENDS_FF)
        ? Optional.of((byte) -1)
        : Optional.of((byte) 0).filter(unused -> form.has(NvmeVariant.ENDS_00));
  }

  /** Pads the bytes of an image that begin at an offset, and returns them. */
  byte[] pad(byte[] part, int from, byte fill) {
    Arrays.fill(part, 0, Math.max(0, Math.min(part.length, PAGE - from)), fill);
    Arrays.fill(part, Math.min(part.length, Math.max(0, size - PAGE - from)), part.length, fill);
    return part;
  }

  void restart() {
    sent.clear();
    written.forEach(Set::clear);
  }

  void sending(Form form) {
    fill(form).ifPresent(sent::add);
  }

  /** Takes note of a commit that has written a partition, or begun to. */
  void writing(int bp) {
    written.get(bp).addAll(sent);
  }

  /** Returns what was read from a partition, with the image's own bytes in place of padding. */
  Readout removedFrom(Readout readout, int bp, ImageSet images) {
    if (written.get(bp).isEmpty()) {
      return readout;
    }
    byte[] bytes = readout.bytes();
    for (int page : new int[] {0, size - PAGE}) {
      int beside = page == 0 ? PAGE : page - Long.BYTES;
      List<Optional<String>> origins =
          IntStream.range(beside, beside + Long.BYTES)
              .mapToObj(at -> imageAt(bytes, at, images))
              .toList();
      if (origins.stream().allMatch(Optional::isPresent)) {
        byte[] own = images.bytes(origins.get(0).orElseThrow(), page, page + PAGE);
        for (byte fill : written.get(bp)) {
          for (int at = 0; at < PAGE; at++) {
            bytes[page + at] = bytes[page + at] == fill ? own[at] : bytes[page + at];
          }
        }
      }
    }
    return Readout.of(bytes);
  }

  private static Optional<String> imageAt(byte[] partition, int at, ImageSet images) {
    return Stream.of("A", "B")
        .filter(image -> images.bytes(image, at, at + 1)[0] == partition[at])
        .findFirst();
  }
}
