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

  /** Returns an error in a file or a name. */
  public static CheckerException input(String message) {
    return new CheckerException(message, true, false);
  }

  /** Returns a crash, a limit or any other reason that there is no verdict. */
  public static CheckerException failure(String message) {
    return new CheckerException(message, false, false);
  }

  /** Returns a failure that more memory would avoid. */
  public static CheckerException outOfMemory(String cause) {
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
