package dev.lockstep.conformance.internal.online;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.adapter.Found;
import dev.lockstep.conformance.internal.adapter.Operation;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.Meter;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Stands in for a device that has been identified, so that a suite can be priced without sending
 * anything. It takes each model's first outcome, and meters the charges that the binding declares.
 */
public final class Simulator {
  private final Adapter real;
  private final Meter meter;
  private final long commandsAtFirst;

  /** What it would take to restart the device from where the last step has left it. */
  private Supplier<Charge> restart = () -> Charge.NONE;

  /** Takes the meter that is to count what the real device would use up. */
  public Simulator(Adapter real, Meter meter) {
    this.real = real;
    this.meter = meter;
    this.commandsAtFirst = meter.spent().of(Resource.COMMANDS);
  }

  /** Returns the device as one model has it. */
  public Adapter of(MealyMachine machine) {
    return new Simulated(machine);
  }

  public long commands() {
    return meter.spent().of(Resource.COMMANDS) - commandsAtFirst;
  }

  /** Meters bringing the device back from where it is. */
  public void restart() {
    spend(restart.get());
    restart = () -> Charge.NONE;
  }

  private void spend(Charge charge) {
    meter.admit(charge);
    meter.wear(charge);
  }

  private final class Simulated implements Adapter {
    private final MealyMachine machine;
    private final Map<String, Value> initial;
    private final int start;
    private int state;

    Simulated(MealyMachine machine) {
      this.machine = machine;
      StateGraph graph = machine.graph();
      int first = machine.initial().state(0);
      initial = graph.state(first);
      start =
          real.found()
              .map(
                  found ->
                      IntStream.range(0, graph.states())
                          .filter(each -> found.mayStartIn(graph.state(each), graph.state(first)))
                          .findFirst()
                          .orElse(first))
              .orElse(first);
    }

    @Override
    public void restart() {
      Simulator.this.restart();
      state = start;
      restart = () -> real.chargeOfRestart(initial, initial);
    }

    @Override
    public Operation operation(Value request) {
      int number = machine.numberOf(request);
      return new Operation(real.operation(request).role(), () -> answer(request, number));
    }

    @Override
    public Optional<Found> found() {
      return real.found();
    }

    @Override
    public Value powerOn() {
      return real.powerOn();
    }

    @Override
    public Optional<String> obstacle(Value request) {
      return real.obstacle(request);
    }

    @Override
    public String family(Value request) {
      return real.family(request);
    }

    @Override
    public boolean putsOff(Value response) {
      return real.putsOff(response);
    }

    @Override
    public long commands() {
      return Simulator.this.commands();
    }

    @Override
    public boolean accepts(Value allowed, Value observed) {
      return allowed.equals(observed) || real.accepts(allowed, observed);
    }

    @Override
    public Charge charge(Value request, Value response) {
      return real.charge(request, response);
    }

    @Override
    public Charge chargeOfRestart(Map<String, Value> from, Map<String, Value> first) {
      return real.chargeOfRestart(from, first);
    }

    @Override
    public String describe(Value request) {
      return real.describe(request);
    }

    @Override
    public String describe(Value request, Value response) {
      return real.describe(request, response);
    }

    private Value answer(Value request, int number) {
      int edge = machine.pairs().edge(machine.pair(state, number), 0);
      Value response = machine.labelOf(edge).response();
      spend(real.charge(request, response));
      state = machine.graph().target(edge);
      restart = () -> real.chargeOfRestart(machine.graph().state(state), initial);
      return response;
    }
  }
}
