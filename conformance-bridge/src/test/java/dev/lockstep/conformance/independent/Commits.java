package dev.lockstep.conformance.independent;

import dev.lockstep.nvme.AdminCommand;
import java.util.List;

/** Firmware Commit. An accepted action 6 leaves a write running, for the caller to end. */
final class Commits {
  private final NvmeBuild build;
  private final Locks locks;
  private final Downloads downloads;
  private final Partitions partitions;

  // History that only faults consult.
  private final boolean[] writableAtDownload = new boolean[2];
  private final byte[][] deferred = new byte[2][];
  private int lastWritten = -1;

  Commits(NvmeBuild build, Locks locks, Downloads downloads, Partitions partitions) {
    this.build = build;
    this.locks = locks;
    this.downloads = downloads;
    this.partitions = partitions;
  }

  int commit(int port, AdminCommand command) {
    int action = command.cdw(10) >> 3 & 7;
    int bp = command.cdw(10) >>> 31;
    int status =
        switch (action) {
          case 6 -> replace(port, bp);
          case 7 -> activate(port, bp);
          case 4, 5 ->
              action == 5 && build.has(NvmeFault.ACTION_5_ACCEPTED)
                  ? Status.SUCCESS
                  : Status.INVALID_FIELD; // UP-10
          default -> toSlot(port, action, bp);
        };
    downloads.afterCommit(port, action, status);
    return status;
  }

  void afterDownload(int port) {
    for (int bp = 0; bp < 2; bp++) {
      writableAtDownload[bp] = locks.writable(bp);
    }
    if (build.has(NvmeFault.DOWNLOAD_WRITES_THROUGH_TO_LAST_TARGET) && lastWritten >= 0) {
      writeIfPossible(port, lastWritten);
    }
  }

  void afterSetFeatures() {
    for (int bp = 0; bp < 2; bp++) {
      if (deferred[bp] != null && locks.writable(bp)) {
        partitions.store(bp, deferred[bp]);
        deferred[bp] = null;
      }
    }
  }

  private int replace(int port, int bp) {
    byte[] image = downloads.wholeImage(port);
    boolean writable =
        locks.writableThrough(port, bp)
            || build.has(NvmeFault.COMMIT_TRUSTS_STATE_AT_DOWNLOAD)
                && image != null
                && writableAtDownload[bp];
    if (!writable) {
      return prohibit(bp, image);
    }
    if (image == null) {
      if (downloads.spread(port) && build.takes(NvmePoint.SPREAD_SEQUENCE, "refused")) {
        return Status.INVALID_IMAGE;
      }
      if (build.takes(NvmePoint.BAD_IMAGE, "refused")) {
        return build.choices().pickCode(NvmePoint.BAD_IMAGE_STATUS);
      }
      image = downloads.salvage(port, partitions.contents(bp));
    }
    partitions.begin(port, bp, image);
    lastWritten = bp;
    if (build.has(NvmeFault.COMMIT_WRITES_EVERY_UNLOCKED_BP)) {
      writeIfPossible(port, 1 - bp);
    }
    if (build.has(NvmeFault.WRITING_BP0_MAKES_IT_ACTIVE) && bp == 0) {
      partitions.activate(bp);
    }
    return Status.SUCCESS;
  }

  private int prohibit(int bp, byte[] image) {
    if (image == null) {
      return build
          .choices()
          .among(NvmePoint.ERROR_ORDER, List.of(Status.WRITE_PROHIBITED, Status.INVALID_IMAGE));
    }
    if (build.has(NvmeFault.COMMIT_UNDER_LUPC_WRITES_FIRST_PAGE) && locks.state(bp) == Locks.LUPC) {
      partitions.storeFirstPage(bp, image);
    }
    deferred[bp] = build.has(NvmeFault.PROHIBITED_COMMIT_RUNS_AT_UNLOCK) ? image : null;
    return build.has(NvmeFault.COMMIT_TO_LOCKED_BP1_REPORTS_SUCCESS) && bp == 1
        ? Status.SUCCESS
        : Status.WRITE_PROHIBITED; // UP-4
  }

  private int activate(int port, int bp) {
    if (!locks.writable(bp) && build.takes(NvmePoint.ACTIVATE_LOCKED, "refused")) {
      return Status.WRITE_PROHIBITED;
    }
    if (!(build.has(NvmeFault.BP0_NEVER_ACTIVE_AGAIN) && bp == 0)) {
      partitions.activate(bp); // UP-5
    }
    if (build.has(NvmeFault.ACTIVATING_WRITES_THE_IMAGE)) {
      writeIfPossible(port, bp);
    }
    if (build.has(NvmeFault.ACTIVATING_A_WRITTEN_BP_LOCKS_IT)
        && partitions.isFresh(bp)
        && locks.writable(bp)) {
      locks.move(port, bp, Locks.LOCKED);
    }
    return Status.SUCCESS;
  }

  private int toSlot(int port, int action, int bp) {
    if (build.has(NvmeFault.ACTION_1_WRITES_A_BP) && action == 1) {
      writeIfPossible(port, bp);
    }
    return build.choices().pickCode(NvmePoint.SLOT_COMMIT_STATUS); // UP-10
  }

  private void writeIfPossible(int port, int bp) {
    byte[] image = downloads.wholeImage(port);
    if (image != null && locks.writable(bp)) {
      partitions.store(bp, image);
    }
  }
}
