package dev.lockstep.conformance.internal.strategy.tour;

import dev.lockstep.conformance.internal.online.Exchange;
import java.util.Arrays;
import java.util.List;

/** The requests of a run, kept so that the many places which it discovers can share them. */
final class SharedRun {

  /** The first so many requests of a run. */
  static final class Prefix {
    private final int[] requests;
    private final int length;

    private Prefix(int[] requests, int length) {
      this.requests = requests;
      this.length = length;
    }

    int length() {
      return length;
    }

    /** Returns all the requests, and then only those that changed the belief. */
    List<int[]> ways() {
      return List.of(
          Arrays.stream(requests, 0, length).map(r -> r < 0 ? ~r : r).toArray(),
          Arrays.stream(requests, 0, length).filter(request -> request >= 0).toArray());
    }
  }

  private List<Exchange> run = List.of();

  /** Those that left the belief as it was are complemented. */
  private int[] requests = new int[0];

  private int length;

  /** Returns what has been sent in a run, which is the last one grown or else a new one. */
  @SuppressWarnings("ReferenceEquality")
  Prefix of(List<Exchange> history) {
    if (history != run) {
      run = history;
      requests = new int[0];
      length = 0;
    }
    if (requests.length < history.size()) {
      requests = Arrays.copyOf(requests, Math.max(history.size(), 2 * length));
    }
    for (; length < history.size(); length++) {
      Exchange exchange = history.get(length);
      requests[length] =
          exchange.after().equals(exchange.before()) ? ~exchange.request() : exchange.request();
    }
    return new Prefix(requests, length);
  }
}
