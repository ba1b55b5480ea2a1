package dev.lockstep.conformance.internal.strategy.tour;

import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.Variables;
import dev.lockstep.conformance.internal.online.Probes;
import dev.lockstep.conformance.internal.online.TestHarness;
import dev.lockstep.conformance.internal.strategy.suffix.SuffixSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The second phase of the Wp method: requests to send after a transition, to check the state that
 * no probe shows.
 *
 * <p>A rival of a place is another that looks the same. A suffix tells them apart if the answers
 * that the device gave from the rival are not allowed from the place. Each transition of the hidden
 * variables is tested with each suffix once, rather than once for every value of the others. Only
 * the sharpest place of each state is a start or a rival, since the others add nothing but doubt.
 */
public final class WpSuffixes implements SuffixSearch.Doubts<WpSuffixes.Doubt> {
  private static final int MAX_LENGTH = 3;
  private static final int MAX_RIVALS = 32;
  private static final BinaryOperator<BeliefNode> SHARPER =
      BinaryOperator.minBy(Comparator.comparingInt(place -> place.belief.size()));

  /** Go to {@code from}, and send {@code request} and then {@code suffix}. */
  public record Test(BeliefNode from, int request, List<Integer> suffix) {}

  /** What a place hides, and the suffixes that show it. */
  private record Identity(Set<List<Integer>> hidden, List<List<Integer>> suffixes) {}

  /** The device is expected to be in one of some states, but is supposed to be at a rival. */
  record Doubt(Belief expected, BeliefNode rival) {}

  private final TestHarness bench;
  private final Probes probes;
  private final List<BeliefNode> sharpest;
  private final Map<Integer, List<BeliefNode>> rivals;
  private final @Nullable Identity[] identities;
  private final Map<Integer, Set<String>> hiddenByAppearance = new HashMap<>();
  private final SuffixSearch<Doubt> search =
      new SuffixSearch<>(this, MAX_LENGTH, Integer.MAX_VALUE);

  public WpSuffixes(TestHarness bench, Probes probes, List<BeliefNode> places) {
    this.bench = bench;
    this.probes = probes;
    identities = new Identity[places.size()];
    sharpest = sharpest(places);
    rivals = sharpest.stream().collect(Collectors.groupingBy(this::appearance));
  }

  public List<Test> tests() {
    Set<List<Object>> planned = new HashSet<>();
    List<Test> tests = new ArrayList<>();
    for (BeliefNode from : sharpest) {
      for (int request : from.requests()) {
        BeliefNode.Outcome outcome = from.outcome(request);
        if (outcome != null) {
          Identity after = identity(outcome.next());
          for (List<Integer> suffix : suffixesAfter(from, outcome.next())) {
            if (planned.add(List.of(identity(from).hidden(), request, after.hidden(), suffix))) {
              tests.add(new Test(from, request, suffix));
            }
          }
        }
      }
    }
    return tests;
  }

  /**
   * By the specification a place may have nothing to hide, as a disabled controller has no image. A
   * faulty device can still carry hidden state through it. That shows one step later, unless the
   * step happens to put it right, so every step that leads on is tried.
   */
  private List<List<Integer>> suffixesAfter(BeliefNode from, BeliefNode to) {
    if (!mayCarryThrough(from, to)) {
      return identity(to).suffixes();
    }
    List<List<Integer>> suffixes = new ArrayList<>(identity(to).suffixes());
    for (int request : to.requests()) {
      BeliefNode.Outcome outcome = to.outcome(request);
      if (outcome != null && outcome.next().number != to.number) {
        for (List<Integer> suffix : identity(outcome.next()).suffixes()) {
          suffixes.add(Stream.concat(Stream.of(request), suffix.stream()).toList());
        }
      }
    }
    return suffixes;
  }

  /** Returns whether a step leaves no suffixes, or none for a hidden variable that it changes. */
  private boolean mayCarryThrough(BeliefNode from, BeliefNode to) {
    if (identity(from).suffixes().isEmpty()) {
      return false;
    }
    if (identity(to).suffixes().isEmpty()) {
      return true;
    }
    Variables variables = bench.machine().variables();
    for (String name : hiddenAt(from)) {
      if (!hiddenAt(to).contains(name)
          && from.belief.any(
              state -> variables.difference(state, to.belief.state(0)).contains(name))) {
        return true;
      }
    }
    return false;
  }

  /** Returns the variables that differ among the places which look like one. */
  private Set<String> hiddenAt(BeliefNode place) {
    return hiddenByAppearance.computeIfAbsent(
        appearance(place),
        look -> {
          Variables variables = bench.machine().variables();
          Set<String> names = new HashSet<>();
          for (BeliefNode rival : rivals.getOrDefault(look, List.of())) {
            rival
                .belief
                .states()
                .forEach(state -> names.addAll(variables.difference(place.belief.state(0), state)));
          }
          return names;
        });
  }

  /** Returns, for each state, the first place with the smallest belief that has it. */
  private static List<BeliefNode> sharpest(List<BeliefNode> places) {
    Map<Integer, BeliefNode> ofState = new HashMap<>();
    for (BeliefNode place : places) {
      place.belief.states().forEach(state -> ofState.merge(state, place, SHARPER));
    }
    return places.stream().filter(new HashSet<>(ofState.values())::contains).toList();
  }

  private Identity identity(BeliefNode place) {
    Identity identity = identities[place.number];
    if (identity == null) {
      identity = identify(place);
      identities[place.number] = identity;
    }
    return identity;
  }

  private Identity identify(BeliefNode place) {
    Variables variables = bench.machine().variables();
    Set<String> differing = new TreeSet<>();
    List<List<Integer>> suffixes = new ArrayList<>();
    for (BeliefNode rival : nearestRivals(place)) {
      differing.addAll(variables.difference(place.belief.state(0), rival.belief.state(0)));
      settle(new Doubt(place.belief, rival), suffixes);
    }
    Set<List<Integer>> hidden = new HashSet<>();
    place.belief.states().forEach(state -> hidden.add(variables.key(state, differing)));
    return new Identity(hidden, suffixes);
  }

  /** A slip is likeliest to get few variables wrong. */
  private List<BeliefNode> nearestRivals(BeliefNode place) {
    Variables variables = bench.machine().variables();
    List<BeliefNode> all = rivals.getOrDefault(appearance(place), List.of());
    // The nearest so far, in order, each with its distance in the upper half.
    long[] nearest = new long[Math.min(MAX_RIVALS, all.size())];
    Arrays.fill(nearest, Long.MAX_VALUE);
    for (int i = 0; i < all.size(); i++) {
      long distance = variables.distance(place.belief.state(0), all.get(i).belief.state(0));
      long key = distance << Integer.SIZE | i;
      if (key < nearest[nearest.length - 1]) {
        int at = -Arrays.binarySearch(nearest, key) - 1;
        System.arraycopy(nearest, at, nearest, at + 1, nearest.length - 1 - at);
        nearest[at] = key;
      }
    }
    return Arrays.stream(nearest).mapToObj(key -> all.get((int) key)).toList();
  }

  /**
   * Sees to it that one of the suffixes settles a doubt. A longer suffix is cheaper than another,
   * for which the device has to be led back.
   */
  private void settle(Doubt doubt, List<List<Integer>> suffixes) {
    List<@Nullable Doubt> left = new ArrayList<>();
    for (List<Integer> suffix : suffixes) {
      Doubt rest = after(doubt, suffix);
      if (rest != null && isSettled(rest)) {
        return;
      }
      left.add(rest);
    }
    for (int i = 0; i < suffixes.size(); i++) {
      Doubt rest = left.get(i);
      List<Integer> more = rest == null ? List.of() : search.suffix(rest);
      if (!more.isEmpty()) {
        suffixes.set(i, Stream.concat(suffixes.get(i).stream(), more.stream()).toList());
        return;
      }
    }
    List<Integer> another = search.suffix(doubt);
    if (!another.isEmpty()) {
      suffixes.add(another);
    }
  }

  private @Nullable Doubt after(Doubt doubt, List<Integer> suffix) {
    Doubt left = doubt;
    for (int i = 0; i < suffix.size() && left != null && !isSettled(left); i++) {
      left = after(left, suffix.get(i));
    }
    return left;
  }

  @Override
  public int[] requests(Doubt doubt) {
    return doubt.rival().requests();
  }

  /** Returns what is left of a doubt after a request and its probes, if it can be sent. */
  @Override
  public @Nullable Doubt after(Doubt doubt, int request) {
    BeliefNode.Outcome outcome = doubt.rival().outcome(request);
    if (outcome == null || !bench.canSend(doubt.expected(), request)) {
      return null;
    }
    int seen = appearance(outcome.next());
    Belief expected =
        bench
            .after(doubt.expected(), request, outcome.response())
            .filter(state -> probes.appearance(state) == seen);
    return new Doubt(expected, outcome.next());
  }

  @Override
  public boolean isSettled(Doubt doubt) {
    return doubt.expected().isEmpty();
  }

  @Override
  public boolean isMoot(Doubt doubt) {
    return doubt.expected().containsAll(doubt.rival().belief);
  }

  private int appearance(BeliefNode place) {
    return probes.appearance(place.belief.state(0));
  }
}
