package dev.lockstep.conformance.internal.strategy.walk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Remembers the short histories that a device has been through, to tell how new a step would be.
 *
 * <p>A history is a step's case with one fact of its state, straight after another step, soon after
 * another, or soon after two others. Each is new again with each of the {@code Facts} of its steps
 * that it has not been seen with. Histories are hashed into a table, where a collision only makes
 * one look less new than it is. The weights were fitted to faulty devices, and are not delicate.
 */
final class SequenceCoverage {
  /**
   * A step, as histories see it.
   *
   * @param edge the transition that it is, or -1 if that is not known
   * @param weight how likely its case is to take part in a slip
   * @param fields the facts of its request
   * @param state the facts of the state before it
   * @param gained the facts that it makes true
   * @param adjacent whether nothing was sent between it and the step before
   */
  record Step(
      int kind,
      int theCase,
      int request,
      int edge,
      double weight,
      long fields,
      long state,
      long gained,
      boolean adjacent) {}

  /** How many steps back a history reaches. */
  private static final int MEMORY = 4;

  private static final double WITH_A_FACT = 0.3;
  private static final double SOON_AFTER = 0.5;
  private static final double STRAIGHT_AFTER = 2;
  private static final double AFTER_TWO = 0.1;
  private static final double EARLIER_FACTS = 0.5;
  private static final int FIELDS = 3;
  private static final int SLOTS = 1 << 17;

  /** For each slot, the facts that were seen: of the request, of the state, and those gained. */
  private final long[] seen = new long[3 * SLOTS];

  /** The edges that are no longer new with any fact of their state, as most soon are. */
  private final BitSet worn = new BitSet();

  private final List<Step> steps = new ArrayList<>();
  private int taken;
  private int filled;
  private boolean marking;

  /** Starts another run. What the earlier ones went through stays known. */
  void restart() {
    steps.clear();
    taken = 0;
  }

  void forget() {
    Arrays.fill(seen, 0);
    worn.clear();
    filled = 0;
  }

  /** Returns the steps of this run, the supposed ones last. */
  List<Step> steps() {
    return steps;
  }

  /** Returns how new a step would be after those before it, and adds it until {@link #retract}. */
  double suppose(Step step) {
    steps.add(step);
    return ofLast();
  }

  void retract() {
    steps.subList(taken, steps.size()).clear();
  }

  void take(Step step) {
    notice(step);
    steps.add(step);
    taken++;
  }

  /** Takes note of a probe, which ends histories but is no part of later ones. */
  void notice(Step step) {
    if (filled > SLOTS / 2) {
      forget();
    }
    marking = true;
    suppose(step);
    marking = false;
    retract();
  }

  private double ofLast() {
    int last = steps.size() - 1;
    Step step = steps.get(last);
    double sum = WITH_A_FACT / Math.sqrt(step.weight()) * withEachFact(step);
    for (int i = last - 1; i >= 0 && i >= last - MEMORY; i--) {
      Step earlier = steps.get(i);
      int both = mix(earlier.theCase(), step.theCase());
      sum += SOON_AFTER * unseen(both, earlier, step);
      if (i == last - 1 && step.adjacent()) {
        sum += STRAIGHT_AFTER * unseen(both + 2, earlier, step);
      }
      if (earlier.request() == step.request()) {
        sum += unseen(mix(both + 4, 2 * step.request() + (i == last - 1 ? 0 : 1)), earlier);
      }
      int kinds = mix(~earlier.kind(), step.kind());
      for (int j = i - 1; j >= 0 && j >= last - MEMORY; j--) {
        Step first = steps.get(j);
        if (first.theCase() == step.theCase() && earlier.theCase() == step.theCase()) {
          sum += unseen(both + 5, step);
        }
        sum +=
            AFTER_TWO * first.weight() * earlier.weight() * unseen(mix(kinds, first.kind()), step);
      }
    }
    return sum * step.weight();
  }

  private int withEachFact(Step step) {
    if (step.edge() >= 0 && worn.get(step.edge())) {
      return 0;
    }
    int own =
        Long.bitCount(step.gained()) == 1
            ? mix(step.theCase(), Long.numberOfTrailingZeros(step.gained()))
            : step.theCase();
    int sum = 0;
    for (long facts = step.state(); facts != 0; facts &= facts - 1) {
      sum += unseen(mix(own, ~Long.numberOfTrailingZeros(facts)), step);
    }
    if (step.edge() >= 0 && sum == 0) {
      worn.set(step.edge());
    }
    return sum;
  }

  private double unseen(int history, Step earlier, Step step) {
    return earlier.weight()
        * (unseen(history, step) + EARLIER_FACTS * unseen(history + 1, earlier));
  }

  private int unseen(int history, Step step) {
    int at = 3 * (history & (SLOTS - 1));
    int count =
        FIELDS * Long.bitCount(step.fields() & ~seen[at])
            + Long.bitCount(step.state() & ~seen[at + 1])
            + Long.bitCount(step.gained() & ~seen[at + 2]);
    if (marking) {
      filled += seen[at + 1] == 0 ? 1 : 0;
      seen[at] |= step.fields();
      seen[at + 1] |= step.state();
      seen[at + 2] |= step.gained();
    }
    return count;
  }

  private static int mix(int first, int second) {
    long mixed = (first * 0x9E3779B97F4A7C15L + second) * 0xBF58476D1CE4E5B9L;
    return (int) (((mixed ^ (mixed >>> 31)) * 0x94D049BB133111EBL) >>> 32);
  }
}
