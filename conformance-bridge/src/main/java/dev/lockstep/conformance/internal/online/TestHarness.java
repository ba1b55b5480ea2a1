package dev.lockstep.conformance.internal.online;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.adapter.Found;
import dev.lockstep.conformance.internal.adapter.Operation;
import dev.lockstep.conformance.internal.adapter.Operation.Role;
import dev.lockstep.conformance.internal.adapter.StateDisplay;
import dev.lockstep.conformance.internal.adapter.Variant;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.device.Charge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A machine wired to a device: the requests that can be sent, and what an answer implies. */
public final class TestHarness {
  private final MealyMachine machine;
  private final Adapter binding;
  private final Bans bans;
  private final Set<Map.Entry<Value, Variant>> declined = new HashSet<>();
  private final Optional<Found> found;
  private final @Nullable StateDisplay display;
  private final List<Optional<String>> obstacles = new ArrayList<>();
  private final @Nullable Operation[] operations;
  private final List<List<Variant>> variants = new ArrayList<>();
  private final Map<Input, Supplier<Value>> inForms = new HashMap<>();
  private final @Nullable Answer[] latest;
  private final List<Map<Value, Answer>> answers = new ArrayList<>();

  /** The values of each state, only for a device that starts as it is found. */
  private final List<Map<String, Value>> states = new ArrayList<>();

  /** The pairs that the model does not describe for this device. */
  private final BitSet misfits = new BitSet();

  private final Map<Integer, Charge> charges = new HashMap<>();

  private final BitSet answered = new BitSet();

  /** For each request, a running mean of the commands that it takes. */
  private final double[] costs;

  public TestHarness(MealyMachine machine, Adapter binding, Bans bans) {
    this.machine = machine;
    this.binding = binding;
    this.bans = bans;
    this.found = binding.found();
    this.display = binding.display().orElse(null);
    operations = new Operation[machine.requests()];
    latest = new Answer[machine.requests()];
    for (int request = 0; request < operations.length; request++) {
      Value value = machine.request(request);
      Optional<String> obstacle = binding.obstacle(value);
      obstacles.add(obstacle);
      operations[request] = obstacle.isEmpty() ? binding.operation(value) : null;
      variants.add(obstacle.isEmpty() ? binding.variants(value) : List.of());
      answers.add(new HashMap<>());
    }
    costs = new double[machine.requests()];
    Arrays.fill(costs, 1);
    found.ifPresent(this::findMisfits);
  }

  public MealyMachine machine() {
    return machine;
  }

  public Adapter binding() {
    return binding;
  }

  public boolean supports(int request) {
    return operations[request] != null;
  }

  public Optional<String> obstacle(int request) {
    return obstacles.get(request);
  }

  /** Returns whether a request that a state answers can be sent to this device there. */
  public boolean fits(int state, int request) {
    return supports(request) && (misfits.isEmpty() || !misfits.get(machine.pair(state, request)));
  }

  public boolean startsAsFound() {
    return found.isPresent();
  }

  /** Returns the supported requests that have one of these roles. */
  public int[] withRole(Role... roles) {
    List<Role> wanted = List.of(roles);
    return IntStream.range(0, operations.length)
        .filter(request -> supports(request) && wanted.contains(operation(request).role()))
        .toArray();
  }

  public boolean isEvent(int request) {
    return supports(request) && operation(request).role() == Role.EVENT;
  }

  public boolean isWrite(int request) {
    return supports(request) && operation(request).role() == Role.WRITE;
  }

  public boolean onlyLooks(int request) {
    Role role = operation(request).role();
    return !role.isPlainStep() && role != Role.REVEALING_STEP;
  }

  /**
   * Returns whether the device takes a request, the specification can judge the answer, and no
   * known fault is in the way.
   */
  public boolean canSend(Belief belief, int request) {
    return supports(request)
        && machine.answers(belief, request)
        && (misfits.isEmpty() || belief.all(state -> fits(state, request)))
        && !isBanned(belief, request);
  }

  boolean isBanned(int request, Variant variant) {
    return bans.bans(variant) || declined.contains(Map.entry(machine.kind(request), variant));
  }

  public boolean hasBans() {
    return !bans.isEmpty();
  }

  public boolean isBanned(Belief belief, int request) {
    return hasBans() && bans.bans(machine.request(request), machine.rules(belief, request));
  }

  public boolean canSend(int state, int request) {
    return machine.pair(state, request) >= 0
        && fits(state, request)
        && !isBanned(machine.only(state), request);
  }

  public int[] sendable(Belief belief) {
    int[] requests = machine.pairs().requestsIn(belief.state(0));
    int count = 0;
    for (int request : requests) {
      if (canSend(belief, request)) {
        requests[count++] = request;
      }
    }
    return count == requests.length ? requests : Arrays.copyOf(requests, count);
  }

  public List<Variant> variants(int request) {
    return variants.get(request);
  }

  /** Returns as much of a form as stands for a request in these states. */
  public Form fit(Belief belief, int request, Form form) {
    return form.filter(
        variant -> variants(request).contains(variant) && applies(variant, belief, request));
  }

  boolean applies(Variant variant, Belief belief, int request) {
    return !variant.is(Variant.Caveat.IF_REFUSED)
        || machine.responses(belief, request).stream().allMatch(binding::isRefusal);
  }

  /**
   * Sends a request in a form that fits it, and returns the answer unjudged. If the device may have
   * declined an optional variant, it is sent the request without that. A refusal that is allowed
   * here anyway stands, since it may have had its effect.
   */
  public Answer send(Belief belief, int request, Form form) {
    Answer answer = send(request, form);
    if (!form.is(Variant.Caveat.OPTIONAL)
        || !binding.declines(answer.value())
        || after(belief, request, answer).containsAll(belief)) {
      return answer;
    }
    Answer otherwise = send(request, form.filter(each -> !each.is(Variant.Caveat.OPTIONAL)));
    if (!otherwise.value().equals(answer.value())) {
      form.filter(each -> each.is(Variant.Caveat.OPTIONAL))
          .variants()
          .forEach(each -> declined.add(Map.entry(machine.kind(request), each)));
    }
    return otherwise;
  }

  /** Sends a request in just this form, and returns the answer unjudged. */
  public Answer send(int request, Form form) {
    long before = binding.commands();
    Value observed;
    try {
      observed = form.isPlain() ? operation(request).send().get() : sendInForm(request, form);
    } catch (RuntimeException e) {
      throw DeviceFailure.of(binding.describe(machine.request(request)).replace('\t', ' '), e);
    }
    if (form.isPlain()) {
      costs[request] += (binding.commands() - before - costs[request]) / 4;
    }
    Answer answer = latest[request];
    if (answer == null || !answer.is(observed)) {
      // Answers that show states are too many to keep.
      answer =
          display == null
              ? answers.get(request).computeIfAbsent(observed, value -> match(request, value))
              : match(request, observed);
      latest[request] = answer;
    }
    return answer;
  }

  /** Returns the most that a request is declared to use up. */
  public Charge mostCharged(int request) {
    return charges.computeIfAbsent(
        request,
        unused ->
            machine
                .labelsOf(request)
                .filter(label -> supports(request))
                .mapToObj(
                    label ->
                        binding.charge(machine.request(request), machine.label(label).response()))
                .reduce(Charge.NONE, Charge::max));
  }

  /** Returns whether the wrong answer that ends a run may be an obstacle, and so no fault. */
  public boolean mayBeObstructed(List<Exchange> run) {
    Exchange last = run.get(run.size() - 1);
    return binding.namesObstacle(machine.request(last.request()), last.observed().value());
  }

  /** Returns about how many commands a request takes. */
  public double cost(int request) {
    return costs[request];
  }

  /** Returns whether the device has ever given an answer that fits a label. */
  public boolean hasAnswered(int label) {
    return answered.get(label);
  }

  /** Restarts the device, and returns the states that it may then be in. */
  public Belief restart() {
    try {
      binding.restart();
    } catch (RuntimeException e) {
      throw DeviceFailure.of("a restart", e);
    }
    return start();
  }

  /** Returns the states that the device may be in after the last restart. */
  Belief start() {
    if (found.isEmpty()) {
      return machine.initial();
    }
    Map<String, Value> initial = states.get(machine.initial().state(0));
    return Belief.of(
        IntStream.range(0, states.size())
            .filter(state -> found.get().mayStartIn(states.get(state), initial))
            .toArray());
  }

  /** Returns the belief after an answer, which is empty if the answer is not allowed. */
  public Belief after(Belief belief, int request, Answer observed) {
    Belief after = machine.after(belief, request, observed.labels());
    StateDisplay shown = display;
    return shown == null ? after : after.filter(state -> shown.agrees(observed.value(), state));
  }

  /** Returns the variables that the answer to every step shows. */
  Set<String> variablesShown() {
    return display == null ? Set.of() : display.variables();
  }

  private Value sendInForm(int request, Form form) {
    return inForms
        .computeIfAbsent(
            new Input(request, form), unused -> binding.inForm(machine.request(request), form))
        .get();
  }

  private void findMisfits(Found device) {
    for (int state = 0; state < machine.graph().states(); state++) {
      Map<String, Value> values = machine.graph().state(state);
      states.add(values);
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
    answered.or(labels);
    return new Answer(observed, labels);
  }

  private Operation operation(int request) {
    return Objects.requireNonNull(operations[request]);
  }
}
