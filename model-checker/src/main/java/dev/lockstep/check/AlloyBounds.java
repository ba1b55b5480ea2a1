package dev.lockstep.check;

/** The bounds within which an Alloy verdict is valid. */
public final class AlloyBounds {
  private final String scope;
  private final int steps;
  private final int bitWidth;
  private final boolean overflowExcluded;

  AlloyBounds(String scope, int steps, int bitWidth, boolean overflowExcluded) {
    this.scope = scope;
    this.steps = steps;
    this.bitWidth = bitWidth;
    this.overflowExcluded = overflowExcluded;
  }

  /** Returns the command's scope in Alloy's words, such as {@code 3 but exactly 2 Node}. */
  public String scope() {
    return scope;
  }

  /** Returns the length of the longest trace considered, or 0 if the model is not temporal. */
  public int steps() {
    return steps;
  }

  public int bitWidth() {
    return bitWidth;
  }

  /** Tells whether instances in which an integer overflows were left out, or wrapped around. */
  public boolean overflowExcluded() {
    return overflowExcluded;
  }

  @Override
  public String toString() {
    return "scope "
        + scope
        + (steps > 0 ? "; up to " + steps + " steps" : "")
        + "; "
        + bitWidth
        + "-bit integers, overflow "
        + (overflowExcluded ? "excluded" : "wraps");
  }
}
