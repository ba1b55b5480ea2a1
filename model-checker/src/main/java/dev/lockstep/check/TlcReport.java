package dev.lockstep.check;

/** What one child JVM hands back. */
final class TlcReport {
  private final Finding finding;
  private final byte[] graph;
  private final boolean parallel;
  private final boolean viewInDoubt;

  TlcReport(Finding finding, byte[] graph, boolean parallel, boolean viewInDoubt) {
    this.finding = finding;
    this.graph = graph;
    this.parallel = parallel;
    this.viewInDoubt = viewInDoubt;
  }

  static TlcReport of(Finding finding) {
    return new TlcReport(finding, new byte[0], false, false);
  }

  boolean holds() {
    return finding.verdict() == Verdict.HOLDS;
  }

  /** Tells whether more than one worker took part. */
  boolean parallel() {
    return parallel;
  }

  /** Tells whether the verdict stands only if a run without the VIEW agrees. */
  boolean viewInDoubt() {
    return viewInDoubt;
  }

  /** Writes the finding, then the encoded graph, which is empty if none was captured. */
  void writeOutcome(Encoder out) {
    finding.write(out);
    out.bytes(graph);
  }

  void write(Encoder out) {
    writeOutcome(out);
    out.bool(parallel);
    out.bool(viewInDoubt);
  }

  static TlcReport read(Decoder in) {
    return new TlcReport(Finding.read(in), in.bytes(), in.bool(), in.bool());
  }
}
