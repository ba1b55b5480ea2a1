package dev.lockstep.conformance.internal.suites;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.Subject;
import dev.lockstep.conformance.internal.Table;
import dev.lockstep.conformance.internal.engine.Move;
import dev.lockstep.conformance.internal.vectors.Allowed;
import dev.lockstep.conformance.internal.vectors.Call;
import dev.lockstep.conformance.internal.vectors.Need;
import dev.lockstep.conformance.internal.vectors.Spelling;
import dev.lockstep.conformance.internal.vectors.Trade;
import dev.lockstep.conformance.internal.vectors.VectorWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Turns the runs of one model into vectors.
 *
 * <p>A vector follows the set of states that any device may be in which has come this far. Each
 * step allows every response of those states. One that may lead outside the next set ends the
 * vector without a fault, and the device takes up a later part of it from a factory reset.
 */
final class VectorMaker {
  private final Guide guide;
  private final Subject subject;
  private final String model;
  private final Chart chart;
  private final Spelling spelling;
  private final VectorWriter writer;
  private final SureRoutes routes;
  private Set<Integer> states;
  private boolean mayHaveLeft;

  VectorMaker(Guide guide, Guide.Runs runs, Spelling spelling, VectorWriter writer) {
    this.guide = guide;
    this.subject = guide.subject();
    this.model = runs.model();
    this.chart = runs.chart();
    this.spelling = spelling;
    this.writer = writer;
    this.routes = new SureRoutes(chart, request -> subject.obstacle(request).isEmpty());
    this.states = chart.initial();
  }

  void write(String name, List<Move> run) {
    restart();
    List<Value> sent = new ArrayList<>();
    List<Integer> steps = new ArrayList<>();
    TreeMap<Integer, List<Value>> leads = new TreeMap<>();
    for (Move move : run) {
      Value request = move.request();
      if (canSend(request)) {
        Optional<List<Value>> route = mayHaveLeft ? routes.to(states) : Optional.empty();
        if (route.isPresent() && subject.operation(request).role().isPlainStep()) {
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
    states = chart.initial();
    mayHaveLeft = false;
  }

  /** The guide may go another way this time, and bytes tell less than a binding does. */
  private boolean canSend(Value request) {
    return !chart.edges(states, request).isEmpty();
  }

  private List<Integer> steps(List<Value> requests) {
    List<Integer> steps = new ArrayList<>();
    for (Value request : requests) {
      if (canSend(request)) {
        steps.add(step(request));
      }
    }
    return steps;
  }

  private int step(Value request) {
    List<Integer> edges = chart.edges(states, request);
    SortedSet<Value> responses = chart.responses(edges);
    List<Call> calls = new ArrayList<>();
    Value observed = guide.send(request, calls);
    Value taken =
        responses.stream()
            .filter(allowed -> subject.accepts(allowed, observed))
            .findFirst()
            .orElseThrow(() -> new Guide.Unsound(model));
    Set<Integer> next = after(edges, taken);
    List<Trade> own = spelling.spell(request, calls, taken);
    List<Trade> trades = new ArrayList<>(own);
    for (Value response : responses.stream().filter(other -> !other.equals(taken)).toList()) {
      boolean staysInside = next.containsAll(after(edges, response));
      mayHaveLeft |= !staysInside;
      allow(trades, own, spelling.spell(request, calls, response), staysInside);
    }
    List<Need> needs = new ArrayList<>();
    calls.forEach(call -> needs.addAll(Need.toSend(call.fields())));
    needs.addAll(spelling.needs(request, calls));
    boolean optional = next.containsAll(states) && !spelling.leavesTraces(calls);
    mayHaveLeft |= !needs.isEmpty() && !optional;
    states = next;
    Set<String> rules = new TreeSet<>();
    edges.forEach(edge -> rules.addAll(chart.tested(edge)));
    String text = Table.row(subject, request, taken).replaceAll("\t+", "  ").strip();
    return writer.step(new VectorWriter.Step(text, rules, needs, optional, trades));
  }

  /** Returns the states of every device whose bytes fit a response. */
  private Set<Integer> after(List<Integer> edges, Value response) {
    return chart.after(
        edges,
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
      List<Trade> trades, List<Trade> own, List<Trade> other, boolean staysInside) {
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
