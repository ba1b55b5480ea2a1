package dev.lockstep.conformance.internal.adapter;

/** A device works, but lacks what its family's rules are about. */
public final class NothingToTest extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  /** Takes one plain sentence. */
  public NothingToTest(String sentence) {
    super(sentence);
  }
}
