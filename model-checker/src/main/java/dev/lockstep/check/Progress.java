package dev.lockstep.check;

/** A sign of life from a check that is under way. */
public final class Progress {
  private final String name;
  private final long distinctStates;

  Progress(String name, long distinctStates) {
    this.name = name;
    this.distinctStates = distinctStates;
  }

  /** Returns the name of the model being checked. */
  public String name() {
    return name;
  }

  /** Returns the states found so far: 0 when a tool starts, and always 0 for Alloy. */
  public long distinctStates() {
    return distinctStates;
  }
}
