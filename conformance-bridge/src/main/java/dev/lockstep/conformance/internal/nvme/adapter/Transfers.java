package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.nvme.wire.NvmeVariant;
import java.util.stream.IntStream;

/** Divides a range of bytes among commands. */
final class Transfers {
  private static final int MANY = 20;

  private Transfers() {}

  /**
   * Returns the offsets at which the commands begin, and then the end.
   *
   * @param unit the least that one may move, and a divisor of every offset
   * @param most the most that one may move
   */
  static int[] of(int from, int to, int unit, int most, Form form) {
    int step =
        form.has(NvmeVariant.MANY_TRANSFERS)
            ? Math.min(most, Math.max(1, (to - from) / unit / MANY) * unit)
            : most;
    IntStream.Builder more = IntStream.builder().add(to);
    if (form.has(NvmeVariant.SMALL_FIRST)) {
      more.add(Math.min(to, from + unit));
    } else if (form.has(NvmeVariant.SMALL_LAST)) {
      more.add((to - 1) / unit * unit);
    }
    return IntStream.concat(IntStream.iterate(from, at -> at < to, at -> at + step), more.build())
        .sorted()
        .distinct()
        .toArray();
  }
}
