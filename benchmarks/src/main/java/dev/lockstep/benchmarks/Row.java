package dev.lockstep.benchmarks;

import java.util.Locale;

/**
 * A figure beside its baseline.
 *
 * @param format how both are printed
 * @param target the most that their ratio should be, or {@link #NO_TARGET}
 */
record Row(String measure, String format, double figure, double baseline, double target) {
  static final String SECONDS = "%.1f s";
  static final double NO_TARGET = Double.POSITIVE_INFINITY;

  @Override
  public String toString() {
    double ratio = figure / baseline;
    return String.format(
        Locale.ROOT,
        "| %s | %s | %s | %.2f | %s |",
        measure,
        String.format(Locale.ROOT, format, figure),
        String.format(Locale.ROOT, format, baseline),
        ratio,
        Double.isInfinite(target) ? "" : target + (ratio <= target ? ", met" : ", **missed**"));
  }
}
