package dev.lockstep.conformance.internal.script;

import dev.lockstep.conformance.internal.Permits;
import dev.lockstep.conformance.internal.observe.Judgement;
import dev.lockstep.conformance.internal.observe.Observer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * Runs statements on one device, and keeps from it those that it must not be sent.
 *
 * @param <H> the device's host
 */
public final class Runner<H extends Host> {
  private final H host;
  private final Safeguard safeguard;
  private final List<String> nodes;
  private Outcome last = Outcome.NONE;
  private List<String> lastRules = List.of();

  /**
   * Sends nothing yet.
   *
   * @param nodes the device's node for each port, if it is attached through nodes
   */
  public Runner(H host, Permits permits, List<String> nodes) {
    this.host = host;
    this.safeguard = new Safeguard(host, permits);
    this.nodes = List.copyOf(nodes);
  }

  /**
   * Returns why statements of a script must not be run, by line. This sends nothing. Ask again
   * after {@link #begin}, which may find a device for which a reset cannot be undone.
   */
  public List<String> refusals(Script<H> script) {
    List<String> refusals = new ArrayList<>();
    for (Statement<H> one : script.statements()) {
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
  public void check(Statement<H> statement) {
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
  public Result begin(Observer observer) {
    host.watchedBy(observer);
    host.begin();
    return new Result.Sent(
        host.report().stream().filter(one -> one.verdict() == Judgement.Verdict.MISMATCH).toList(),
        "");
  }

  /** Returns what the answers so far imply. */
  public Result state() {
    List<String> facts = host.state();
    return new Result.Known(facts.isEmpty() ? List.of("Nothing is known yet") : facts);
  }

  /**
   * Runs a statement.
   *
   * @throws BadLine if it is refused, or cannot be carried out as the device stands
   */
  public Result run(Statement<H> statement) {
    if (statement.expectation().isPresent()) {
      return new Result.Compared(statement.expectation().get().miss(last, lastRules));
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
    return new Result.Sent(judgements, last.data());
  }

  private List<String> reasons(Statement<H> statement) {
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

  private int port(Statement<H> statement) {
    return statement.port().among(nodes, host.ports());
  }
}
