package dev.lockstep.conformance.internal.diagnosis;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Variant;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.automaton.ShortestPaths;
import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.Exhausted;
import dev.lockstep.conformance.internal.device.Meter;
import dev.lockstep.conformance.internal.online.Divergence;
import dev.lockstep.conformance.internal.online.Exchange;
import dev.lockstep.conformance.internal.online.Input;
import dev.lockstep.conformance.internal.online.OnlineTester;
import dev.lockstep.conformance.internal.online.Probes;
import dev.lockstep.conformance.internal.online.RunContext;
import dev.lockstep.conformance.internal.online.TestHarness;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Cuts a failing trace down until no shortcut, removal, plainer request or plainer form still
 * fails. Every candidate is run on the device, so the result is a failure that has been seen.
 */
final class Shrinker {

  private static final int LONGEST_ENDING = 4;
  private static final int STARTS = 32;
  private static final int SHORT = 12;
  private static final List<Resource> WEAR =
      List.of(Resource.REWRITES, Resource.POWER_CYCLES, Resource.LOADS);

  private final TestHarness bench;
  private final Probes probes;
  private final ShortestPaths paths;
  private final TraceRepair mender;
  private final Comparator<List<Exchange>> plainness;
  private final long end;
  private final Meter meter;
  private final Set<List<Input>> tried = new HashSet<>();
  private List<Exchange> best;

  /** Prepares to shrink until the count of commands reaches {@code end}. */
  Shrinker(
      TestHarness bench,
      Probes probes,
      ShortestPaths paths,
      List<Exchange> failure,
      long end,
      Meter meter) {
    this.meter = meter;
    this.end = end;
    this.bench = bench;
    this.probes = probes;
    this.paths = paths;
    this.mender = new TraceRepair(bench);
    this.best = failure;
    this.plainness =
        Comparator.<List<Exchange>>comparingInt(List::size)
            .thenComparingInt(
                trace -> trace.stream().mapToInt(e -> e.form().variants().size()).sum())
            .thenComparingLong(
                trace -> trace.stream().mapToLong(e -> weight(e.before(), e.request())).sum());
  }

  /** Returns the smallest failing trace found. */
  List<Exchange> shrink() {
    try {
      boolean improved = true;
      while (improved) {
        improved =
            shrinkCheaply()
                || dropForms()
                || dropProbes()
                || dropRepetitions()
                || takeShortcut()
                || dropVariants()
                || dropChunks()
                || startElsewhere()
                || dropAndMend()
                || simplifyRequest()
                || dropAndRetarget();
      }
    } catch (Exhausted e) {
      // The best so far is a failure that has been seen.
    }
    return best;
  }

  /** Returns whether every step of the best trace is likely to be needed. */
  boolean isMinimal() {
    return !meter.isCapped() || withoutProbes(inputs(best)).size() <= SHORT / 2;
  }

  List<Exchange> best() {
    return best;
  }

  /** Returns whether a trace that has failed does so again, at the same request. */
  boolean failsAgain(List<Exchange> trace) {
    return run(inputs(trace)).map(Shrinker::inputs).equals(Optional.of(inputs(trace)));
  }

  /**
   * Returns the requests that get the same wrong answer in place of the last one of the best trace.
   * They are of its kind, and one is tried for each other family.
   */
  List<Value> alsoFailing() {
    Exchange last = best.get(best.size() - 1);
    MealyMachine machine = bench.machine();
    Set<String> families =
        new HashSet<>(Set.of(bench.binding().family(machine.request(last.request()))));
    List<Value> failing = new ArrayList<>();
    for (int request : mender.kinOf(last.before(), last.request()).toList()) {
      List<Input> changed = inputs(best);
      changed.set(changed.size() - 1, new Input(request, last.form()));
      if (families.add(bench.binding().family(machine.request(request)))
          && machine
              .rules(last.before(), request)
              .equals(machine.rules(last.before(), last.request()))
          && affords(changed)
          && run(changed)
              .filter(
                  trace ->
                      inputs(trace).equals(changed)
                          && trace
                              .get(trace.size() - 1)
                              .observed()
                              .value()
                              .equals(last.observed().value()))
              .isPresent()) {
        failing.add(machine.request(request));
      }
    }
    return failing;
  }

  /** Under a cap there are few attempts, so the likeliest and cheapest come first. */
  private boolean shrinkCheaply() {
    return meter.isCapped()
        && (pinpoint()
            || (best.size() > SHORT && takeShortcut())
            || WEAR.stream().anyMatch(this::dropStepsThatUse));
  }

  /**
   * Sends a failing probe after each step since it last passed, from a shortest way to there. That
   * ends the trace at the step that went wrong.
   */
  private boolean pinpoint() {
    int probe = best.get(best.size() - 1).request();
    int cut = best.size() - 1;
    while (cut > 0 && best.get(cut - 1).request() != probe) {
      cut--;
    }
    List<Input> steps = withoutProbes(inputs(best.subList(cut, best.size())));
    int start = best.get(cut).before().state(0);
    if (!bench.onlyLooks(probe)
        || steps.size() <= 2
        || paths.distance(start) == Integer.MAX_VALUE) {
      return false;
    }
    List<Input> probed = inputsTo(start);
    steps
        .subList(0, steps.size() - 1)
        .forEach(step -> probed.addAll(List.of(step, steps.get(steps.size() - 1))));
    Optional<List<Input>> culprit =
        affords(probed) ? run(probed).map(Shrinker::inputs) : Optional.empty();
    return culprit.filter(trace -> attempt(withoutProbes(trace))).isPresent();
  }

  /** Removes all the steps that use up something, but for the last step. */
  private boolean dropStepsThatUse(Resource resource) {
    List<Input> steps = withoutProbes(inputs(best));
    int last = Math.max(0, steps.size() - (looks(steps.get(steps.size() - 1)) ? 2 : 1));
    return steps
            .subList(0, last)
            .removeIf(input -> bench.mostCharged(input.request()).of(resource) > 0)
        && attempt(steps);
  }

  /** Replaces the way to some point by a shortest one, trying points near the end first. */
  private boolean takeShortcut() {
    for (int kept = 1; kept < best.size(); kept += 1 + kept / 16) {
      int cut = best.size() - kept;
      if (meter.isCapped() && bench.onlyLooks(best.get(cut).request())) {
        continue;
      }
      List<Input> rest = inputs(best.subList(cut, best.size()));
      for (int state : best.get(cut).before().states().limit(4).toArray()) {
        if (paths.distance(state) < cut && attempt(concat(inputsTo(state), rest))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Tries the last few requests from nearer states, in which the same rules decide them. */
  private boolean startElsewhere() {
    for (int cut = best.size() - 1; cut > 0 && cut >= best.size() - LONGEST_ENDING; cut--) {
      List<Exchange> ending = best.subList(cut, best.size());
      int[] candidates =
          paths
              .nearerThan(cut)
              .filter(state -> decidedAlike(state, ending))
              .limit(STARTS)
              .toArray();
      for (int state : candidates) {
        if (attempt(concat(inputsTo(state), inputs(ending)))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean decidedAlike(int state, List<Exchange> ending) {
    MealyMachine machine = bench.machine();
    Belief belief = Belief.of(state);
    for (Exchange exchange : ending) {
      int request = exchange.request();
      Set<String> rules = machine.rules(belief, request);
      if (rules.isEmpty() || !machine.rules(exchange.before(), request).containsAll(rules)) {
        return false;
      }
      belief = machine.after(belief, request);
    }
    return true;
  }

  private boolean dropForms() {
    return attemptIfChanged(
        best.stream().map(exchange -> Input.plain(exchange.request())).toList());
  }

  /** Takes each variant out of all the steps, and then out of single ones. */
  private boolean dropVariants() {
    List<Input> inputs = inputs(best);
    for (Variant variant :
        inputs.stream().flatMap(input -> input.form().variants().stream()).distinct().toList()) {
      if (attemptIfChanged(inputs.stream().map(input -> without(variant, input)).toList())) {
        return true;
      }
    }
    for (int i = 0; i < inputs.size() && inputs.size() <= SHORT; i++) {
      for (Variant variant : inputs.get(i).form().variants()) {
        List<Input> changed = inputs(best);
        changed.set(i, without(variant, inputs.get(i)));
        if (attempt(changed)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Finds by bisection how often the longest repetition is needed. */
  private boolean dropRepetitions() {
    List<Input> inputs = inputs(best);
    Optional<Repetition> repetition = Repetition.longestIn(inputs);
    boolean improved = false;
    for (int low = 0, high = repetition.map(Repetition::times).orElse(0); low < high; ) {
      // The count is most often just right.
      int times = improved ? (low + high) / 2 : high - 1;
      if (attempt(repetition.orElseThrow().cutTo(times, inputs))) {
        improved = true;
        high = times;
      } else {
        low = times + 1;
      }
    }
    return improved;
  }

  private boolean dropProbes() {
    List<Input> steps = withoutProbes(inputs(best));
    return steps.size() < best.size() && attempt(steps);
  }

  /** Delta debugging: removes halves, then quarters, and so on down to single requests. */
  private boolean dropChunks() {
    boolean improved = false;
    for (int size = best.size() / 2; size > 0; size = size > 4 ? size / 2 : size - 1) {
      for (int start = 0; start + size <= best.size(); ) {
        start = pastRepeats(start, size);
        List<Input> shorter = inputs(best);
        shorter.subList(start, start + size).clear();
        if (attempt(shorter)) {
          improved = true;
        } else {
          start += size > 4 ? size : 1;
        }
      }
    }
    return improved;
  }

  /** Within a repetition, to remove a chunk is much the same in each round. Returns the last. */
  private int pastRepeats(int start, int size) {
    return Repetition.longestIn(inputs(best))
        .filter(repeats -> start >= repeats.start() + repeats.period())
        .map(repeats -> Math.max(start, repeats.end() - repeats.period() - size))
        .orElse(start);
  }

  /** Removes one step, and has the later ones do without it what they did. */
  private boolean dropAndMend() {
    for (int i = 0; i < best.size() - 1 && !isSpent(); i++) {
      if (attemptMended(inputs(best.subList(0, i)), best.get(i).before(), i + 1)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Removes one step, and gives the last action other arguments. An action that must be refused has
   * no effect by which its counterpart could be told.
   */
  private boolean dropAndRetarget() {
    if (bench.binding().display().isEmpty() || best.size() > SHORT) {
      return false;
    }
    Exchange last = best.get(best.size() - 1);
    for (int request : mender.kinOf(last.before(), last.request()).limit(STARTS).toList()) {
      for (int i = 0; i < best.size() - 1; i++) {
        List<Input> changed = inputs(best);
        changed.set(changed.size() - 1, Input.plain(request));
        changed.remove(i);
        if (attempt(changed)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Swaps one request for a plainer one of its kind. */
  private boolean simplifyRequest() {
    for (int i = 0; i < best.size() && !isSpent(); i++) {
      Exchange step = best.get(i);
      Belief before = step.before();
      List<Integer> plainer =
          mender
              .kinOf(before, step.request())
              .filter(request -> weight(before, request) < weight(before, step.request()))
              .limit(STARTS)
              .toList();
      for (int request : plainer) {
        List<Input> changed = inputs(best);
        changed.set(i, new Input(request, step.form()));
        Belief after = mender.after(before, request, step.observed().value());
        if (attempt(changed) || attemptMended(changed.subList(0, i + 1), after, i + 1)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Tries a new beginning with the end of the best trace, if that end needs adapting to it. */
  private boolean attemptMended(List<Input> beginning, Belief after, int cut) {
    List<Exchange> rest = best.subList(cut, best.size());
    List<Input> mended = mender.mend(after, rest);
    return !mended.equals(inputs(rest)) && attempt(concat(beginning, mended));
  }

  /**
   * Orders requests: probes first, then by how much they change, then by the rules that decide
   * them, then as they come.
   */
  private long weight(Belief belief, int request) {
    if (probes.includes(request)) {
      return request;
    }
    long changes = mender.effect(belief, request).size();
    long rules = 1L + bench.machine().rules(belief, request).size();
    return (changes << 44) + (rules << 32) + request;
  }

  /** Runs a candidate, and keeps it if it fails and is plainer than the best so far. */
  private boolean attempt(List<Input> inputs) {
    if (!affords(inputs) || (meter.isCapped() && !tried.add(List.copyOf(inputs)))) {
      return false;
    }
    Optional<List<Exchange>> failure = run(inputs);
    if (failure.isPresent() && failure.get().size() > inputs.size()) {
      // One of the closing probes failed. Try it without those that passed.
      List<Exchange> trace = failure.get();
      List<Input> direct = concat(inputs, List.of(trace.get(trace.size() - 1).input()));
      failure = run(direct).or(() -> Optional.of(trace));
    }
    if (failure.isEmpty() || plainness.compare(failure.get(), best) >= 0) {
      return false;
    }
    best = failure.get();
    return true;
  }

  private boolean attemptIfChanged(List<Input> inputs) {
    return !inputs.equals(inputs(best)) && attempt(inputs);
  }

  /** Sends those of the requests that can be sent, then every probe. */
  private Optional<List<Exchange>> run(List<Input> inputs) {
    OnlineTester tester = new OnlineTester(bench, probes, RunContext.open(0), run -> {});
    try {
      tester.restart();
    } catch (Divergence atTheStart) {
      // A device that is wrong before any step says nothing of these.
      return Optional.of(atTheStart.history())
          .filter(run -> best.stream().allMatch(each -> bench.onlyLooks(each.request())));
    }
    try {
      for (Input input : inputs) {
        if (tester.canSend(input.request())) {
          tester.send(input);
        }
      }
      tester.probe();
      tester.reveal();
      return Optional.empty();
    } catch (Divergence divergence) {
      return Optional.of(divergence.history()).filter(run -> !bench.mayBeObstructed(run));
    }
  }

  private boolean affords(List<Input> inputs) {
    return !isSpent()
        && (!meter.isCapped()
            || inputs.stream()
                .map(input -> bench.mostCharged(input.request()))
                .reduce(Charge.NONE, Charge::plus)
                .isWithin(meter.left()));
  }

  private List<Input> inputsTo(int state) {
    return new ArrayList<>(
        paths
            .edgesTo(state)
            .mapToObj(edge -> Input.plain(bench.machine().labelOf(edge).request()))
            .toList());
  }

  private boolean isSpent() {
    return bench.binding().commands() >= end || meter.isOver();
  }

  /** Keeps the steps and the last request. */
  private List<Input> withoutProbes(List<Input> inputs) {
    List<Input> steps = new ArrayList<>(inputs.subList(0, inputs.size() - 1));
    steps.removeIf(this::looks);
    steps.add(inputs.get(inputs.size() - 1));
    return steps;
  }

  private boolean looks(Input input) {
    return bench.onlyLooks(input.request());
  }

  private static Input without(Variant variant, Input input) {
    return new Input(input.request(), input.form().filter(other -> !other.equals(variant)));
  }

  private static List<Input> inputs(List<Exchange> trace) {
    return new ArrayList<>(trace.stream().map(Exchange::input).toList());
  }

  private static List<Input> concat(List<Input> first, List<Input> second) {
    List<Input> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
