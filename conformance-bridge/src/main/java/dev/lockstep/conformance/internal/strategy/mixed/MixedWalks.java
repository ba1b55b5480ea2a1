package dev.lockstep.conformance.internal.strategy.mixed;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.diagnosis.Counterexample;
import dev.lockstep.conformance.internal.online.TestContext;
import dev.lockstep.conformance.internal.strategy.Replay;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Walks across the concerns. Each model leaves out what the others are about, so a walk shuffles a
 * path of one with a path of another, and lets a step of one come between the commands of a step of
 * the other.
 */
public final class MixedWalks {
  /** What a saved trace of such a walk has in the place of a model's name. */
  public static final String NAME = "mixed";

  private static final int TARGETS = 6;
  private static final double INTERRUPTING = 0.4;
  private static final double PROBING = 0.3;
  private static final int LATEST_INTERRUPTION = 4;

  private final List<Replay> models;
  private final ObservedRuns runs;

  public MixedWalks(List<Replay> models, ObservedRuns runs) {
    this.models = models;
    this.runs = runs;
  }

  /** Takes a walk, and returns its failure if it has one. */
  public Optional<Counterexample> walk(SplittableRandom random) {
    Replay one = models.get(random.nextInt(models.size()));
    Replay other = models.get(random.nextInt(models.size()));
    Deque<Value> first = new ArrayDeque<>(one.path(TARGETS, random));
    Deque<Value> second = new ArrayDeque<>(other.path(TARGETS, random));
    List<Value> probes = Stream.of(one, other).flatMap(MixedWalks::probes).distinct().toList();
    List<Value> requests = new ArrayList<>();
    while (!first.isEmpty() || !second.isEmpty()) {
      boolean firstGoes = random.nextInt(first.size() + second.size()) < first.size();
      Value request = (firstGoes ? first : second).remove();
      Deque<Value> waiting = firstGoes ? second : first;
      int commands = (int) Math.round((firstGoes ? one : other).cost(request));
      if (commands > 1 && !waiting.isEmpty() && random.nextDouble() < INTERRUPTING) {
        request =
            ObservedRuns.interrupted(
                request,
                random.nextInt(1, Math.min(commands, LATEST_INTERRUPTION + 1)),
                waiting.remove());
      }
      requests.add(request);
      if (!probes.isEmpty() && random.nextDouble() < PROBING) {
        requests.add(probes.get(random.nextInt(probes.size())));
      }
    }
    requests.addAll(probes);
    return runs.test(requests);
  }

  /**
   * Sends just these requests, and then the probes of the models that they are of.
   *
   * @throws IllegalArgumentException if one is of no model, or cannot be sent to this device
   */
  public Optional<Counterexample> follow(List<Value> requests) {
    for (Value request : requests) {
      for (Value part : ObservedRuns.parts(request)) {
        if (models.stream().noneMatch(model -> model.supports(part))) {
          throw new IllegalArgumentException(
              "no model of this device has the request " + part + ", or it cannot be sent");
        }
      }
    }
    List<Value> parts =
        requests.stream().flatMap(request -> ObservedRuns.parts(request).stream()).toList();
    return runs.testWhole(
        requests,
        models.stream()
            .filter(model -> parts.stream().anyMatch(model::supports))
            .flatMap(MixedWalks::probes)
            .distinct()
            .toList());
  }

  private static Stream<Value> probes(Replay model) {
    TestContext context = model.harness();
    return Stream.of(
            context.probes().cheap(), context.probes().costly(), context.probes().revealing())
        .flatMapToInt(Arrays::stream)
        .mapToObj(context.bench().machine()::request);
  }
}
