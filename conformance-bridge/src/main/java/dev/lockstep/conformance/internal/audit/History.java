package dev.lockstep.conformance.internal.audit;

import dev.lockstep.conformance.tools.results.AuditReport;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The latest steps of one device, to show how a mismatch came about. */
public final class History {
  private static final int LENGTH = 12;

  private final Deque<AuditReport.Step> steps = new ArrayDeque<>();
  private String kind = "";
  private int repeats;

  /** Adds a step. Of a run of pieces, or of reads, only the first and the last are kept. */
  public void add(AuditReport.Step step, String bulkKind) {
    repeats = !bulkKind.isEmpty() && bulkKind.equals(kind) ? Math.min(repeats + 1, 2) : 0;
    kind = bulkKind;
    if (repeats == 2) {
      steps.removeLast();
    } else if (steps.size() == LENGTH) {
      steps.removeFirst();
    }
    steps.addLast(step);
  }

  public List<AuditReport.Step> steps() {
    return List.copyOf(steps);
  }
}
