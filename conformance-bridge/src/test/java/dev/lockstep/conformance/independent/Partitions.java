package dev.lockstep.conformance.independent;

import java.util.Arrays;

/** The contents of both partitions. Stored arrays never change, so they can be shared. */
final class Partitions {
  private static final byte[] BLANK = new byte[NvmeBuild.PARTITION];

  private record Write(int port, int bp, byte[] image) {}

  private final NvmeBuild build;
  private final byte[][] contents = {BLANK, BLANK};
  private int active;
  private Write running;

  // History that only faults consult.
  private final byte[][] atPowerOn = {BLANK, BLANK};
  private final int[] writes = new int[2];
  private boolean justPowerCycled;

  Partitions(NvmeBuild build) {
    this.build = build;
  }

  int active() {
    return active;
  }

  void activate(int bp) {
    active = bp;
  }

  byte[] contents(int bp) {
    return contents[bp];
  }

  void store(int bp, byte[] image) {
    contents[bp] = image;
  }

  /** Returns whether the partition was written since the power came on. */
  boolean isFresh(int bp) {
    return contents[bp] != atPowerOn[bp];
  }

  byte[] read(int bp, int from, int to) {
    if (running == null || running.bp() != bp) {
      return Arrays.copyOfRange(contents[bp], from, to);
    }
    return build.has(NvmeFault.READ_DURING_COMMIT_SEES_ERASED_FLASH)
        ? erased(to - from)
        : mixture(NvmePoint.READ_DURING_COMMIT, from, to); // UP-8
  }

  void begin(int port, int bp, byte[] image) {
    running = new Write(port, bp, image);
  }

  boolean isWriting() {
    return running != null;
  }

  boolean isWritingFor(int port) {
    return running != null && running.port() == port;
  }

  void finish() {
    int bp = running.bp();
    byte[] image = running.image();
    if (++writes[bp] > 1 && build.has(NvmeFault.REWRITE_MISSES_LAST_DWORD)) {
      image = image.clone();
      System.arraycopy(contents[bp], image.length - 4, image, image.length - 4, 4);
    }
    boolean misdirected =
        build.has(NvmeFault.FIRST_COMMIT_AFTER_POWER_CYCLE_HITS_BP0) && justPowerCycled;
    contents[misdirected ? 0 : bp] = image; // UP-3
    justPowerCycled = false;
    running = null;
  }

  void fail() {
    int bp = running.bp();
    interrupt();
    if (build.has(NvmeFault.INTERNAL_ERROR_LEAVES_ERASED_FLASH)) {
      contents[bp] = erased(NvmeBuild.PARTITION);
    }
  }

  void interrupt() {
    contents[running.bp()] = mixture(NvmePoint.INTERRUPTED_COMMIT, 0, NvmeBuild.PARTITION); // UP-7
    running = null;
  }

  /** Applies a power cycle, which contents and the active partition survive (UP-12). */
  void powerCycle(Locks locks) {
    if (running != null) {
      if (build.has(NvmeFault.POWER_LOSS_TEARS_THE_OTHER_BP)) {
        storeFirstPage(1 - running.bp(), running.image());
      }
      interrupt();
    }
    for (int bp = 0; bp < 2; bp++) {
      if (build.has(NvmeFault.COMMIT_VOLATILE_UNTIL_LOCKED) && locks.writable(bp)) {
        contents[bp] = atPowerOn[bp];
      }
    }
    active = build.has(NvmeFault.ACTIVE_BP_LOST_AT_POWER_CYCLE) ? 0 : active;
    justPowerCycled = true;
    locks.powerCycle(this);
    System.arraycopy(contents, 0, atPowerOn, 0, 2);
  }

  void storeFirstPage(int bp, byte[] image) {
    contents[bp] = contents[bp].clone();
    System.arraycopy(image, 0, contents[bp], 0, NvmeBuild.PAGE);
  }

  private byte[] mixture(NvmePoint point, int from, int to) {
    byte[] bytes = Arrays.copyOfRange(contents[running.bp()], from, to);
    int length = bytes.length;
    if (length == 0) {
      return bytes;
    }
    int cut = build.choices().generator().nextInt(length);
    byte[] image = running.image();
    switch (build.choices().pick(point)) {
      case "new" -> System.arraycopy(image, from, bytes, 0, length);
      case "new-head" -> System.arraycopy(image, from, bytes, 0, cut);
      case "new-tail" -> System.arraycopy(image, from + cut, bytes, cut, length - cut);
      case "one-byte" -> bytes[cut] = image[from + cut];
      case "stripes" -> {
        int width = 1 + (cut >> 4 >> cut % 16);
        for (int at = 0; at < length; at += 2 * width) {
          System.arraycopy(image, from + at, bytes, at, Math.min(width, length - at));
        }
      }
      default -> {}
    }
    return bytes;
  }

  private static byte[] erased(int length) {
    byte[] bytes = new byte[length];
    Arrays.fill(bytes, (byte) 0xFF);
    return bytes;
  }
}
