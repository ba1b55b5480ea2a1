package dev.lockstep.conformance.internal.strategy.mixed;

import static dev.lockstep.conformance.internal.strategy.mixed.Interruption.AFTER;
import static dev.lockstep.conformance.internal.strategy.mixed.Interruption.MEANWHILE;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Adapter;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.adapter.Mixable;
import dev.lockstep.conformance.internal.device.Exhausted;
import dev.lockstep.conformance.internal.diagnosis.Counterexample;
import dev.lockstep.conformance.internal.diagnosis.Failure;
import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.internal.monitor.Observer;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.internal.online.Budget;
import dev.lockstep.conformance.internal.online.DeviceFailure;
import dev.lockstep.conformance.tools.results.Judgement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sends lists of requests from any of a device's models, and has the observer of {@code audit}
 * judge the commands. A request that the device protocol rules out at its turn is left out.
 */
public final class ObservedRuns {
  private static final int RERUNS = 2;

  /** A run that ended in a mismatch. The last request has no response. */
  private record Failed(List<Value> requests, List<Value> responses, Judgement judgement) {}

  private final Adapter adapter;
  private final Mixable device;
  private final Supplier<Observer> observers;
  private final Budget budget;
  private @Nullable List<Observed> introduction;
  private final Map<Value, Supplier<Value>> operations = new HashMap<>();

  public ObservedRuns(
      Adapter adapter, Mixable device, Supplier<Observer> observers, Budget budget) {
    this.adapter = adapter;
    this.device = device;
    this.observers = observers;
    this.budget = budget;
  }

  /** Returns a request that is interrupted by another, if it takes more than so many commands. */
  static Value interrupted(Value request, int commands, Value other) {
    return Records.with(Records.with(request, MEANWHILE, other), AFTER, Value.of(commands));
  }

  /** Returns the requests of the models that are in one, which may be interrupted. */
  public static List<Value> parts(Value request) {
    if (!request.has(MEANWHILE)) {
      return List.of(request);
    }
    return List.of(Records.without(request, MEANWHILE, AFTER), request.field(MEANWHILE));
  }

  /**
   * Sends requests from a restart, and returns the failure, shrunk, if there is one.
   *
   * @throws Budget.Spent if the budget ends before the requests do
   */
  public Optional<Counterexample> test(List<Value> requests) {
    return new Run(true).send(requests).map(this::diagnose);
  }

  /**
   * Does the same, for requests of which none may be left out, and probes of which any may.
   *
   * @throws IllegalArgumentException if one must be
   */
  public Optional<Counterexample> testWhole(List<Value> requests, List<Value> probes) {
    Run run = new Run(true);
    Optional<Failed> failed = run.send(Stream.concat(requests.stream(), probes.stream()).toList());
    if (failed.isEmpty() && run.firstLeftOut < requests.size()) {
      throw new IllegalArgumentException(
          "the device cannot be sent " + requests.get(run.firstLeftOut) + " at that point");
    }
    return failed.map(this::diagnose);
  }

  private Counterexample diagnose(Failed first) {
    Failed best = first;
    Failure.Rerun rerun;
    try {
      long end = budget.endOfShrinking(adapter);
      for (Failed before = null; !best.equals(before); ) {
        before = best;
        best = shrink(best, end);
      }
      boolean steady = true;
      for (int i = 0; i < RERUNS && steady; i++) {
        steady =
            new Run(false)
                .send(best.requests())
                .map(Failed::requests)
                .equals(Optional.of(best.requests()));
      }
      best = steady ? best : first;
      rerun = steady ? Failure.Rerun.FAILED_AGAIN : Failure.Rerun.ANSWERED_DIFFERENTLY;
    } catch (Exhausted e) {
      rerun = Failure.Rerun.UNAFFORDABLE;
    } catch (DeviceFailure e) {
      rerun = Failure.Rerun.IMPOSSIBLE;
    }
    return words(best, first.requests().size(), rerun);
  }

  /** Tries without each step and each interruption, from the last to the first. */
  private Failed shrink(Failed failed, long end) {
    Failed best = failed;
    for (int i = failed.requests().size() - 1;
        i >= 0 && adapter.commands() < end;
        i = Math.min(i, best.requests().size()) - 1) {
      List<Value> parts = parts(best.requests().get(i));
      List<Value> without = new ArrayList<>(best.requests());
      without.remove(i);
      List<Value> inTurn = new ArrayList<>(without);
      inTurn.addAll(i, parts);
      best =
          new Run(false)
              .send(without)
              .or(() -> parts.size() > 1 ? new Run(false).send(inTurn) : Optional.empty())
              .orElse(best);
    }
    return best;
  }

  private Counterexample words(Failed failed, int foundAfter, Failure.Rerun rerun) {
    Judgement judgement = failed.judgement();
    List<Failure.Step> steps = new ArrayList<>();
    List<String> rows = new ArrayList<>();
    for (Value request : failed.requests()) {
      List<Value> parts = parts(request);
      boolean last = steps.size() == failed.responses().size();
      Value response = last ? Value.of(judgement.answer()) : failed.responses().get(steps.size());
      String row = last ? adapter.describe(parts.get(0)) : adapter.row(parts.get(0), response);
      rows.add(
          parts.size() == 1
              ? row
              : row
                  + "  (after its command "
                  + request.field(AFTER)
                  + ": "
                  + adapter.describe(parts.get(1)).replace('\t', ' ')
                  + ")");
      steps.add(
          new Failure.Step(
              request,
              Form.PLAIN,
              response,
              last
                  ? judgement.others().stream().<Value>map(Value::of).toList()
                  : List.of(response)));
    }
    String note = judgement.note().isEmpty() ? "" : " (" + judgement.note() + ")";
    return new Counterexample(
        judgement.rules(),
        steps,
        rows,
        judgement.others(),
        judgement.answer() + note + ", to " + judgement.request(),
        foundAfter,
        rerun,
        List.of());
  }

  /** One run, with an observer that has seen no other. */
  private final class Run {
    private final Observer observer = observers.get();
    private final boolean charged;
    private int firstLeftOut = Integer.MAX_VALUE;
    private @Nullable Judgement mismatch;
    private final Interruption interruption = new Interruption(device, this::perform);

    Run(boolean charged) {
      this.charged = charged;
    }

    Optional<Failed> send(List<Value> requests) {
      List<Value> sent = new ArrayList<>();
      List<Value> responses = new ArrayList<>();
      try {
        start();
        for (Value request : requests) {
          List<Value> parts = parts(request);
          if (!device.takesNow(parts.get(0))) {
            firstLeftOut = Math.min(firstLeftOut, sent.size());
            continue;
          }
          if (charged) {
            budget.chargeStep(adapter);
          }
          interruption.expect(request);
          Value response = perform(parts.get(0));
          sent.add(interruption.isWaiting() ? parts.get(0) : request);
          if (mismatch != null) {
            return Optional.of(new Failed(sent, responses, mismatch));
          }
          responses.add(response);
        }
        return Optional.empty();
      } finally {
        device.tap(null);
        device.beforeEachCommand(() -> {});
      }
    }

    private void start() {
      try {
        if (introduction == null) {
          List<Observed> heard = new ArrayList<>();
          adapter.restart();
          device.tap(heard::add);
          device.introduce();
          introduction = heard;
        }
        introduction.forEach(observer::judge);
        device.tap(observer::judge);
        adapter.restart();
      } catch (RuntimeException e) {
        throw DeviceFailure.of("a restart", e);
      }
      device.tap(this::judge);
      device.beforeEachCommand(interruption);
    }

    private void judge(Observed exchange) {
      if (mismatch == null) {
        Judgement judgement = observer.judge(exchange);
        mismatch = judgement.verdict() == Judgement.Verdict.MISMATCH ? judgement : null;
      }
    }

    private Value perform(Value request) {
      try {
        return operations.computeIfAbsent(request, each -> adapter.operation(each).send()).get();
      } catch (RuntimeException e) {
        throw DeviceFailure.of(adapter.describe(request).replace('\t', ' '), e);
      }
    }
  }
}
