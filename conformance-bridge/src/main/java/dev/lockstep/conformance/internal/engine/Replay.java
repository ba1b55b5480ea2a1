package dev.lockstep.conformance.internal.engine;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;

/** One device replayed against one state graph. Each method stops at the first failure. */
public final class Replay {
  private static final int MIN_WALK_STEPS = 10_000;
  private static final int[] WALK_LENGTHS = {6, 12, 12, 24, 24, 48, 200};

  private interface Run {
    void run() throws Divergence;
  }

  private final Bench bench;
  private final Probes probes;
  private final Session session;
  private final Atlas atlas;
  private final RandomWalk walker;
  private final Rules rules;

  /** Prepares a replay. */
  public Replay(StateGraph graph, Binding binding, Rules rules) {
    this.bench = new Bench(new Machine(graph), binding);
    this.probes = new Probes(bench);
    this.session = new Session(bench, probes);
    this.atlas = new Atlas(bench, session);
    this.walker = new RandomWalk(bench);
    this.rules = rules;
  }

  /** Tours every reachable pair, checks hidden state, and walks at random. */
  public Optional<Failure> all(long seed) {
    return tour().or(this::checkHiddenState).or(() -> walks(seed));
  }

  /** Sends every request in every state that the device can be led to, nearest untried first. */
  public Optional<Failure> tour() {
    return judge(
        () -> {
          atlas.restart();
          finishTour();
        });
  }

  /** Walks from the initial state, with {@code choice} picking a number below its argument. */
  public Optional<Failure> walk(int length, boolean probing, IntUnaryOperator choice) {
    return judge(() -> walker.walk(session, length, probing, choice));
  }

  /**
   * Sends these requests from the initial state, each with its probes.
   *
   * @throws IllegalArgumentException if a request cannot be sent where the device has got to
   */
  public Optional<Failure> follow(List<Value> requests) {
    return judge(
        () -> {
          session.restart();
          session.probe();
          for (Value value : requests) {
            int request = bench.machine().numberOf(value);
            if (request < 0 || !session.canSend(request)) {
              throw new IllegalArgumentException("The model has no answer here to " + value);
            }
            session.move(request);
          }
          session.probe();
        });
  }

  /** Returns the number of requests sent, not counting probes or shrinking. */
  public long steps() {
    return session.steps();
  }

  /** Returns how far the tour got. */
  public Coverage coverage() {
    return Coverage.of(atlas.places());
  }

  /** Returns the rules that decided an answer, and whose subject some answer could have shown. */
  public Set<String> rulesTested() {
    Set<String> decided = new TreeSet<>();
    Set<String> shown = new TreeSet<>();
    for (int number : session.labelsTaken().stream().toArray()) {
      Machine.Label label = bench.machine().label(number);
      decided.addAll(label.rules());
      if (label.response() instanceof Value.Rec response) {
        shown.addAll(response.fields().keySet());
      }
      if (probes.includes(label.request())) {
        label.rules().forEach(rule -> shown.addAll(rules.about(rule)));
      }
    }
    decided.removeIf(
        rule ->
            !rules.about(rule).isEmpty() && rules.about(rule).stream().noneMatch(shown::contains));
    return decided;
  }

  private void finishTour() throws Divergence {
    while (atlas.travelTo(Place::hasUntried)) {
      if (atlas.here().hasUntried()) {
        atlas.move(atlas.here().untried());
      }
    }
    session.settle();
  }

  private Optional<Failure> checkHiddenState() {
    return judge(
        () -> {
          for (WpSuffixes.Test test : new WpSuffixes(bench, probes, atlas.places()).tests()) {
            if (atlas.travelTo(test.from()::equals)) {
              atlas.move(test.request());
              for (int request : test.suffix()) {
                if (session.canSend(request)) {
                  atlas.move(request);
                }
              }
            }
          }
          // A device that chooses at random may have shown new places meanwhile.
          finishTour();
        });
  }

  private Optional<Failure> walks(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long budget = Math.max(MIN_WALK_STEPS, coverage().reachable() / 2);
    return judge(
        () -> {
          for (long left = budget; left > 0; ) {
            int length = WALK_LENGTHS[random.nextInt(WALK_LENGTHS.length)];
            walker.walk(session, length, random.nextBoolean(), random::nextInt);
            left -= length;
          }
        });
  }

  private Optional<Failure> judge(Run run) {
    try {
      run.run();
      return Optional.empty();
    } catch (Divergence divergence) {
      return Optional.of(diagnose(divergence.history()));
    }
  }

  private Failure diagnose(List<Exchange> history) {
    ShortestPaths paths = new ShortestPaths(bench);
    Optional<List<Exchange>> shrunk = new Shrinker(bench, probes, paths, history).shrink();
    List<Exchange> trace = shrunk.orElse(history);
    Machine machine = bench.machine();
    List<Failure.Step> steps =
        trace.stream()
            .map(
                exchange ->
                    new Failure.Step(
                        machine.request(exchange.request()),
                        exchange.observed().value(),
                        List.copyOf(machine.responses(exchange.before(), exchange.request()))))
            .toList();
    List<String> blamed = new Blame(bench, probes, paths, rules, trace).rules();
    return new Failure(blamed, steps, history.size(), shrunk.isPresent());
  }
}
