package dev.lockstep.conformance.internal.strategy.tour;

import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.online.Divergence;
import dev.lockstep.conformance.internal.online.Exchange;
import dev.lockstep.conformance.internal.online.OnlineTester;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Leads a device that chooses by its history back to a place, by repeating a run that got there.
 * What decided its choice is mostly near the end of the run, so the rest is cut short if that
 * works.
 */
final class AccessSequences {
  private final OnlineTester tester;

  /** For each place that has been retraced, the ways that have not failed, the shortest first. */
  private final Map<BeliefNode, Deque<int[]>> ways = new HashMap<>();

  /** For each of those, its origin at the time. */
  private final Map<BeliefNode, SharedRun.Prefix> origins = new HashMap<>();

  AccessSequences(OnlineTester tester) {
    this.tester = tester;
  }

  /** Returns whether the device got to the place. */
  boolean leadTo(BeliefNode place) throws Divergence {
    Deque<int[]> left = ways.computeIfAbsent(place, key -> new ArrayDeque<>());
    boolean shorter =
        !place.origin.equals(origins.put(place, place.origin))
            && (left.isEmpty() || place.origin.length() < left.getFirst().length);
    if (shorter) {
      place.origin.ways().forEach(left::addFirst);
    }
    for (; !left.isEmpty(); left.removeFirst()) {
      if (follow(left.getFirst()).equals(place.belief)) {
        if (shorter) {
          addShortcuts(tester.history(), left);
        }
        return true;
      }
    }
    return false;
  }

  private Belief follow(int[] way) throws Divergence {
    tester.restart();
    for (int request : way) {
      if (tester.canSend(request)) {
        tester.send(request);
      }
    }
    return tester.belief();
  }

  /** Puts in front some ways that leave out the loops of a run, but for ever fewer last steps. */
  private static void addShortcuts(List<Exchange> run, Deque<int[]> ways) {
    for (int kept = Integer.highestOneBit(run.size()); kept > 0; kept /= 2) {
      List<Exchange> way = withoutLoops(run.subList(0, run.size() - kept));
      way.addAll(run.subList(run.size() - kept, run.size()));
      if (way.size() < ways.getFirst().length) {
        ways.addFirst(way.stream().mapToInt(Exchange::request).toArray());
      }
    }
  }

  private static List<Exchange> withoutLoops(List<Exchange> run) {
    List<Exchange> way = new ArrayList<>();
    for (Exchange step : run) {
      way.add(step);
      for (int i = 0; i < way.size(); i++) {
        if (way.get(i).before().equals(step.after())) {
          way.subList(i, way.size()).clear();
        }
      }
    }
    return way;
  }
}
