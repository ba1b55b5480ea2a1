package dev.lockstep.benchmarks;

import java.util.Locale;

/**
 * A figure beside its baseline.
 *
 * @param format how both are printed
 */
record Row(String measure, String format, double figure, double baseline) {
  static final String SECONDS = "%.1f s";

  @Override
  public String toString() {

    return String.format(
        Locale.ROOT,
        "| %s | %s | %s | %.2f |",
        measure,
        String.format(Locale.ROOT, format, figure),
        String.format(Locale.ROOT, format, baseline),
        figure / baseline);
  }
}
