package dev.lockstep.conformance.tools.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds what a misspelt word was meant to be. */
public final class Nearest {
  /** No word that can be meant is longer, and the distance takes quadratic time. */
  private static final int LONGEST = 64;

  private Nearest() {}

  /** Returns the first of the candidates that the fewest slips lead from. There must be one. */
  public static String to(String word, Collection<String> candidates) {
    String typed = word.substring(0, Math.min(word.length(), LONGEST)).toLowerCase(Locale.ROOT);
    return candidates.stream()
        .min(Comparator.comparingInt(one -> distance(typed, one.toLowerCase(Locale.ROOT))))
        .orElseThrow();
  }

  /** Returns whether at most about half of a word would have to be retyped to get a candidate. */
  public static boolean isNear(String word, String candidate) {
    String typed = word.substring(0, Math.min(word.length(), LONGEST)).toLowerCase(Locale.ROOT);
    return 2 * distance(typed, candidate.toLowerCase(Locale.ROOT))
        <= 3 * Math.max(typed.length(), candidate.length());
  }

  /**
   * The optimal string alignment distance, in which an exchange of neighbours is the least slip.
   */
  private static int distance(String one, String other) {
    int[][] cost = new int[one.length() + 1][other.length() + 1];
    for (int i = 0; i <= one.length(); i++) {
      for (int j = 0; j <= other.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = 2 * (i + j);
          continue;
        }
        int change = one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 3;
        cost[i][j] =
            Math.min(cost[i - 1][j - 1] + change, 2 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && one.charAt(i - 1) == other.charAt(j - 2)
            && one.charAt(i - 2) == other.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[one.length()][other.length()];
  }
}
