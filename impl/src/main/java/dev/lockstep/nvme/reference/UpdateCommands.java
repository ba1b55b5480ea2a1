package dev.lockstep.nvme.reference;

import static dev.lockstep.nvme.internal.Status.BOOT_PARTITION_WRITE_PROHIBITED;
import static dev.lockstep.nvme.internal.Status.INVALID_FIELD_IN_COMMAND;
import static dev.lockstep.nvme.internal.Status.INVALID_FIRMWARE_IMAGE;
import static dev.lockstep.nvme.internal.Status.INVALID_FIRMWARE_SLOT;
import static dev.lockstep.nvme.internal.Status.OVERLAPPING_RANGE;
import static dev.lockstep.nvme.internal.Status.SUCCESS;
import static dev.lockstep.nvme.reference.OpenOutcome.ACCEPT_PIECES_IN_ANY_ORDER;
import static dev.lockstep.nvme.reference.OpenOutcome.COMMIT_PARTIAL_IMAGE;
import static dev.lockstep.nvme.reference.OpenOutcome.COMMIT_PARTIAL_IMAGE_WITH_JUNK;
import static dev.lockstep.nvme.reference.OpenOutcome.DROP_IMAGE_AT_COMMIT;
import static dev.lockstep.nvme.reference.OpenOutcome.JOIN_SPREAD_SEQUENCE;
import static dev.lockstep.nvme.reference.OpenOutcome.REFUSE_ACTIVATING_LOCKED_PARTITION;
import static dev.lockstep.nvme.reference.OpenOutcome.TREAT_SPREAD_SEQUENCE_AS_PARTIAL;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.internal.BootPartition;
import dev.lockstep.nvme.internal.FirmwareCommit;
import dev.lockstep.nvme.internal.FirmwareDownload;
import dev.lockstep.nvme.internal.Status;
import java.util.List;
import java.util.stream.Stream;

/** Firmware Image Download and Firmware Commit. Neither changes a protection state (UP-6). */
final class UpdateCommands {
  private final Design design;
  private final WriteProtection protection;
  private final BootPartitions partitions;
  private final List<DownloadedImage> images;

  UpdateCommands(Design design, WriteProtection protection, BootPartitions partitions) {
    this.design = design;
    this.protection = protection;
    this.partitions = partitions;
    int count = design.takes(JOIN_SPREAD_SEQUENCE) ? 1 : design.controllers(); // OPEN-9
    images =
        Stream.generate(() -> new DownloadedImage(design.partitionSize())).limit(count).toList();
  }

  Status download(int port, AdminCommand command) {
    FirmwareDownload piece = FirmwareDownload.decode(command);
    DownloadedImage image = imageOf(port);
    if (image.isCommitted() || (piece.offset() == 0 && image.lastPort() != port)) {
      image.discard(); // UP-9: after a commit, or when another controller starts afresh
    }
    if (command.nsid() != 0 || !isWellFormed(piece, command.data())) {
      return INVALID_FIELD_IN_COMMAND; // UP-2
    }
    if (piece.offset() != image.end() && !design.takes(ACCEPT_PIECES_IN_ANY_ORDER)) {
      return piece.offset() < image.end() ? OVERLAPPING_RANGE : INVALID_FIELD_IN_COMMAND; // OPEN-10
    }
    image.add(port, piece, command.data()); // UP-2
    return SUCCESS;
  }

  Status commit(int port, AdminCommand command) {
    FirmwareCommit commit = FirmwareCommit.decode(command);
    Status status = command.nsid() == 0 ? takeAction(port, commit) : INVALID_FIELD_IN_COMMAND;
    endSequence(port);
    return status;
  }

  /** Starts a commit with action 6, and returns Success if its write is now paused. */
  Status holdCommit(int port, AdminCommand command) {
    BootPartition target = FirmwareCommit.decode(command).partition();
    Status status = command.nsid() == 0 ? judgeReplacing(port, target) : INVALID_FIELD_IN_COMMAND;
    if (status == SUCCESS) {
      partitions.startWrite(port, target, imageOf(port));
    }
    endSequence(port);
    return status;
  }

  void reset(int port) {
    partitions.interruptWriteOf(port); // UP-7
    imageOf(port).discard(); // UP-9
  }

  private boolean isWellFormed(FirmwareDownload piece, byte[] data) {
    int granularity = design.limits().granularity();
    return design.canTransfer(piece.length(), data.length)
        && piece.end() <= design.partitionSize()
        && piece.offset() % granularity == 0
        // FWUG need not divide the size of a partition, so the last piece may be short.
        && (piece.length() % granularity == 0 || piece.end() == design.partitionSize());
  }

  private Status takeAction(int port, FirmwareCommit commit) {
    return switch (commit.action()) {
      case FIRMWARE_SLOT -> INVALID_FIRMWARE_SLOT; // UP-10: the only slot is read-only
      case RESERVED -> INVALID_FIELD_IN_COMMAND; // UP-10
      case REPLACE_BOOT_PARTITION -> replace(port, commit.partition());
      case ACTIVATE_BOOT_PARTITION -> activate(commit.partition());
    };
  }

  private Status replace(int port, BootPartition target) {
    Status status = judgeReplacing(port, target);
    if (status == SUCCESS) {
      partitions.write(target, imageOf(port)); // UP-3
    }
    return status;
  }

  private Status judgeReplacing(int port, BootPartition target) {
    if (!protection.allowsWriteTo(target)) {
      return BOOT_PARTITION_WRITE_PROHIBITED; // UP-4, WP-15
    }
    if (imageOf(port).isWhole()) {
      return SUCCESS;
    }
    if (hasPiecesElsewhere(port) && !design.takes(TREAT_SPREAD_SEQUENCE_AS_PARTIAL)) {
      return INVALID_FIRMWARE_IMAGE; // OPEN-9
    }
    return design.takes(COMMIT_PARTIAL_IMAGE) || design.takes(COMMIT_PARTIAL_IMAGE_WITH_JUNK)
        ? SUCCESS
        : INVALID_FIRMWARE_IMAGE; // OPEN-6
  }

  private Status activate(BootPartition target) {
    if (!protection.allowsWriteTo(target) && design.takes(REFUSE_ACTIVATING_LOCKED_PARTITION)) {
      return BOOT_PARTITION_WRITE_PROHIBITED; // OPEN-8
    }
    partitions.activate(target); // UP-5
    return SUCCESS;
  }

  private void endSequence(int port) {
    if (design.takes(DROP_IMAGE_AT_COMMIT)) {
      imageOf(port).discard(); // OPEN-7
    } else {
      imageOf(port).markCommitted(); // UP-9
    }
  }

  private boolean hasPiecesElsewhere(int port) {
    return images.stream().anyMatch(image -> !image.equals(imageOf(port)) && !image.isEmpty());
  }

  private DownloadedImage imageOf(int port) {
    return images.get(design.takes(JOIN_SPREAD_SEQUENCE) ? 0 : port);
  }
}
