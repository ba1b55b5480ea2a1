package dev.lockstep.nvme.host;

import static dev.lockstep.nvme.internal.FirmwareCommit.Action.ACTIVATE_BOOT_PARTITION;
import static dev.lockstep.nvme.internal.FirmwareCommit.Action.REPLACE_BOOT_PARTITION;

import dev.lockstep.nvme.host.UpdateResult.Outcome;
import dev.lockstep.nvme.host.UpdateResult.Protection;
import dev.lockstep.nvme.internal.BootPartition;
import dev.lockstep.nvme.internal.FirmwareCommit;
import dev.lockstep.nvme.internal.FirmwareDownload;
import dev.lockstep.nvme.internal.TransferLimits;
import java.util.Arrays;

/** The six steps of NVMe Base 8.1.3.2, on a controller whose abilities are known. */
record UpdateSequence(
    Controller controller, TransferLimits limits, PartitionReader reader, Mechanism mechanism) {

  private static final int LOCK_ATTEMPTS = 3;

  /** Makes an image the active one, and locks both partitions whatever happens. */
  UpdateResult run(BootPartition active, byte[] image) {
    BootPartition target = active.other();
    boolean alreadyActive;
    try {
      // A run that was interrupted after step 5 has left only step 6 to do.
      alreadyActive = reader.holds(active, image);
      if (!alreadyActive) {
        install(target, image);
      }
    } catch (StepFailure failure) {
      return lockAndReport(target, Outcome.FAILED, failure.reason());
    } catch (RuntimeException | Error thrown) {
      lockAfter(thrown, target);
      lockAfter(thrown, active);
      throw thrown;
    }
    return alreadyActive
        ? lockAndReport(active, Outcome.ALREADY_ACTIVE, active + " holds the image already")
        : lockAndReport(target, Outcome.UPDATED, target + " now holds the image and is active");
  }

  private void install(BootPartition target, byte[] image) throws StepFailure {
    endEarlierSequence(target.other()); // HOST-6
    download(image); // Step 1, HOST-1
    mechanism.unlock(target); // Step 2, HOST-2
    replace(target); // Steps 3 and 4
    verify(target, image); // Step 5, HOST-3; HOST-5, as the commit has completed
    activate(target); // Step 5
  }

  /**
   * Takes step 6 (HOST-4), and returns the result of the update. The other partition is locked too,
   * since a run that crashed may have left it unlocked.
   */
  private UpdateResult lockAndReport(BootPartition target, Outcome outcome, String detail) {
    UpdateResult result = new UpdateResult(outcome, Protection.LOCKED, detail);
    try {
      result = lockAndAmend(result, target);
    } catch (RuntimeException | Error thrown) {
      lockAfter(thrown, target.other());
      throw thrown;
    }
    return lockAndAmend(result, target.other());
  }

  /** Locks a partition, and adds a warning to the result unless the device confirms the lock. */
  private UpdateResult lockAndAmend(UpdateResult result, BootPartition partition) {
    try {
      if (lock(partition) == Protection.LOCKED) {
        return result;
      }
      String warning = "; no write protection is enabled, so " + partition + " stays writable";
      return new UpdateResult(result.outcome(), Protection.UNAVAILABLE, result.detail() + warning);
    } catch (StepFailure failure) {
      String warning = "; " + partition + " may still be writable: " + failure.reason();
      return new UpdateResult(result.outcome(), Protection.UNKNOWN, result.detail() + warning);
    }
  }

  /**
   * A host that crashed may have left pieces behind, and no command shows them. The controller
   * discards them at the first download after any commit, even a refused one. Naming the active
   * partition as active is the commit that changes nothing.
   */
  private void endEarlierSequence(BootPartition active) {
    controller.submit(new FirmwareCommit(ACTIVATE_BOOT_PARTITION, active).encode());
  }

  private void download(byte[] image) throws StepFailure {
    long preferred = Math.min(BootPartition.SIZE_UNIT, limits.maxTransfer());
    int pieceSize = (int) Math.max(1, preferred / limits.granularity()) * limits.granularity();
    int offset = 0;
    while (offset < image.length) {
      int length = Math.min(pieceSize, image.length - offset);
      byte[] piece = Arrays.copyOfRange(image, offset, offset + length);
      controller.require(
          "The download at byte " + offset,
          new FirmwareDownload(offset, length).encode().sending(piece));
      offset += length;
    }
  }

  private void replace(BootPartition target) throws StepFailure {
    controller.require(
        "The commit to " + target, new FirmwareCommit(REPLACE_BOOT_PARTITION, target).encode());
  }

  private void verify(BootPartition target, byte[] image) throws StepFailure {
    if (!reader.holds(target, image)) {
      throw new StepFailure(target + " differs from the image after the commit");
    }
  }

  private void activate(BootPartition target) throws StepFailure {
    controller.require(
        "Activating " + target, new FirmwareCommit(ACTIVATE_BOOT_PARTITION, target).encode());
    if (reader.info().active() != target) {
      throw new StepFailure(target + " is not active, although activating it succeeded");
    }
  }

  private void lockAfter(Throwable thrown, BootPartition partition) {
    try {
      lock(partition);
    } catch (StepFailure | RuntimeException failure) {
      if (!failure.equals(thrown)) {
        thrown.addSuppressed(failure);
      }
    }
  }

  /** Tries more than once, since one lost command must not leave a partition writable. */
  private Protection lock(BootPartition partition) throws StepFailure {
    for (int attempt = 1; ; attempt++) {
      try {
        return mechanism.lock(partition);
      } catch (StepFailure | RuntimeException failure) {
        if (attempt == LOCK_ATTEMPTS) {
          throw failure;
        }
      }
    }
  }
}
