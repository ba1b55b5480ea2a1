package dev.lockstep.nvme.host;

/** A refusal or a wrong answer that ends a step. Callers of the updater see it as a result. */
final class StepFailure extends Exception {
  private static final long serialVersionUID = 1;

  StepFailure(String reason) {
    super(reason);
  }

  String reason() {
    return String.valueOf(getMessage());
  }
}
