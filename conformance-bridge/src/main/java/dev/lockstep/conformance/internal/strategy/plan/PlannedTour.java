package dev.lockstep.conformance.internal.strategy.plan;

import dev.lockstep.check.StateGraph;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.Meter;
import dev.lockstep.conformance.internal.online.Answer;
import dev.lockstep.conformance.internal.online.Divergence;
import dev.lockstep.conformance.internal.online.Exchange;
import dev.lockstep.conformance.internal.online.OnlineTester;
import dev.lockstep.conformance.internal.online.Probes;
import dev.lockstep.conformance.internal.online.TestContext;
import dev.lockstep.conformance.internal.online.TestHarness;
import dev.lockstep.conformance.internal.strategy.plan.Planner.Plan;
import dev.lockstep.conformance.internal.strategy.plan.Planner.Purse;
import dev.lockstep.conformance.internal.strategy.suffix.RefusedWrites;
import dev.lockstep.conformance.internal.strategy.suffix.UndoneParts;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;

/**
 * A suite's requirements on one model: it follows the {@link Planner} until they are met, or its
 * allowance is spent. It goes beyond an allowance only for a rule that has not been tested.
 *
 * <p>A costly probe, such as reading a partition, is sent before a step that could hide what it
 * would show. As far as a third of the commands goes, it also follows each new kind of step, and
 * every few others, so that a fault is seen near its cause.
 */
public final class PlannedTour {
  private static final int COMMANDS_A_COSTLY_ONE = 6;
  private static final double SHARE_FOR_LOOKING = 1 / 3.0;

  /** Keeps a failing run short enough to be shrunk cheaply, where a restart costs nothing. */
  private static final int LONGEST_HISTORY = 200;

  private static final int LONGEST_BATCH = 24;

  private final TestContext harness;
  private final TestHarness bench;
  private final MealyMachine machine;
  private final Probes probes;
  private final OnlineTester tester;
  private final Meter meter;
  private final TestRequirements requirements;
  private final Targets targets;
  private final Planner planner;
  private final UndoneParts undone;
  private final RefusedWrites writes;
  private final SplittableRandom random;

  /** The costly probes that have not been sent since the last step. */
  private final BitSet owed = new BitSet();

  private Optional<Charge> end = Optional.empty();
  private Belief home;
  private boolean fresh;
  private int unprobed;
  private long settledAt;
  private long startedAt;
  private long spentOnLooking;

  /** How much of the tester's history the targets know. */
  private int noted;

  /** Sends nothing yet. */
  public PlannedTour(TestContext harness, TestRequirements requirements) {
    this.harness = harness;
    this.bench = harness.bench();
    this.machine = bench.machine();
    this.probes = harness.probes();
    this.tester = harness.tester();
    this.meter = harness.course().budget().meter();
    this.requirements = requirements;
    targets = new Targets(harness, requirements);
    planner = new Planner(harness, targets, requirements.waysNotTaken);
    undone = new UndoneParts(bench, probes);
    writes = new RefusedWrites(bench);
    random = new SplittableRandom(harness.course().seed());
    home = machine.initial();
  }

  /** Returns the commands of one round of the costly probes. */
  public long costOfLooking() {
    return Arrays.stream(probes.costly())
        .mapToLong(probe -> bench.mostCharged(probe).of(Resource.COMMANDS))
        .sum();
  }

  /**
   * Meets every requirement that the device can be led to. After a divergence, it can be resumed.
   */
  public void finish() throws Divergence {
    begin(Optional.empty());
    for (Optional<Plan> plan = plan(Purse.BOTTOMLESS);
        plan.isPresent();
        plan = plan(Purse.BOTTOMLESS)) {
      carryOut(plan.get(), false);
      if (!bench.startsAsFound() && tester.history().size() >= LONGEST_HISTORY) {
        settle();
        restart();
      }
    }
    settle();
  }

  /**
   * Leads the device about. After a divergence, it can be resumed.
   *
   * @param until what the run may have spent in all when this model is done
   */
  public void run(Charge until) throws Divergence {
    begin(Optional.of(until));
    while (true) {
      Purse share = share();
      Purse forRules = forRules(meter.left());
      Optional<Plan> plan = plan(share);
      Purse purse = plan.isPresent() ? share : forRules;
      if (plan.isEmpty()) {
        settle();
        plan = plan(forRules);
      }
      if (plan.isEmpty()) {
        break;
      }
      carryOut(plan.get(), purse.onlyRules());
    }
    plan(forRules(Charge.UNLIMITED))
        .ifPresent(
            plan -> requirements.cannotAfford(targets.at(plan.state(), plan.request()).rules()));
  }

  private void begin(Optional<Charge> until) throws Divergence {
    end = until;
    startedAt = commands();
    spentOnLooking = 0;
    planner.reconsider();
    planner.shunWaysNotTaken();
    restart();
  }

  private Optional<Plan> plan(Purse purse) {
    return planner.plan(tester.belief(), Optional.of(home).filter(unused -> !fresh), purse);
  }

  private Purse share() {
    return end.map(
            until -> new Purse(until.minus(meter.spent()).min(meter.left()), meter.left(), false))
        .orElse(Purse.BOTTOMLESS);
  }

  /** Even a rule is no reason for a lasting step before its time. */
  private Purse forRules(Charge limit) {
    Charge allowance =
        limit.with(Resource.LASTING_STEPS, end.orElseThrow().of(Resource.LASTING_STEPS));
    return new Purse(allowance, limit, true);
  }

  private void restart() throws Divergence {
    tester.restart();
    tester.narrow();
    home = tester.belief();
    fresh = true;
    unprobed = 0;
    noted = 0;
    owed.clear();
    confirm();
  }

  private void carryOut(Plan plan, boolean forRule) throws Divergence {
    if (plan.restarts()) {
      settle();
      restart();
      return;
    }
    for (int edge : plan.edges()) {
      int request = machine.labelOf(edge).request();
      if (!tester.canSend(request)) {
        planner.shun(edge);
        return;
      } else if (!mayTake(request, forRule)) {
        planner.abandon(plan);
        return;
      }
      Belief before = tester.belief();
      BitSet labels = take(request).labels();
      StateGraph graph = machine.graph();
      if (!tester.belief().contains(graph.target(edge))) {
        planner.missed(
            edge,
            machine
                .edges(before, request)
                .filter(
                    taken ->
                        labels.get(graph.labelOf(taken))
                            && tester.belief().contains(graph.target(taken)))
                .toArray());
        return;
      }
    }
    if (!mayTake(plan.request(), forRule)) {
      planner.abandon(plan);
      return;
    }
    Belief before = tester.belief();
    boolean isNew = targets.at(plan.state(), plan.request()).isNew();
    take(plan.request());
    if (isNew) {
      followUp(before, plan.request());
    }
    if (end.isPresent() || isNew || !tester.belief().equals(before)) {
      tester.reveal();
    }
    note();
  }

  /**
   * After the first step of its class, checks what no probe shows: that the step was not left
   * undone, and that a protection which it should leave is enforced.
   */
  private void followUp(Belief before, int request) throws Divergence {
    boolean moved = !tester.belief().equals(before);
    for (int next : undone.suffix(before, tester.belief())) {
      if (!mayTake(next, false)) {
        return;
      }
      take(next);
      look();
    }
    OptionalInt write =
        moved || resets(request) ? writes.draw(tester.belief(), random) : OptionalInt.empty();
    if (write.isPresent() && mayTake(write.getAsInt(), false)) {
      take(write.getAsInt());
    }
  }

  private boolean resets(int request) {
    Adapter binding = bench.binding();
    return binding.family(machine.request(request)).equals(binding.family(binding.powerOn()));
  }

  private boolean mayTake(int request, boolean forRule) {
    return tester.canSend(request)
        && planner.affords(forRule ? forRules(meter.left()) : share(), tester.belief(), request);
  }

  /** A step that is worth nothing is only on the way, and is not probed. */
  private Answer take(int request) throws Divergence {
    Belief before = tester.belief();
    boolean leaves = machine.mayLeave(before, request);
    if (leaves && unprobed > 0) {
      look();
    }
    for (int probe : probes.costly()) {
      if (owed.get(probe) && probes.disturbs(probe, before, request)) {
        tester.probe(probe);
      }
    }
    note();
    boolean isNew = tester.belief().any(state -> targets.at(state, request).isNew());
    boolean wanted = tester.belief().any(state -> targets.at(state, request).worth(state) > 0);
    fresh = false;
    Answer answer = tester.send(request);
    note();
    if (wanted && !bench.onlyLooks(request)) {
      unprobed++;
      Arrays.stream(probes.costly()).forEach(owed::set);
      if (end.isPresent() || leaves || unprobed >= LONGEST_BATCH) {
        look();
      }
    }
    tester.narrow();
    note();
    boolean notable =
        !bench.onlyLooks(request)
            && (isNew
                || !bench.mostCharged(request).with(Resource.COMMANDS, 0).equals(Charge.NONE));
    if (end.isPresent()
        && (commands() - settledAt > COMMANDS_A_COSTLY_ONE * costOfLooking()
            || (notable && spentOnLooking <= SHARE_FOR_LOOKING * (commands() - startedAt)))) {
      settle();
    }
    return answer;
  }

  private void look() throws Divergence {
    unprobed = 0;
    if (end.isPresent()) {
      tester.probe(probes.cheap());
    } else {
      tester.probeInAnyForm();
    }
  }

  /** Sends the costly probes that are owed. All that has been sent so far then counts. */
  private void settle() throws Divergence {
    if (unprobed > 0) {
      look();
    }
    long before = commands();
    tester.probe(owed.stream().toArray());
    spentOnLooking += commands() - before;
    note();
    tester.checkpoint(owed.isEmpty());
    confirm();
  }

  private void confirm() {
    if (!targets.confirm(harness.rulesTested())) {
      planner.reconsider();
    }
    settledAt = commands();
  }

  private long commands() {
    return meter.spent().of(Resource.COMMANDS);
  }

  private void note() {
    List<Exchange> history = tester.history();
    for (; noted < history.size(); noted++) {
      Exchange exchange = history.get(noted);
      targets.meet(exchange);
      if (bench.onlyLooks(exchange.request())) {
        owed.clear(exchange.request());
      } else if (end.isPresent()) {
        Arrays.stream(probes.costly()).forEach(owed::set);
      }
    }
  }
}
