package dev.lockstep.conformance.internal.engine;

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
  private final List<Optional<Operation>> operations = new ArrayList<>();
  private final List<Map<Value, Answer>> answers = new ArrayList<>();

  Bench(Machine machine, Binding binding) {
    this.machine = machine;
    this.binding = binding;
    for (int request = 0; request < machine.requests(); request++) {
      operations.add(binding.operation(machine.request(request)));
      answers.add(new HashMap<>());
    }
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

  /** Returns the supported requests that have one of these roles. */
  int[] withRole(Role... roles) {
    List<Role> wanted = List.of(roles);
    return IntStream.range(0, operations.size())
        .filter(request -> supports(request) && wanted.contains(operation(request).role()))
        .toArray();
  }

  boolean onlyLooks(int request) {
    return operation(request).role() != Role.STEP;
  }

  /** Returns whether the device takes a request, and the specification can judge the answer. */
  boolean canSend(Belief belief, int request) {
    return supports(request) && machine.answers(belief, request);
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

  void restart() {
    try {
      binding.restart();
    } catch (RuntimeException e) {
      throw new DeviceFailure("a restart", e);
    }
  }

  /** Returns the belief after an answer, which is empty if the answer is not allowed. */
  Belief after(Belief belief, int request, Answer observed) {
    return machine.after(belief, request, observed.labels()::get);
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
