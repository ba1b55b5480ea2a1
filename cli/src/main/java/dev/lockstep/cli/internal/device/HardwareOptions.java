package dev.lockstep.cli.internal.device;

import dev.lockstep.cli.internal.output.ShellWords;
import dev.lockstep.conformance.Conformance;
import dev.lockstep.conformance.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for real hardware: its snapshot, its images, and the caps on what a run costs. */
public final class HardwareOptions {
  private static final long LARGEST_IMAGE = 256 << 20;

  @Option(
      names = "--snapshot",
      paramLabel = "FILE",
      description = "Where to keep how the device was found (default: in the user's state folder).")
  private @Nullable Path snapshot;

  @Option(
      names = "--image",
      paramLabel = "FILE",
      description = "An image that the drive accepts for a Boot Partition. It may be given twice.")
  private List<Path> images = new ArrayList<>();

  @Option(
      names = "--max-power-cycles",
      paramLabel = "N",
      description = "Cycle the power at most this often (default: 25 in the gentle suite).")
  private @Nullable Long powerCycles;

  @Option(
      names = "--max-rewrites",
      paramLabel = "N",
      description = "The same for writing a Boot Partition (default: 50 in the gentle suite).")
  private @Nullable Long rewrites;

  @Option(
      names = "--max-loads",
      paramLabel = "N",
      description = "The same for loading a cartridge (default: 50 in the gentle suite).")
  private @Nullable Long loads;

  /**
   * Returns a test with these options.
   *
   * @throws IllegalArgumentException if one of them cannot be used
   */
  public Conformance applyTo(Conformance test, DeviceOptions device) {
    Conformance chosen = device.timeout().map(test::withPatience).orElse(test);
    if (snapshot != null) {
      requireReplaceable(snapshot);
      chosen = chosen.withSnapshot(snapshot);
    }
    if (!images.isEmpty()) {
      chosen = chosen.withImages(images.stream().map(HardwareOptions::read).toArray(byte[][]::new));
    }
    chosen = powerCycles == null ? chosen : chosen.withPowerCycleLimit(powerCycles);
    chosen = rewrites == null ? chosen : chosen.withRewriteLimit(rewrites);
    return loads == null ? chosen : chosen.withLoadLimit(loads);
  }

  /** Returns the arguments that a replay needs to send the same bytes, each after a space. */
  public String arguments() {
    return images.stream()
        .map(image -> " --image " + ShellWords.quote(image.toString()))
        .collect(Collectors.joining());
  }

  /** A slip of the hand must never send a snapshot to a device node, or over an image. */
  private static void requireReplaceable(Path file) {
    try {
      if (Files.exists(file) && !(Files.isRegularFile(file) && Files.size(file) == 0)) {
        Snapshot.read(file);
      }
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "--snapshot will not replace " + file + ": " + e.getMessage(), e);
    }
  }

  private static byte[] read(Path image) {
    try {
      if (!Files.isRegularFile(image) || Files.size(image) > LARGEST_IMAGE) {
        throw new IOException(
            Files.exists(image) ? "it is not a file of at most 256 MiB" : "there is no such file");
      }
      return Files.readAllBytes(image);
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read " + image + ": " + e.getMessage(), e);
    }
  }
}
