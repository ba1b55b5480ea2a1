package dev.lockstep.conformance.internal.generic;

import dev.lockstep.check.Checker;
import dev.lockstep.check.CheckerException;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.adapter.Operation;
import dev.lockstep.conformance.internal.adapter.StateDisplay;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.device.Exhausted;
import dev.lockstep.conformance.internal.online.Budget;
import dev.lockstep.conformance.tools.results.DeviceLostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Someone's own specification, with their code. Code that throws, dies or hangs answers wrongly.
 */
public final class SpecAdapter implements SystemUnderTest {
  /** More requests that only look are too many to send after each step. */
  private static final int MOST_PROBES = 16;

  private final Spec spec;
  private final Code code;
  private final Optional<Watchdog> watchdog;
  private final Map<Value, Value> byPlainForm = new HashMap<>();
  private final Set<Value> probes = new HashSet<>();
  private final Set<String> everShown = new TreeSet<>();
  private Set<String> alwaysShown = Set.of();
  private boolean hasTakenAction;
  private long commands;

  /**
   * Explores the specification.
   *
   * @param limit for each call of the code, if it is to run on a thread of its own
   */
  public SpecAdapter(Spec spec, Code code, Optional<Duration> limit) {
    this.spec = spec;
    this.code = code;
    watchdog = limit.map(Watchdog::new);
    spec.graph().ifPresent(this::readRequests);
  }

  /** Returns the walks that take the place of a suite, if the model is too large for a graph. */
  public Optional<SimulatedWalks> simulation(Budget budget) {
    return spec.graph().isPresent()
        ? Optional.empty()
        : Optional.of(new SimulatedWalks(spec, this, budget));
  }

  @Override
  public StateGraph graph(ModelInstance stage, Checker checker) {
    return spec.wholeGraph();
  }

  @Override
  public Catalogue catalogue() {
    return spec.catalogue();
  }

  @Override
  public String profile() {
    return spec.model().name();
  }

  @Override
  public List<ModelInstance> stages() {
    return List.of(ModelInstance.of(spec.model(), Map.of()));
  }

  @Override
  public Map<String, String> origin() {
    return SpecOrigin.of(spec);
  }

  @Override
  public Value recognise(Value request) {
    return byPlainForm.getOrDefault(Values.plain(request), request);
  }

  @Override
  public void restart() {
    commands++;
    call(
        () -> {
          code.restart();
          return true;
        });
  }

  @Override
  public Value powerOn() {
    return Value.of("");
  }

  @Override
  public Optional<String> obstacle(Value request) {
    return code.obstacle(request);
  }

  @Override
  public Operation operation(Value request) {
    return new Operation(
        probes.contains(request) ? Operation.Role.PROBE : Operation.Role.STEP, () -> send(request));
  }

  @Override
  public long commands() {
    return commands;
  }

  @Override
  public boolean accepts(Value allowed, Value observed) {
    if (Answers.breakdownIn(observed).isPresent() && !allowed.equals(observed)) {
      return false;
    }
    return spec.byActions()
        ? Answers.isRefusal(allowed) == Answers.isRefusal(observed)
        : code.accepts(allowed, observed);
  }

  @Override
  public Optional<StateDisplay> display() {
    return spec.byActions() ? Optional.of(new Display()) : Optional.empty();
  }

  @Override
  public List<String> notes() {
    List<String> hidden =
        spec.variables().stream().filter(name -> !everShown.contains(name)).toList();
    List<String> notes = new ArrayList<>();
    if (hasTakenAction && !hidden.isEmpty()) {
      notes.add("The code never showed " + String.join(", ", hidden) + ".");
    }
    if (spec.byActions() && !spec.terms().guards()) {
      notes.add("Guards were not tested: no disabled action was sent.");
    }
    return notes;
  }

  /** Any action may have got a hidden variable wrong. */
  @Override
  public List<String> unseenSuspects(List<Value> requests) {
    return spec.byActions() && !alwaysShown.containsAll(spec.variables())
        ? requests.stream().map(request -> request.field("action").asString()).toList()
        : List.of();
  }

  @Override
  public Optional<String> objection() {
    return Optional.of(
            "The code showed no variable, so nothing that it did could be compared. Show some of "
                + String.join(", ", spec.variables())
                + ".")
        .filter(unused -> hasTakenAction && everShown.isEmpty());
  }

  @Override
  public String describe(Value request) {
    return spec.words().describe(request);
  }

  @Override
  public String describe(Value request, Value response) {
    return spec.words().describe(request, response);
  }

  @Override
  public List<String> rows(List<Value> requests, List<Value> responses) {
    return spec.words().rows(requests, responses);
  }

  @Override
  public List<String> contrast(Value request, List<Value> responses) {
    return spec.words().contrast(request, responses);
  }

  Set<String> alwaysShown() {
    return alwaysShown;
  }

  /** Returns the answer in its one form. */
  Value send(Value request) {
    commands++;
    Value answer;
    try {
      answer = call(() -> Objects.requireNonNull(code.send(request), "the response is null"));
    } catch (DeviceLostException e) {
      return Answers.breakdown(e.breakdown().orElseThrow(() -> e));
    } catch (Watchdog.Hang e) {
      return Answers.breakdown(String.valueOf(e.getMessage()));
    } catch (BadAnswer | Exhausted | CheckerException e) {
      throw e;
    } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError e) {
      StackTraceElement[] stack = e.getStackTrace();
      return Answers.breakdown("threw " + e + (stack.length == 0 ? "" : " at " + stack[0]));
    }
    return spec.byActions() ? noted(Answers.checked(answer, spec)) : answer;
  }

  private Value noted(Value answer) {
    Set<String> shown = Answers.shown(answer).keySet();
    if (!Answers.isRefusal(answer)) {
      if (!hasTakenAction || !shown.containsAll(alwaysShown)) {
        alwaysShown =
            shown.stream()
                .filter(name -> !hasTakenAction || alwaysShown.contains(name))
                .collect(Collectors.toUnmodifiableSet());
      }
      hasTakenAction = true;
    }
    everShown.addAll(shown);
    return answer;
  }

  private <T> T call(Supplier<T> work) {
    return watchdog.isPresent() ? watchdog.get().call(work) : work.get();
  }

  /** Unless the code names its probes, they are the requests that never change the state. */
  private void readRequests(StateGraph graph) {
    BitSet moving = new BitSet();
    for (int state = 0; state < graph.states(); state++) {
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        if (graph.target(edge) != state) {
          moving.set(graph.labelOf(edge));
        }
      }
    }
    Set<Value> requests = new HashSet<>();
    IntStream.range(0, graph.labels())
        .forEach(label -> requests.add(graph.label(label).field("request")));
    requests.forEach(request -> byPlainForm.put(Values.plain(request), request));
    requests.stream().filter(code::isProbe).forEach(probes::add);
    moving.stream().forEach(label -> requests.remove(graph.label(label).field("request")));
    if (probes.isEmpty()
        && !spec.byActions()
        && requests.size() <= MOST_PROBES
        && !moving.isEmpty()) {
      probes.addAll(requests);
    }
  }

  private final class Display implements StateDisplay {
    @Override
    public boolean agrees(Value observed, int state) {
      return Answers.agree(Answers.shown(observed), spec.wholeGraph().state(state));
    }

    @Override
    public Value expected(Value response, int state, Value observed) {
      return Answers.expected(response, spec.wholeGraph().state(state), observed, alwaysShown);
    }

    @Override
    public Set<String> variables() {
      return alwaysShown;
    }
  }
}
