package dev.lockstep.nvme.host;

/**
 * How an update ended.
 *
 * @param outcome what became of the image
 * @param protection the state in which the two partitions were left
 * @param detail what happened, for people to read
 */
public record UpdateResult(Outcome outcome, Protection protection, String detail) {

  /** What became of the image. */
  public enum Outcome {
    /** It was written to the inactive partition, read back, and made active. */
    UPDATED,
    /** The active partition held it already, so nothing was written. */
    ALREADY_ACTIVE,
    /** A step was refused, or its answer was wrong. It is safe to run the update again. */
    FAILED
  }

  /** The state in which the two partitions were left. */
  public enum Protection {
    /** The device confirmed that each is Write Locked, or Write Locked Until Power Cycle. */
    LOCKED,
    /** They are writable, because the device has no write protection mechanism in force. */
    UNAVAILABLE,
    /** One may be writable: locking failed, or the update failed before it could try. */
    UNKNOWN
  }

  /** Returns whether the image is active, and both partitions are locked if they can be. */
  public boolean succeeded() {
    return outcome != Outcome.FAILED && protection != Protection.UNKNOWN;
  }
}
