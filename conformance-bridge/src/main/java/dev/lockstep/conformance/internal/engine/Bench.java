package dev.lockstep.conformance.internal.engine;

import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.engine.Operation.Role;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A machine wired to a device: the requests that can be sent, and what an answer implies. */
final class Bench {
  private final Machine machine;
  private final Binding binding;
  private final KnownFaults faults;
  private final Optional<Found> found;
  private final List<Optional<String>> obstacles = new ArrayList<>();
  private final List<Optional<Operation>> operations = new ArrayList<>();
  private final List<Map<Value, Answer>> answers = new ArrayList<>();

  /** The pairs that the model does not describe for this device. */
  private final BitSet misfits = new BitSet();

  Bench(Machine machine, Binding binding, KnownFaults faults) {
    this.machine = machine;
    this.binding = binding;
    this.faults = faults;
    this.found = binding.found();
    for (Value request : machine.allRequests()) {
      Optional<String> obstacle = binding.obstacle(request);
      obstacles.add(obstacle);
      operations.add(
          obstacle.isEmpty() ? Optional.of(binding.operation(request)) : Optional.empty());
      answers.add(new HashMap<>());
    }
    found.ifPresent(this::findMisfits);
  }

  Machine machine() {
    return machine;
  }

  Binding binding() {
    return binding;
  }

  boolean supports(int request) {
    return operations.get(request).isPresent();
  }

  Optional<String> obstacle(int request) {
    return obstacles.get(request);
  }

  /** Returns whether a request that a state answers can be sent to this device there. */
  boolean fits(int state, int request) {
    return supports(request) && !misfits.get(machine.pair(state, request));
  }

  boolean startsAsFound() {
    return found.isPresent();
  }

  /** Returns the supported requests that have one of these roles. */
  int[] withRole(Role... roles) {
    List<Role> wanted = List.of(roles);
    return IntStream.range(0, operations.size())
        .filter(request -> supports(request) && wanted.contains(operation(request).role()))
        .toArray();
  }

  boolean onlyLooks(int request) {
    Role role = operation(request).role();
    return role != Role.STEP && role != Role.REVEALING_STEP;
  }

  /**
   * Returns whether the device takes a request, the specification can judge the answer, and no
   * known fault is in the way.
   */
  boolean canSend(Belief belief, int request) {
    return supports(request)
        && machine.answers(belief, request)
        && (misfits.isEmpty() || belief.all(state -> fits(state, request)))
        && (faults.isEmpty()
            || !faults.bans(machine.request(request), machine.rules(belief, request)));
  }

  int[] sendable(Belief belief) {
    return IntStream.range(0, operations.size())
        .filter(request -> canSend(belief, request))
        .toArray();
  }

  /** Sends a request, and returns the answer unjudged. */
  Answer send(int request) {
    Value observed;
    try {
      observed = operation(request).send().get();
    } catch (RuntimeException e) {
      throw new DeviceFailure(binding.describe(machine.request(request)).replace('\t', ' '), e);
    }
    return answers.get(request).computeIfAbsent(observed, value -> match(request, value));
  }

  /** Restarts the device, and returns the states that it may then be in. */
  Belief restart() {
    try {
      binding.restart();
    } catch (RuntimeException e) {
      throw new DeviceFailure("a restart", e);
    }
    if (found.isEmpty()) {
      return machine.initial();
    }
    StateGraph graph = machine.graph();
    Map<String, Value> initial = graph.state(machine.initial().state(0));
    return Belief.of(
        IntStream.range(0, graph.states())
            .filter(state -> found.get().mayStartIn(graph.state(state), initial))
            .toArray());
  }

  /** Returns the belief after an answer, which is empty if the answer is not allowed. */
  Belief after(Belief belief, int request, Answer observed) {
    return machine.after(belief, request, observed.labels()::get);
  }

  private void findMisfits(Found device) {
    for (int state = 0; state < machine.graph().states(); state++) {
      Map<String, Value> values = machine.graph().state(state);
      for (int request : machine.requestsIn(state).toArray()) {
        misfits.set(
            machine.pair(state, request), !device.describes(machine.request(request), values));
      }
    }
  }

  private Answer match(int request, Value observed) {
    BitSet labels = new BitSet();
    machine
        .labelsOf(request)
        .filter(label -> binding.accepts(machine.label(label).response(), observed))
        .forEach(labels::set);
    return new Answer(observed, labels);
  }

  private Operation operation(int request) {
    return operations.get(request).orElseThrow();
  }
}
