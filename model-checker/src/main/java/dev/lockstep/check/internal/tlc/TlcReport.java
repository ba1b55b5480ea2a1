package dev.lockstep.check.internal.tlc;

import dev.lockstep.check.Verdict;
import dev.lockstep.check.internal.outcome.Decoder;
import dev.lockstep.check.internal.outcome.Encoder;
import dev.lockstep.check.internal.outcome.Finding;

/**
 * What one run of TLC hands back.
 *
 * @param parallel whether more than one worker took part
 * @param viewInDoubt whether the verdict stands only if a run without the VIEW agrees
 */
public record TlcReport(Finding finding, boolean hasGraph, boolean parallel, boolean viewInDoubt) {
  public static TlcReport of(Finding finding) {
    return new TlcReport(finding, false, false, false);
  }

  public boolean holds() {
    return finding.verdict() == Verdict.HOLDS;
  }

  public TlcReport with(Finding other) {
    return new TlcReport(other, hasGraph, parallel, viewInDoubt);
  }

  void write(Encoder out) {
    finding.write(out);
    out.bool(hasGraph);
    out.bool(parallel);
    out.bool(viewInDoubt);
  }

  static TlcReport read(Decoder in) {
    return new TlcReport(Finding.read(in), in.bool(), in.bool(), in.bool());
  }
}
