package dev.lockstep.cli.internal.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.conformance.tools.Device;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The {@code --record} option of the commands that talk to a device. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class RecordOption {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description = "Write every exchange with the device to a file that audit can read.")
  private @Nullable Path file;

  boolean isGiven() {
    return file != null;
  }

  /** Attaches a device, and records it if asked to. A bad file is refused before that. */
  public Device<?> around(Supplier<Device<?>> way) {
    Path target = file;
    if (target == null) {
      return way.get();
    }
    PrintWriter out = open(target);
    Device<?> inner;
    try {
      inner = way.get();
    } catch (RuntimeException e) {
      out.close();
      throw e;
    }
    return inner.recordedTo(
        out,
        () -> {
          out.close();
          if (out.checkError()) {
            spec.commandLine().getErr().println("lockstep: could not write all of " + target);
          }
        });
  }

  private PrintWriter open(Path target) {
    try {
      if (Files.exists(target) && !isReplaceable(target)) {
        throw new ParameterException(
            spec.commandLine(), "--record replaces only a recording, and " + target + " is none");
      }
      return new PrintWriter(new FileOutputStream(target.toFile()), false, UTF_8);
    } catch (IOException e) {
      throw new ParameterException(spec.commandLine(), "cannot record to " + e.getMessage(), e);
    }
  }

  /** A slip of the hand must never send a recording to a device node, or over an image. */
  private static boolean isReplaceable(Path target) throws IOException {
    if (!Files.isRegularFile(target)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(target)) {
      String head = new String(in.readNBytes(Device.RECORDING_HEADER.length()), UTF_8);
      return head.isEmpty() || head.equals(Device.RECORDING_HEADER);
    }
  }
}
