package dev.lockstep.conformance.internal.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A device in lockstep with its specification: every answer narrows the belief, or ends the run.
 */
final class Session {
  private final Bench bench;
  private final Probes probes;
  private final BitSet labelsTaken = new BitSet();
  private List<Exchange> history = new ArrayList<>();
  private Belief belief;
  private boolean costlyProbesDue;
  private long steps;

  /** Opens a session, which must be restarted before anything is sent. */
  Session(Bench bench, Probes probes) {
    this.bench = bench;
    this.probes = probes;
    this.belief = bench.machine().initial();
  }

  Belief belief() {
    return belief;
  }

  /** Returns the exchanges since the last restart. The list grows until the next one. */
  List<Exchange> history() {
    return history;
  }

  /** Returns the number of requests sent for their own sake, rather than as probes. */
  long steps() {
    return steps;
  }

  BitSet labelsTaken() {
    return labelsTaken;
  }

  boolean canSend(int request) {
    return bench.canSend(belief, request);
  }

  /** Starts from the initial state again, after a last look at what the run has left. */
  void restart() throws Divergence {
    settle();
    bench.restart();
    history = new ArrayList<>();
    belief = bench.machine().initial();
  }

  /** Sends one request and no probe. */
  Answer send(int request) throws Divergence {
    steps++;
    costlyProbesDue |= !bench.onlyLooks(request);
    return exchange(request);
  }

  /**
   * Sends a request with its probes. Damage that only a costly probe shows stays until a request
   * overwrites it, so those probes can wait until just before such a request.
   */
  Answer move(int request) throws Divergence {
    boolean disturbs = probes.disturbsCostly(request);
    if (disturbs) {
      settle();
    }
    Answer observed = send(request);
    if (!bench.onlyLooks(request)) {
      probe(probes.cheap());
    }
    if (disturbs) {
      settle();
    }
    return observed;
  }

  /** Sends every probe. */
  void probe() throws Divergence {
    probe(probes.cheap());
    costlyProbesDue = true;
    settle();
  }

  /** Sends the costly probes, if anything has happened since they were last sent. */
  void settle() throws Divergence {
    if (costlyProbesDue) {
      costlyProbesDue = false;
      probe(probes.costly());
    }
  }

  private void probe(int[] requests) throws Divergence {
    for (int request : requests) {
      if (canSend(request)) {
        exchange(request);
      }
    }
  }

  private Answer exchange(int request) throws Divergence {
    Answer observed = bench.send(request);
    Belief after = bench.machine().after(belief, request, label -> take(observed, label));
    history.add(new Exchange(belief, request, observed, after));
    if (after.isEmpty()) {
      costlyProbesDue = false;
      throw new Divergence(history);
    }
    belief = after;
    return observed;
  }

  private boolean take(Answer observed, int label) {
    boolean accepted = observed.labels().get(label);
    if (accepted) {
      labelsTaken.set(label);
    }
    return accepted;
  }
}
