package dev.lockstep.conformance.tools.export;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.automaton.Belief;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.online.Exchange;
import dev.lockstep.conformance.internal.vectors.Allowed;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.Concretizer;
import dev.lockstep.conformance.internal.vectors.ExpectedExchange;
import dev.lockstep.conformance.internal.vectors.Need;
import dev.lockstep.conformance.internal.vectors.VectorWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;

/**
 * Turns the runs of one model into vectors.
 *
 * <p>A vector follows the set of states that any device may be in which has come this far. Each
 * step allows every response of those states. One that may lead outside the next set ends the
 * vector without a fault, and the device takes up a later part of it from a factory reset.
 */
final class VectorMaker {
  private final VectorGenerator guide;
  private final SystemUnderTest subject;
  private final String model;
  private final MealyMachine machine;
  private final Concretizer spelling;
  private final VectorWriter writer;
  private final SureRoutes routes;
  private Belief states;
  private boolean mayHaveLeft;

  VectorMaker(
      VectorGenerator guide, VectorGenerator.Runs runs, Concretizer spelling, VectorWriter writer) {
    this.guide = guide;
    this.subject = guide.subject();
    this.model = runs.model().name();
    this.machine = runs.machine();
    this.spelling = spelling;
    this.writer = writer;
    this.routes =
        new SureRoutes(machine, request -> subject.obstacle(machine.request(request)).isEmpty());
    this.states = machine.initial();
  }

  void write(String name, List<Exchange> run) {
    restart();
    List<Integer> sent = new ArrayList<>();
    List<Integer> steps = new ArrayList<>();
    TreeMap<Integer, List<Integer>> leads = new TreeMap<>();
    for (Exchange move : run) {
      int request = move.request();
      if (canSend(request)) {
        Optional<List<Integer>> route = mayHaveLeft ? routes.to(states) : Optional.empty();
        if (route.isPresent() && subject.operation(machine.request(request)).role().isPlainStep()) {
          leads.put(steps.size(), route.get());
          mayHaveLeft = false;
        }
        sent.add(request);
        steps.add(step(request));
      }
    }
    List<VectorWriter.Resumption> resumptions = new ArrayList<>();
    leads.forEach(
        (at, lead) -> {
          int end = Objects.requireNonNullElse(leads.higherKey(at), sent.size());
          restart();
          resumptions.add(
              new VectorWriter.Resumption(at, steps(lead), steps(sent.subList(at, end))));
        });
    writer.vector(name, steps, resumptions);
  }

  private void restart() {
    subject.restart();
    spelling.restart();
    states = machine.initial();
    mayHaveLeft = false;
  }

  /** The guide may go another way this time, and bytes tell less than a binding does. */
  private boolean canSend(int request) {
    return machine.answers(states, request);
  }

  private List<Integer> steps(List<Integer> requests) {
    List<Integer> steps = new ArrayList<>();
    for (int request : requests) {
      if (canSend(request)) {
        steps.add(step(request));
      }
    }
    return steps;
  }

  private int step(int number) {
    Value request = machine.request(number);
    SortedSet<Value> responses = machine.responses(states, number);
    List<Call> calls = new ArrayList<>();
    Value observed = guide.send(request, calls);
    Value taken =
        responses.stream()
            .filter(allowed -> subject.accepts(allowed, observed))
            .findFirst()
            .orElseThrow(() -> new VectorGenerator.Unsound(model));
    Belief next = after(number, taken);
    List<ExpectedExchange> own = spelling.spell(request, calls, taken);
    List<ExpectedExchange> trades = new ArrayList<>(own);
    for (Value response : responses.stream().filter(other -> !other.equals(taken)).toList()) {
      boolean staysInside = next.containsAll(after(number, response));
      mayHaveLeft |= !staysInside;
      allow(trades, own, spelling.spell(request, calls, response), staysInside);
    }
    List<Need> needs = new ArrayList<>();
    calls.forEach(call -> needs.addAll(Need.toSend(call.fields())));
    needs.addAll(spelling.needs(request, calls));
    boolean optional = next.containsAll(states) && !spelling.leavesTraces(calls);
    mayHaveLeft |= !needs.isEmpty() && !optional;
    Set<String> rules = machine.rulesTested(states, number);
    states = next;
    String text = subject.row(request, taken).replaceAll("\t+", "  ").strip();
    return writer.step(new VectorWriter.Step(text, rules, needs, optional, trades));
  }

  /** Returns the states of every device whose bytes fit a response. */
  private Belief after(int request, Value response) {
    return machine.after(
        states,
        request,
        other ->
            subject.accepts(other, response)
                || subject.accepts(response, other)
                || spelling.mayHide(response, other));
  }

  /**
   * Adds the answers of another response, for as long as it takes the same requests. The vector can
   * go on only if the two differ in nothing but their last answer.
   */
  private static void allow(
      List<ExpectedExchange> trades,
      List<ExpectedExchange> own,
      List<ExpectedExchange> other,
      boolean staysInside) {
    int last = own.size() - 1;
    boolean goesOn =
        staysInside
            && other.size() == own.size()
            && other.subList(0, last).equals(own.subList(0, last));
    for (int i = 0; i < Math.min(own.size(), other.size()); i++) {
      if (!own.get(i).request().equals(other.get(i).request())) {
        return;
      }
      List<Allowed> answers = other.get(i).allow();
      trades.set(
          i, trades.get(i).or(goesOn ? answers : answers.stream().map(Allowed::ending).toList()));
    }
  }
}
