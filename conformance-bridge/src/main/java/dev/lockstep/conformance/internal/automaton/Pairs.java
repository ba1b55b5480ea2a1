package dev.lockstep.conformance.internal.automaton;

import dev.lockstep.check.StateGraph;

/**
 * The edges of a graph by state and request. Each state has a bit for each request that it answers,
 * and the rank of that bit numbers the pair, so a look-up takes constant time and little memory.
 */
public final class Pairs {
  private final int words;
  private final long[] answered;

  /** For each word of {@link #answered}, how many bits are set before it. */
  private final int[] rank;

  private final int[] starts;
  private final int[] edges;

  Pairs(StateGraph graph, int[] requestOfLabel, int requests) {
    words = (requests + Long.SIZE - 1) / Long.SIZE;
    answered = new long[Math.multiplyExact(graph.states(), words)];
    for (int state = 0; state < graph.states(); state++) {
      for (int edge = graph.firstEdge(state), end = graph.endEdge(state); edge < end; edge++) {
        int request = requestOfLabel[graph.labelOf(edge)];
        answered[word(state, request)] |= 1L << request;
      }
    }
    rank = new int[answered.length + 1];
    for (int word = 0; word < answered.length; word++) {
      rank[word + 1] = rank[word] + Long.bitCount(answered[word]);
    }

    // A counting sort. Each start stands at the end of its pair, and falls back as that is filled.
    starts = new int[size() + 1];
    edges = new int[graph.transitions()];
    for (int state = 0; state < graph.states(); state++) {
      for (int edge = graph.firstEdge(state), end = graph.endEdge(state); edge < end; edge++) {
        starts[of(state, requestOfLabel[graph.labelOf(edge)])]++;
      }
    }
    for (int pair = 1; pair < starts.length; pair++) {
      starts[pair] += starts[pair - 1];
    }
    for (int state = 0; state < graph.states(); state++) {
      for (int edge = graph.endEdge(state) - 1, end = graph.firstEdge(state); edge >= end; edge--) {
        edges[--starts[of(state, requestOfLabel[graph.labelOf(edge)])]] = edge;
      }
    }
  }

  public int size() {
    return rank[answered.length];
  }

  /** Returns the number of a pair, or -1 if the state does not answer the request. */
  public int of(int state, int request) {
    int word = word(state, request);
    long bit = 1L << request;
    return (answered[word] & bit) == 0
        ? -1
        : rank[word] + Long.bitCount(answered[word] & (bit - 1));
  }

  /** Returns the requests that a state answers, in ascending order. */
  public int[] requestsIn(int state) {
    int[] requests = new int[rank[(state + 1) * words] - rank[state * words]];
    int count = 0;
    for (int word = 0; word < words; word++) {
      for (long bits = answered[state * words + word]; bits != 0; bits &= bits - 1) {
        requests[count++] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
      }
    }
    return requests;
  }

  /** Returns the number of edges of a pair, which is 0 for the pair -1. */
  public int outcomes(int pair) {
    return pair < 0 ? 0 : starts[pair + 1] - starts[pair];
  }

  public int edge(int pair, int outcome) {
    return edges[starts[pair] + outcome];
  }

  private int word(int state, int request) {
    return state * words + request / Long.SIZE;
  }
}
