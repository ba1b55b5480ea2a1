package dev.lockstep.conformance.internal.engine;

import dev.lockstep.check.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The second phase of the Wp method: requests to send after a transition, to check the state that
 * no probe shows.
 *
 * <p>A rival of a place is another that looks the same. A suffix tells them apart if the answers
 * that the device gave from the rival are not allowed from the place. Each transition of the hidden
 * variables is tested with each suffix once, rather than once for every value of the others.
 */
final class WpSuffixes {
  private static final int MAX_LENGTH = 3;

  /** Go to {@code from}, and send {@code request} and then {@code suffix}. */
  record Test(Place from, int request, List<Integer> suffix) {}

  /** What a place hides, and the suffixes that show it. */
  private record Identity(Set<List<Value>> hidden, List<List<Integer>> suffixes) {}

  /** The device is expected to be in one of some states, but is supposed to be at a rival. */
  private record Doubt(Belief expected, Place rival) {}

  private record Lead(Doubt doubt, List<Integer> suffix) {}

  private final Bench bench;
  private final Probes probes;
  private final List<Place> places;
  private final Set<Doubt> hopeless = new HashSet<>();

  WpSuffixes(Bench bench, Probes probes, List<Place> places) {
    this.bench = bench;
    this.probes = probes;
    this.places = List.copyOf(places);
  }

  List<Test> tests() {
    Map<Integer, List<Place>> lookalikes =
        places.stream().collect(Collectors.groupingBy(this::appearance));
    Map<Place, Identity> identities = new HashMap<>();
    for (Place place : places) {
      identities.put(place, identify(place, lookalikes.getOrDefault(appearance(place), List.of())));
    }
    Set<List<Object>> planned = new HashSet<>();
    List<Test> tests = new ArrayList<>();
    for (Place from : places) {
      Identity before = identities.get(from);
      for (int request : from.requests()) {
        Place.Outcome outcome = from.outcome(request);
        Identity after = outcome == null ? null : identities.get(outcome.next());
        if (before == null || outcome == null || after == null) {
          continue;
        }
        for (List<Integer> suffix : after.suffixes()) {
          if (planned.add(
              List.of(before.hidden(), request, outcome.response(), after.hidden(), suffix))) {
            tests.add(new Test(from, request, suffix));
          }
        }
      }
    }
    return tests;
  }

  private Identity identify(Place place, List<Place> lookalikes) {
    Machine machine = bench.machine();
    Set<String> variables = new TreeSet<>();
    List<List<Integer>> suffixes = new ArrayList<>();
    for (Place rival : lookalikes) {
      variables.addAll(machine.difference(place.belief.state(0), rival.belief.state(0)));
      Doubt doubt = new Doubt(place.belief, rival);
      if (suffixes.stream().noneMatch(suffix -> settles(suffix, doubt))) {
        search(doubt).ifPresent(suffixes::add);
      }
    }
    Set<List<Value>> hidden = new HashSet<>();
    for (int state : place.belief.states().toArray()) {
      Map<String, Value> values = machine.graph().state(state);
      hidden.add(variables.stream().map(values::get).toList());
    }
    return new Identity(hidden, suffixes);
  }

  private boolean settles(List<Integer> suffix, Doubt doubt) {
    Optional<Doubt> left = Optional.of(doubt);
    for (int request : suffix) {
      left = left.flatMap(current -> after(current, request));
      if (left.isPresent() && left.get().expected().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Finds a shortest suffix that settles a doubt, if there is one of at most MAX_LENGTH. */
  private Optional<List<Integer>> search(Doubt start) {
    Set<Doubt> seen = new HashSet<>(Set.of(start));
    Deque<Lead> queue = new ArrayDeque<>(List.of(new Lead(start, List.of())));
    while (!queue.isEmpty()) {
      Lead lead = queue.remove();
      Doubt doubt = lead.doubt();
      if (hopeless.contains(doubt) || doubt.expected().containsAll(doubt.rival().belief)) {
        continue;
      }
      for (int request : doubt.rival().requests()) {
        Optional<Doubt> next = after(doubt, request);
        if (next.isPresent() && seen.add(next.get())) {
          List<Integer> suffix = new ArrayList<>(lead.suffix());
          suffix.add(request);
          if (next.get().expected().isEmpty()) {
            return Optional.of(suffix);
          }
          if (suffix.size() < MAX_LENGTH) {
            queue.add(new Lead(next.get(), suffix));
          }
        }
      }
    }
    hopeless.add(start);
    return Optional.empty();
  }

  /** Returns what is left of a doubt after a request and its probes, if it can be sent. */
  private Optional<Doubt> after(Doubt doubt, int request) {
    Place.Outcome outcome = doubt.rival().outcome(request);
    if (outcome == null || !bench.canSend(doubt.expected(), request)) {
      return Optional.empty();
    }
    int seen = appearance(outcome.next());
    Belief expected =
        bench
            .after(doubt.expected(), request, outcome.response())
            .filter(state -> probes.appearance(state) == seen);
    return Optional.of(new Doubt(expected, outcome.next()));
  }

  private int appearance(Place place) {
    return probes.appearance(place.belief.state(0));
  }
}
