package dev.lockstep.conformance.internal.strategy.suffix;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fewest requests that settle a doubt about a device's state, breadth first. Most
 * searches pass through the same doubts, so what each request makes of one is worked out once.
 *
 * @param <D> a doubt, which is compared by value
 */
public final class SuffixSearch<D> {
  private static final int MOST_KEPT = 100_000;

  /** What requests make of doubts. A search remembers what it is told. */
  public interface Doubts<D> {
    /** Returns the requests to try, in order. */
    int[] requests(D doubt);

    /** Returns what is left after a request, or null if that is of no use. */
    @Nullable D after(D doubt, int request);

    boolean isSettled(D doubt);

    /** Returns false if it is plain, without working out what is left, that something will be. */
    default boolean maySettle(D doubt, int request) {
      return true;
    }

    /** Returns whether a device could do all that is supposed of it without being at fault. */
    boolean isMoot(D doubt);
  }

  private final class Node {
    final D doubt;
    final List<Way> ways = new ArrayList<>(0);
    boolean expanded;
    boolean tested;

    /** The first request that settles the doubt, or -1. */
    int settler = -1;

    /** The last search that came here. */
    long search;

    @Nullable List<Integer> suffix;

    Node(D doubt) {
      this.doubt = doubt;
    }
  }

  private final class Way {
    final int request;
    final Node next;

    Way(int request, Node next) {
      this.request = request;
      this.next = next;
    }
  }

  /** A way that a search has taken, after those before it. */
  private final class Lead {
    final Way way;
    final @Nullable Lead before;
    final int length;

    Lead(Way way, @Nullable Lead before) {
      this.way = way;
      this.before = before;
      length = before == null ? 0 : before.length + 1;
    }

    List<Integer> then(int request) {
      List<Integer> requests = before == null ? new ArrayList<>() : before.then(way.request);
      requests.add(request);
      return requests;
    }
  }

  private final Doubts<D> doubts;
  private final int longest;
  private final int mostDoubts;
  private final Map<D, Node> nodes = new HashMap<>();
  private long searches;

  /** Takes the most requests in a suffix, and the doubts after which a search gives up. */
  public SuffixSearch(Doubts<D> doubts, int longest, int mostDoubts) {
    this.doubts = doubts;
    this.longest = longest;
    this.mostDoubts = mostDoubts;
  }

  /** Returns a shortest suffix that settles a doubt, which is empty if none is found. */
  public List<Integer> suffix(D doubt) {
    if (nodes.size() > MOST_KEPT) {
      nodes.clear();
    }
    Node start = nodeOf(doubt);
    if (start.suffix == null) {
      start.suffix = doubts.isMoot(doubt) ? List.of() : search(start);
    }
    return start.suffix;
  }

  private List<Integer> search(Node start) {
    start.search = ++searches;
    List<Lead> leads = new ArrayList<>(List.of(new Lead(new Way(-1, start), null)));
    for (int i = 0; i < leads.size() && leads.size() < mostDoubts; i++) {
      Lead lead = leads.get(i);
      Node node = lead.way.next;
      boolean last = lead.length + 1 == longest;
      if (!node.expanded && !(last && node.tested)) {
        tryRequests(node, last);
      }
      if (node.settler >= 0) {
        return lead.then(node.settler);
      }
      for (int way = 0; !last && way < node.ways.size(); way++) {
        Node next = node.ways.get(way).next;
        if (next.search != searches) {
          next.search = searches;
          leads.add(new Lead(node.ways.get(way), lead));
        }
      }
    }
    return List.of();
  }

  /** Most doubts are met only at the last step of a suffix, where their ways on do not matter. */
  private void tryRequests(Node node, boolean last) {
    node.tested = true;
    node.expanded = !last;
    for (int request : doubts.requests(node.doubt)) {
      D next =
          last && !doubts.maySettle(node.doubt, request) ? null : doubts.after(node.doubt, request);
      if (next != null && doubts.isSettled(next)) {
        node.settler = request;
        return;
      }
      if (next != null && !last && !next.equals(node.doubt) && !doubts.isMoot(next)) {
        node.ways.add(new Way(request, nodeOf(next)));
      }
    }
  }

  private Node nodeOf(D doubt) {
    return nodes.computeIfAbsent(doubt, Node::new);
  }
}
