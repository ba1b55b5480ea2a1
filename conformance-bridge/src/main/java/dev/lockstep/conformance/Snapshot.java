package dev.lockstep.conformance;

import dev.lockstep.conformance.internal.device.SnapshotFile;
import java.io.IOException;
import java.nio.file.Path;

/** How a device was found, in a file that a test wrote before it changed anything. */
public final class Snapshot {
  private final Path file;
  private final SnapshotFile content;

  private Snapshot(Path file, SnapshotFile content) {
    this.file = file;
    this.content = content;
  }

  /**
   * Reads a file, for {@link Conformance#restore}.
   *
   * @throws IOException if it cannot be read, is damaged, or is no snapshot
   */
  public static Snapshot read(Path file) throws IOException {
    return new Snapshot(file, SnapshotFile.read(file));
  }

  /** Returns the family of its device: "nvme", "namespace" or "tape". */
  public String device() {
    return content.device();
  }

  Path file() {
    return file;
  }

  SnapshotFile content() {
    return content;
  }
}
