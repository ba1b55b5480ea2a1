package dev.lockstep.conformance.tools.script;

import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.monitor.Observer;
import dev.lockstep.conformance.internal.script.Host;
import dev.lockstep.conformance.internal.script.Outcome;
import dev.lockstep.conformance.tools.results.BadLine;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.conformance.tools.results.StatementResult;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;

/** Runs statements on one device, and keeps from it those that it must not be sent. */
public final class Runner {
  private final Host host;
  private final Supplier<Observer> observer;
  private final Safeguard safeguard;
  private final List<String> nodes;
  private Outcome last = Outcome.NONE;
  private List<String> lastRules = List.of();

  /**
   * Sends nothing yet.
   *
   * @param nodes the device's node for each port, if it is attached through nodes
   */
  public Runner(Host host, Supplier<Observer> observer, Permits permits, List<String> nodes) {
    this.observer = observer;
    this.host = host;
    this.safeguard = new Safeguard(host, permits);
    this.nodes = List.copyOf(nodes);
  }

  /**
   * Returns why statements of a script must not be run, by line. This sends nothing. Ask again
   * after {@link #begin}, which may find a device for which a reset cannot be undone.
   */
  public List<String> refusals(Script script) {
    List<String> refusals = new ArrayList<>();
    for (Statement one : script.statements()) {
      List<String> reasons = reasons(one);
      // What is left of a command may be valid, and name another partition or another value.
      if (script.unended().equals(OptionalLong.of(one.line()))
          && one.action().isPresent()
          && !safeguard.isDisposable()) {
        reasons.add("its line may be cut off; if it is whole, end it with a line break");
      }
      if (!reasons.isEmpty() && refusals.size() < Script.MOST_PROBLEMS) {
        refusals.add("line " + one.line() + ": " + one.text() + ": " + String.join("; ", reasons));
      }
    }
    return refusals;
  }

  /**
   * Sends nothing.
   *
   * @throws BadLine if a statement must not be run
   */
  public void check(Statement statement) {
    List<String> reasons = reasons(statement);
    if (!reasons.isEmpty()) {
      throw new BadLine("not sent: " + String.join("; ", reasons));
    }
  }

  /**
   * Gives a disposable device a factory reset, and reads what commands need to know.
   *
   * @return any wrong answers on the way
   */
  public StatementResult begin() {
    host.watchedBy(observer.get());
    host.begin();
    return new StatementResult.Sent(
        host.report().stream().filter(one -> one.verdict() == Judgement.Verdict.MISMATCH).toList(),
        "");
  }

  /** Returns what the answers so far imply. */
  public StatementResult state() {
    List<String> facts = host.state();
    return new StatementResult.Known(facts.isEmpty() ? List.of("Nothing is known yet") : facts);
  }

  /**
   * Runs a statement.
   *
   * @throws BadLine if it is refused, or cannot be carried out as the device stands
   */
  public StatementResult run(Statement statement) {
    if (statement.expectation().isPresent()) {
      return new StatementResult.Compared(statement.expectation().get().miss(last, lastRules));
    } else if (statement.action().isEmpty()) {
      return state();
    }
    // If it is not sent, an expectation must not be met by an older answer.
    last = Outcome.NONE;
    lastRules = List.of();
    check(statement);
    last = statement.action().get().send().apply(host, port(statement));
    List<Judgement> judgements = host.report();
    lastRules = judgements.get(judgements.size() - 1).rules();
    return new StatementResult.Sent(judgements, last.data());
  }

  private List<String> reasons(Statement statement) {
    List<String> reasons = new ArrayList<>();
    if (statement.action().isPresent()) {
      int port = port(statement);
      if (port < 0) {
        reasons.add("it names a node that is no --device");
      } else if (port >= host.ports()) {
        reasons.add("the device has no port " + port);
      }
      reasons.addAll(safeguard.obstacles(statement.action().get()));
    }
    return reasons;
  }

  private int port(Statement statement) {
    return statement.port().among(nodes, host.ports());
  }
}
