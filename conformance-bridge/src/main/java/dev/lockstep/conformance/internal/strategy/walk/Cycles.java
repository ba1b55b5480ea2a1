package dev.lockstep.conformance.internal.strategy.walk;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Operation;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.online.Divergence;
import dev.lockstep.conformance.internal.online.Input;
import dev.lockstep.conformance.internal.online.OnlineTester;
import dev.lockstep.conformance.internal.online.Probes;
import dev.lockstep.conformance.internal.online.Shard;
import dev.lockstep.conformance.internal.online.TestHarness;
import dev.lockstep.conformance.internal.strategy.suffix.RefusedWrites;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Does one thing again and again, since a counter, a journal or a pool goes wrong only when it is
 * full. A cycle is a step of one of the {@link Cases} and a shortest way back to where that case
 * arises. The probes come where the count is a power of two, and just after.
 */
public final class Cycles {
  /** How finely cases are told apart. One cycle stands for all that are alike in this. */
  public enum Grain {
    /** The kind of request, and whether it changes the state. */
    KINDS,
    /** Those, and the answer to a step that changes nothing. */
    ANSWERS,
    /** The kind with each rule that decides it, and with each of its words. */
    RULES,
    CASES
  }

  /**
   * A test requirement: each class of cycle is repeated so many times.
   *
   * @param mostCommands ends a cycle that is too costly for that
   * @param powerCycling whether it is of the steps that change the state, each followed by a power
   *     cycle, which shows what has reached the flash
   */
  public record Round(Grain grain, int times, int mostCommands, boolean powerCycling) {}

  private static final int LONGEST_WAY = 12;
  private static final int STEPS_BEFORE = 4;
  private static final int DRAWS = 8;
  private static final int EVENTS_AFTERWARDS = 3;

  private final TestHarness bench;
  private final MealyMachine machine;
  private final Probes probes;
  private final OnlineTester tester;
  private final Cases cases;
  private final Routes routes;
  private final RefusedWrites writes;
  private final int[] events;
  private final int powerOn;
  private final long[] facts;
  private final int[] plainestFirst;
  private final Map<Round, Integer> tried = new HashMap<>();

  Cycles(TestHarness bench, Probes probes, OnlineTester tester, Cases cases, Routes routes) {
    this.bench = bench;
    this.machine = bench.machine();
    this.probes = probes;
    this.tester = tester;
    this.cases = cases;
    this.routes = routes;
    writes = new RefusedWrites(bench);
    events = bench.withRole(Operation.Role.EVENT);
    facts = machine.facts();
    powerOn = machine.numberOf(bench.binding().powerOn());
    int start = machine.initial().state(0);
    plainestFirst =
        IntStream.range(0, cases.size())
            .filter(each -> routes.reaches(start, each))
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(each -> -cases.weight(each))
                    .thenComparingInt(each -> routes.distance(start, each)))
            .mapToInt(each -> each)
            .toArray();
  }

  /**
   * Repeats the cycles that a round asks for, until a count of commands is reached. After a
   * divergence, it can be resumed.
   *
   * @param met the requirements that any model has met, to which it adds
   */
  public void finish(Round round, Set<Object> met, Shard shard, long end, SplittableRandom random)
      throws Divergence {
    while (bench.binding().commands() < end
        && tried.getOrDefault(round, 0) < plainestFirst.length) {
      int theCase = plainestFirst[tried.merge(round, 1, Integer::sum) - 1];
      List<Object> requirements = requirements(round, theCase);
      if (suits(round, theCase)
          && !met.containsAll(requirements)
          && (!shard.owns(requirements) || repeat(theCase, round, random))) {
        met.addAll(requirements);
      }
    }
  }

  /** Repeats a cycle that is drawn by lot. The plainer it is, the likelier. */
  public void repeatAny(int times, SplittableRandom random) throws Divergence {
    if (plainestFirst.length > 0) {
      int theCase = plainestFirst[random.nextInt(1 + random.nextInt(plainestFirst.length))];
      Round cycling = new Round(Grain.CASES, times / 4, Integer.MAX_VALUE, true);
      repeat(
          theCase,
          suits(cycling, theCase) && random.nextBoolean()
              ? cycling
              : new Round(Grain.CASES, times, Integer.MAX_VALUE, false),
          random);
    }
  }

  private boolean suits(Round round, int theCase) {
    Cases.Example example = cases.example(theCase);
    return !round.powerCycling()
        || (powerOn >= 0 && example.moves() && !bench.isEvent(example.request()));
  }

  private List<Object> requirements(Round round, int theCase) {
    Cases.Example example = cases.example(theCase);
    Value request = machine.request(example.request());
    Set<String> rules = example.decision().rules();
    boolean looks = bench.onlyLooks(example.request());
    Stream<?> features =
        switch (round.grain()) {
          case KINDS -> Stream.of("");
          case ANSWERS ->
              Stream.of(looks || example.moves() ? "" : example.decision().responses().first());
          case RULES -> Stream.concat(rules.stream(), Cases.wordsOf(request).stream());
          case CASES -> Stream.of(List.of(rules, Cases.wordsOf(request)));
        };
    return features
        .<Object>map(
            feature ->
                List.of(
                    round,
                    MealyMachine.kind(request),
                    example.moves() || bench.isEvent(example.request()),
                    feature))
        .toList();
  }

  /** Returns whether the case is on a cycle that this device follows. */
  private boolean repeat(int theCase, Round round, SplittableRandom random) throws Divergence {
    tester.restart();
    wander(theCase, random);
    long start = bench.binding().commands();
    Map<Integer, Integer> habits = new HashMap<>();
    int count = 0;
    int last = -1;
    for (int way = 0;
        count < round.times() && bench.binding().commands() - start < round.mostCommands(); ) {
      int state = tester.belief().state(0);
      if (!routes.reaches(state, theCase) || way++ > LONGEST_WAY) {
        return false;
      }
      int request = habits.computeIfAbsent(state, from -> towards(from, theCase, random));
      if (!tester.canSend(request)) {
        return false;
      }
      tester.send(Input.plain(request));
      tester.narrow();
      if (routes.distance(state, theCase) == 0) {
        way = 0;
        last = request;
        count++;
        if (round.powerCycling() && tester.canSend(powerOn)) {
          tester.move(powerOn);
          // The same data again would hide the loss of the last.
          habits.clear();
        } else if (count > 2
            && (Integer.bitCount(count) == 1 || Integer.bitCount(count - 1) == 1)) {
          tester.probe(probes.cheap());
        }
      }
    }
    lookAfterwards(last, random);
    return true;
  }

  /**
   * Gets far from the initial state, so that there is much to lose, but keeps the case in reach.
   */
  private void wander(int theCase, SplittableRandom random) throws Divergence {
    int start = machine.initial().state(0);
    for (int i = 0; i < STEPS_BEFORE; i++) {
      int state = tester.belief().state(0);
      int[] ways =
          Arrays.stream(machine.waysOut(state))
              .filter(edge -> routes.distance(machine.graph().target(edge), theCase) <= LONGEST_WAY)
              .filter(
                  edge ->
                      difference(start, machine.graph().target(edge)) > difference(start, state))
              .map(edge -> machine.labelOf(edge).request())
              .filter(request -> machine.outcomes(state, request) == 1 && tester.canSend(request))
              .toArray();
      if (ways.length > 0) {
        tester.send(ways[random.nextInt(ways.length)]);
      }
    }
  }

  /**
   * Picks a step that changes little. An event may empty what the cycle fills, so it comes last.
   */
  private int towards(int state, int theCase, SplittableRandom random) {
    return IntStream.generate(() -> routes.towards(state, theCase, random))
        .limit(DRAWS)
        .boxed()
        .min(
            Comparator.comparing(bench::isEvent)
                .thenComparingInt(
                    request ->
                        difference(
                            state, machine.graph().target(routes.likelyEdge(state, request, 0)))))
        .orElseThrow();
  }

  private int difference(int state, int other) {
    return Long.bitCount(facts[state] ^ facts[other]);
  }

  /** What is full may show only in the next change of that kind, in a write, or after an event. */
  private void lookAfterwards(int repeated, SplittableRandom random) throws Divergence {
    tester.probe();
    int[] changes =
        Arrays.stream(bench.sendable(tester.belief()))
            .filter(
                request ->
                    repeated >= 0
                        && machine.kind(request).equals(machine.kind(repeated))
                        && !machine.mayStay(tester.belief().state(0), request))
            .toArray();
    if (changes.length > 0) {
      tester.move(changes[random.nextInt(changes.length)]);
    }
    for (int i = 0; i <= EVENTS_AFTERWARDS; i++) {
      int[] sendable = Arrays.stream(events).filter(tester::canSend).toArray();
      if (i > 0 && sendable.length > 0) {
        tester.move(sendable[random.nextInt(sendable.length)]);
      }
      OptionalInt write = writes.draw(tester.belief(), random);
      if (write.isPresent()) {
        tester.move(write.getAsInt());
      }
    }
    tester.reveal();
  }
}
