package dev.lockstep.nvme.reference;

import static dev.lockstep.nvme.reference.OpenOutcome.COMMIT_PARTIAL_IMAGE_WITH_JUNK;

import dev.lockstep.nvme.internal.BootInfo;
import dev.lockstep.nvme.internal.BootPartition;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The medium: both partitions, which one is active, and the write that may be paused in one. An
 * array of contents never changes, so a read need not copy it: a write puts another in its place.
 */
final class BootPartitions {
  private static final byte JUNK = (byte) 0xFF;

  private final Design design;
  private final byte[] blank;
  private final byte[][] contents;
  private BootPartition active = BootPartition.BP0;
  private Optional<PausedWrite> paused = Optional.empty();
  private SplittableRandom pausePoints;

  BootPartitions(Design design) {
    this.design = design;
    blank = new byte[design.partitionSize()];
    contents = new byte[][] {blank, blank};
    pausePoints = new SplittableRandom(design.seed());
  }

  BootInfo info(BootInfo.ReadStatus readStatus) {
    return new BootInfo(active, design.partitionSize(), readStatus);
  }

  /** Returns a partition as it stands, in any protection state, for reading only. */
  byte[] contents(BootPartition partition) {
    return contents[partition.id()]; // WP-14, UP-8, UP-11
  }

  void activate(BootPartition partition) {
    active = partition;
  }

  void write(BootPartition partition, DownloadedImage image) {
    contents[partition.id()] = overwritten(contents(partition), image);
  }

  /** Writes none, some or all of an image for a controller, and pauses there. */
  void startWrite(int port, BootPartition partition, DownloadedImage image) {
    byte[] whole = overwritten(contents(partition), image);
    byte[] torn = contents(partition).clone();
    System.arraycopy(whole, 0, torn, 0, nextPausePoint()); // UP-7, UP-8
    contents[partition.id()] = torn;
    paused = Optional.of(new PausedWrite(port, partition, whole));
  }

  boolean isBeingWritten() {
    return paused.isPresent();
  }

  void finishWrite() {
    PausedWrite write = endWrite();
    contents[write.partition.id()] = write.whole;
  }

  /** Leaves the paused write as far as it got. */
  void abandonWrite() {
    endWrite(); // UP-7
  }

  /** Abandons the paused write, if there is one and it is this controller's. */
  void interruptWriteOf(int port) {
    paused = paused.filter(write -> write.port != port); // UP-7
  }

  void factoryReset() {
    Arrays.fill(contents, blank);
    active = BootPartition.BP0;
    pausePoints = new SplittableRandom(design.seed());
  }

  private PausedWrite endWrite() {
    PausedWrite write = paused.orElseThrow(() -> new IllegalStateException("No commit is held"));
    paused = Optional.empty();
    return write;
  }

  private byte[] overwritten(byte[] old, DownloadedImage image) {
    if (image.isWhole()) {
      return image.copy();
    }
    byte[] written = old.clone();
    if (design.takes(COMMIT_PARTIAL_IMAGE_WITH_JUNK)) {
      Arrays.fill(written, JUNK); // OPEN-6
    }
    image.copyTo(written);
    return written;
  }

  private int nextPausePoint() {
    return switch (pausePoints.nextInt(4)) {
      case 0 -> 0;
      case 1 -> design.partitionSize();
      default -> pausePoints.nextInt(1, design.partitionSize());
    };
  }

  /** A write that has begun, with the contents that it leaves if it runs to its end. */
  private static final class PausedWrite {
    final int port;
    final BootPartition partition;
    final byte[] whole;

    PausedWrite(int port, BootPartition partition, byte[] whole) {
      this.port = port;
      this.partition = partition;
      this.whole = whole;
    }
  }
}
