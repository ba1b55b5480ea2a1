package dev.lockstep.check;

/** Thrown when a graph, a list of instances or a record of models cannot be had. */
public final class CheckerException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean badInput;

  private CheckerException(String message, boolean badInput) {
    super(message);
    this.badInput = badInput;
  }

  static CheckerException input(String message) {
    return new CheckerException(message, true);
  }

  static CheckerException failure(String message) {
    return new CheckerException(message, false);
  }

  /** Tells whether a file or a name is at fault, rather than a crash, a limit or a violation. */
  public boolean badInput() {
    return badInput;
  }
}
