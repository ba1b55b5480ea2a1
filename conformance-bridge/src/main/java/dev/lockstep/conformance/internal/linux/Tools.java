package dev.lockstep.conformance.internal.linux;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.lockstep.conformance.internal.outside.CannotAttachException;
import dev.lockstep.conformance.internal.outside.Children;
import dev.lockstep.conformance.internal.outside.DeviceLostException;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.outside.LogTail;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs one device's tool and event commands, and gives the device up at the first failure. */
final class Tools implements AutoCloseable {
  private static final String SENT = "sent";
  private static final String RECEIVED = "received";

  /** Ctrl-C reaches the children too, but they are needed to put the device back. */
  private static final String DEAF = "trap '' INT; ";

  private final LinuxSetup setup;
  private final Path folder;
  private final Children children;
  private @Nullable DeviceLostException loss;

  /** What a tool left behind: its exit status, its standard error and its standard output. */
  static final class Outcome {
    final int exitStatus;
    final String log;
    final byte[] output;

    Outcome(int exitStatus, String log, byte[] output) {
      this.exitStatus = exitStatus;
      this.log = log;
      this.output = output;
    }
  }

  private Tools(LinuxSetup setup, Path folder) {
    this.setup = setup;
    this.folder = folder;
    children = Children.create(() -> delete(folder));
  }

  /** Makes a private folder, and checks that {@code tool} can be started. */
  static Tools open(LinuxSetup setup, String tool, String itsPackage) {
    Tools tools;
    try {
      tools = new Tools(setup, Files.createTempDirectory("lockstep-").toAbsolutePath());
    } catch (IOException e) {
      throw new CannotAttachException("cannot make a temporary folder: " + e);
    }
    try {
      tools.children.start(
          new ProcessBuilder(tool, "--version")
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD));
      return tools;
    } catch (IOException e) {
      tools.close();
      throw new CannotAttachException(
          "cannot start '%s': %s; install %s, and put it on the PATH"
              .formatted(tool, e.getMessage(), itsPackage));
    }
  }

  /** Returns the file in which a tool finds the data that {@link #run} was given. */
  Path dataFile() {
    return folder.resolve(SENT);
  }

  /**
   * Runs a tool.
   *
   * @param answer finds the device's answer in the outcome, or nothing if the tool got none
   */
  <T> T run(List<String> command, byte[] data, Function<Outcome, Optional<T>> answer) {
    requireNoLoss();
    String request = String.join(" ", command);
    Path output = folder.resolve(RECEIVED);
    ProcessBuilder builder = new ProcessBuilder("/bin/sh", "-c", DEAF + "exec \"$@\"", "sh");
    builder.redirectOutput(output.toFile()).command().addAll(command);
    builder.environment().put("LC_ALL", "C");
    String tool = command.get(0);
    try {
      Files.write(dataFile(), data);
      Process process = start(builder);
      LogTail log = LogTail.of(process.getErrorStream());
      int status = await(process, tool, request, log);
      String what = tool + " got no answer from the device, and exited with status " + status;
      // The tools follow a complaint with their whole help text.
      String complaint = log.text().replaceFirst("(?s)[^\\n]*Usage: .*", "");
      return answer
          .apply(new Outcome(status, log.text(), Files.readAllBytes(output)))
          .orElseThrow(() -> lose(what, request, complaint));
    } catch (IOException e) {
      throw lose("cannot run " + tool + ": " + e.getMessage(), request, "");
    }
  }

  /** Runs the user's command for an event. */
  void event(Enum<?> event, int port, Map<String, String> variables) {
    requireNoLoss();
    String name = EventNames.of(event);
    String command = setup.events().get(name);
    if (command == null) {
      throw new UnsupportedOperationException("This device does not offer " + name);
    }
    ProcessBuilder builder =
        new ProcessBuilder("/bin/sh", "-c", DEAF + command).redirectErrorStream(true);
    builder.environment().putAll(variables);
    builder.environment().put("LOCKSTEP_EVENT", name);
    builder.environment().put("LOCKSTEP_PORT", Integer.toString(port));
    builder.environment().put("LOCKSTEP_DEVICE", setup.nodes().get(port).toString());
    String who = "the command for " + name;
    try {
      Process process = start(builder);
      LogTail log = LogTail.of(process.getInputStream());
      int status = await(process, who, command, log);
      if (status != 0) {
        throw lose(who + " exited with status " + status, command, log);
      }
    } catch (IOException e) {
      throw lose("cannot run " + who + ": " + e.getMessage(), command, "");
    }
  }

  @Override
  public void close() {
    children.close();
  }

  private Process start(ProcessBuilder builder) throws IOException {
    builder.environment().putAll(setup.environment());
    return children.start(builder.redirectInput(new File("/dev/null")));
  }

  private int await(Process process, String who, String request, LogTail log) {
    try {
      if (!process.waitFor(setup.limit().toNanos(), NANOSECONDS)) {
        throw lose(who + " did not end within the time limit", request, log);
      }
      return process.exitValue();
    } catch (InterruptedException e) {
      DeviceLostException lost = lose("the wait for " + who + " was interrupted", request, log);
      Thread.currentThread().interrupt();
      throw lost;
    }
  }

  private void requireNoLoss() {
    if (loss != null) {
      throw loss;
    }
  }

  private DeviceLostException lose(String what, String request, LogTail log) {
    close(); // The log ends only when the processes do.
    return lose(what, request, log.lastLines());
  }

  private DeviceLostException lose(String what, String request, String log) {
    close();
    loss = new DeviceLostException(what, setup.limit(), request, log);
    return loss;
  }

  private static void delete(Path folder) {
    for (Path path : List.of(folder.resolve(SENT), folder.resolve(RECEIVED), folder)) {
      path.toFile().delete();
    }
  }
}
