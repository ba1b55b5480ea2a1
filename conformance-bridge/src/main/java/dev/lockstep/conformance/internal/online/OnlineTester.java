package dev.lockstep.conformance.internal.online;

import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.automaton.Belief;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A device in lockstep with its specification: every answer narrows the belief, or ends the run.
 */
public final class OnlineTester {

  /** Ends a replay whose device cannot be brought into any state of the model. */
  public static final class OutsideModel extends RuntimeException {
    private static final long serialVersionUID = 1L;

    OutsideModel() {
      super(null, null, false, false);
    }
  }

  private final TestHarness bench;
  private final Probes probes;
  private final Budget budget;
  private final FormCoverage.@Nullable Chooser forms;
  private SplittableRandom random;
  private final Consumer<List<Exchange>> runs;
  private Consumer<List<Exchange>> watcher = run -> {};
  private List<Exchange> history = new ArrayList<>();
  private Belief belief;
  private boolean costlyProbesDue;

  /** How much of the history has been given to {@link #runs}. */
  private int counted;

  /** Whether a move has changed what the costly probes answer since they were last sent. */
  private boolean disturbed;

  /**
   * Makes a tester, which must be restarted before anything is sent.
   *
   * @param runs is given the exchanges that count, a run or a part of one at a time
   */
  public OnlineTester(
      TestHarness bench, Probes probes, RunContext course, Consumer<List<Exchange>> runs) {
    this.bench = bench;
    this.probes = probes;
    this.budget = course.budget();
    this.forms = course.forms().map(coverage -> coverage.new Chooser(bench)).orElse(null);
    this.random = new SplittableRandom(course.seed());
    this.runs = runs;
    this.belief = bench.machine().initial();
  }

  /** Draws probes and forms by this seed from now on. */
  public void reseed(long seed) {
    random = new SplittableRandom(seed);
  }

  public Belief belief() {
    return belief;
  }

  /** Returns the exchanges since the last restart. The list grows until the next one. */
  public List<Exchange> history() {
    return history;
  }

  public boolean canSend(int request) {
    return bench.canSend(belief, request);
  }

  /** Returns whether the class of a pair has yet to be sent in some variant. */
  public boolean lacksForm(int state, int request) {
    return forms != null && forms.lacksForm(state, request);
  }

  /** Has a listener told of each run, from one restart to the next, that has no wrong answer. */
  public void watch(Consumer<List<Exchange>> listener) {
    watcher = watcher.andThen(listener);
  }

  /** Ends the run, after a last look at what it has left. */
  public void end() throws Divergence {
    settle();
    abandon();
  }

  /** Ends the run with no further command, since the device may be in the middle of a request. */
  public void abandon() {
    runs.accept(counted == 0 ? history : history.subList(counted, history.size()));
    watcher.accept(history);
    history = new ArrayList<>();
    counted = 0;
    costlyProbesDue = false;
  }

  /**
   * Lets the exchanges so far count, whatever the run comes to later.
   *
   * @param settled whether every costly probe has been sent since the last step
   */
  public void checkpoint(boolean settled) {
    runs.accept(history.subList(counted, history.size()));
    counted = history.size();
    costlyProbesDue &= !settled;
  }

  /** Starts another run. Finding out where a device stands is no part of the run's history. */
  public void restart() throws Divergence {
    end();
    belief = bench.restart();
    if (belief.isEmpty()) {
      throw new OutsideModel();
    }
    if (bench.startsAsFound()) {
      probe();
      end();
    }
  }

  /** Sends one request and no probe. */
  public Answer send(int request) throws Divergence {
    return send(request, draw(request));
  }

  /** Does the same, in as much of a form as fits the request here. */
  public Answer send(Input input) throws Divergence {
    return send(input.request(), bench.fit(belief, input.request(), input.form()));
  }

  /**
   * Sends a request with its probes. Damage that only a costly probe shows stays until a request
   * overwrites it, so those probes can wait until just before such a request. They follow it too.
   */
  public Answer move(int request) throws Divergence {
    Answer observed = step(request, after -> true);
    if (disturbed) {
      settle();
    }
    return observed;
  }

  /**
   * Does the same, but the costly probes follow only once they are needed. They may wipe what a
   * faulty device remembers of the step: reading a tape back moves it.
   */
  public Answer moveGently(int request) throws Divergence {
    Answer observed = step(request, after -> true);
    settleDoubt();
    return observed;
  }

  /**
   * Sends a request that has been checked here before, and its probes only if it leads elsewhere
   * than expected. The costly probes that earlier moves are owed still come in time.
   */
  public Answer pass(int request, Belief expected) throws Divergence {
    Answer observed = step(request, after -> !after.equals(expected));
    settleDoubt();
    return observed;
  }

  /** Settles what doubt single commands can, and returns whether it sent any. */
  public boolean glance() throws Divergence {
    boolean sent = false;
    for (int request : probes.observations()) {
      if (probes.tellsApart(request, belief) && bench.cost(request) < 2) {
        probe(request);
        sent = true;
      }
    }
    return sent;
  }

  /** Sends just those probes that can tell which way the last steps went. */
  public void narrow() throws Divergence {
    for (int[] some : List.of(probes.cheap(), probes.costly())) {
      for (int probe : some) {
        if (probes.tellsApart(probe, belief)) {
          probe(probe);
        }
      }
    }
  }

  /** Sends the revealing steps twice over: the first may only clear the way for the second. */
  public void reveal() throws Divergence {
    probe(probes.revealing());
    probe(probes.revealing());
  }

  /** Sends every probe. */
  public void probe() throws Divergence {
    probe(probes.cheap());
    costlyProbesDue = true;
    settle();
  }

  /** Sends the costly probes, if anything has happened since they were last sent. */
  public void settle() throws Divergence {
    disturbed = false;
    if (costlyProbesDue) {
      costlyProbesDue = false;
      probe(probes.costly());
    }
  }

  /** Sends those of these probes that can be sent. */
  public void probe(int... requests) throws Divergence {
    for (int request : requests) {
      if (canSend(request)) {
        exchange(request);
      }
    }
  }

  private Answer step(int request, Predicate<Belief> needsProbes) throws Divergence {
    boolean disturbs = probes.disturbsCostly(belief, request);
    if (disturbs || (disturbed && probes.everDisturbsCostly(request))) {
      settle();
    }
    budget.chargeStep(bench.binding());
    Answer observed = exchange(request);
    if (!bench.onlyLooks(request) && needsProbes.test(belief)) {
      costlyProbesDue = true;
      disturbed |= disturbs;
      probeInAnyForm();
    }
    return observed;
  }

  private void settleDoubt() throws Divergence {
    if (isInDoubt()) {
      glance();
    }
    if (isInDoubt()) {
      settle();
    }
  }

  private boolean isInDoubt() {
    return disturbed && probes.anyCostlyTellsApart(belief);
  }

  /** Sends the cheap probes, or twins of them: a slip may show in just one, and only at once. */
  public void probeInAnyForm() throws Divergence {
    for (int probe : probes.cheap()) {
      int[] twins = probes.twinsOf(probe);
      int twin = twins[random.nextInt(twins.length)];
      probe(canSend(twin) ? twin : probe);
    }
  }

  private Answer send(int request, Form form) throws Divergence {
    budget.chargeStep(bench.binding());
    costlyProbesDue |= !bench.onlyLooks(request);
    return exchange(request, form);
  }

  private Form draw(int request) {
    return forms == null ? Form.PLAIN : forms.draw(belief, request, random);
  }

  private Answer exchange(int request) throws Divergence {
    return exchange(request, draw(request));
  }

  private Answer exchange(int request, Form form) throws Divergence {
    Answer observed = bench.send(belief, request, form);
    Exchange exchange =
        new Exchange(belief, request, form, observed, bench.after(belief, request, observed));
    history.add(exchange);
    if (exchange.after().isEmpty()) {
      Divergence divergence = new Divergence(history);
      history = new ArrayList<>();
      counted = 0;
      costlyProbesDue = false;
      throw divergence;
    }
    belief = exchange.after();
    return observed;
  }
}
