package dev.lockstep.check.internal.tlc;

import dev.lockstep.check.Verdict;
import dev.lockstep.check.internal.outcome.Decoder;
import dev.lockstep.check.internal.outcome.Encoder;
import dev.lockstep.check.internal.outcome.Finding;

/** What one child JVM hands back. */
public final class TlcReport {
  private final Finding finding;
  private final boolean hasGraph;
  private final boolean parallel;
  private final boolean viewInDoubt;

  TlcReport(Finding finding, boolean hasGraph, boolean parallel, boolean viewInDoubt) {
    this.finding = finding;
    this.hasGraph = hasGraph;
    this.parallel = parallel;
    this.viewInDoubt = viewInDoubt;
  }

  static TlcReport of(Finding finding) {
    return new TlcReport(finding, false, false, false);
  }

  public boolean holds() {
    return finding.verdict() == Verdict.HOLDS;
  }

  /** Tells whether more than one worker took part. */
  public boolean parallel() {
    return parallel;
  }

  /** Tells whether the verdict stands only if a run without the VIEW agrees. */
  public boolean viewInDoubt() {
    return viewInDoubt;
  }

  /** Writes the finding, then whether a graph was captured. */
  public void writeOutcome(Encoder out) {
    finding.write(out);
    out.bool(hasGraph);
  }

  void write(Encoder out) {
    writeOutcome(out);
    out.bool(parallel);
    out.bool(viewInDoubt);
  }

  static TlcReport read(Decoder in) {
    return new TlcReport(Finding.read(in), in.bool(), in.bool(), in.bool());
  }
}
