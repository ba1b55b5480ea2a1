package dev.lockstep.conformance.internal.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A few items of a list, from {@code start} on, that stand there several times in a row. */
record Repetition(int start, int period, int times) {
  private static final int LONGEST_PERIOD = 12;
  private static final int FEWEST_TIMES = 3;

  /** Returns the one that covers the most items, if there is any. */
  static Optional<Repetition> longestIn(List<?> items) {
    Repetition best = new Repetition(0, 0, 0);
    for (int period = 1; period <= LONGEST_PERIOD; period++) {
      for (int at = period, start = 0; at < items.size(); at++) {
        if (!items.get(at).equals(items.get(at - period))) {
          start = at - period + 1;
        }
        int times = (at + 1 - start) / period;
        if (times >= FEWEST_TIMES && times * period > best.times * best.period) {
          best = new Repetition(start, period, times);
        }
      }
    }
    return Optional.of(best).filter(found -> found.times > 0);
  }

  int end() {
    return start + period * times;
  }

  /** Returns the list with fewer of these repetitions. */
  <T> List<T> cutTo(int fewer, List<T> items) {
    List<T> shorter = new ArrayList<>(items);
    shorter.subList(start + period * fewer, end()).clear();
    return shorter;
  }
}
