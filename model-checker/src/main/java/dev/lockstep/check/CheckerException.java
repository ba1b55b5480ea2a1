package dev.lockstep.check;

/** Thrown when a graph, a list of instances or a record of models cannot be had. */
public final class CheckerException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean badInput;
  private final boolean outOfMemory;

  private CheckerException(String message, boolean badInput, boolean outOfMemory) {
    super(message);
    this.badInput = badInput;
    this.outOfMemory = outOfMemory;
  }

  static CheckerException input(String message) {
    return new CheckerException(message, true, false);
  }

  static CheckerException failure(String message) {
    return new CheckerException(message, false, false);
  }

  static CheckerException outOfMemory(String cause) {
    return new CheckerException(
        cause + " Shrink the model, or raise the limit as in JAVA_TOOL_OPTIONS=-Xmx8g",
        false,
        true);
  }

  boolean isOutOfMemory() {
    return outOfMemory;
  }

  /** Tells whether a file or a name is at fault, rather than a crash, a limit or a violation. */
  public boolean badInput() {
    return badInput;
  }
}
