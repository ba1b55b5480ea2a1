package dev.lockstep.conformance.internal.linux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.lockstep.conformance.internal.device.Regainable;
import dev.lockstep.conformance.internal.device.SignalShield;
import dev.lockstep.conformance.internal.outside.Children;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.outside.LogTail;
import dev.lockstep.conformance.tools.results.CannotAttachException;
import dev.lockstep.conformance.tools.results.DeviceLostException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs one device's tool and event commands, and none after a failure until it is regained. */
public final class Tools implements Regainable, AutoCloseable {
  private static final String SENT = "sent";
  private static final String RECEIVED = "received";
  private static final Duration TIME_TO_DIE = Duration.ofSeconds(2);
  private static final Duration TIME_FOR_HELP = Duration.ofSeconds(30);

  /** Above this, a kernel may be unable to map a buffer, and then gives one of these reasons. */
  private static final int SAFE_TRANSFER = 128 << 10;

  private static final Pattern TOO_LARGE =
      Pattern.compile("Invalid argument|Cannot allocate memory|Out of memory");

  private final LinuxSetup setup;
  private final Path folder;
  private final Children children;
  private @Nullable DeviceLostException loss;
  private @Nullable Late late;

  /** A process that has missed its limit, but may be in the middle of something. */
  private record Late(Process process, String who, Duration limit) {}

  /** What a tool left behind: its exit status, its standard error and its standard output. */
  public static final class Outcome {
    public final int exitStatus;
    public final String log;
    public final byte[] output;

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

  /** Makes a private folder. */
  public static Tools open(LinuxSetup setup) {
    try {
      return new Tools(setup, Files.createTempDirectory("lockstep-").toAbsolutePath());
    } catch (IOException e) {
      throw new CannotAttachException("cannot make a temporary folder: " + e);
    }
  }

  /**
   * Returns a tool's help text, which shows what its version can do. If it is of no use, this is
   * closed.
   *
   * @param option one that the text must list
   * @param release the package and its version, to ask the user for
   */
  public String help(List<String> command, String option, String release) {
    String tool = command.get(0);
    String trouble;
    try {
      Process process = start(forTool(command).redirectErrorStream(true));
      boolean ended = process.waitFor(TIME_FOR_HELP.toNanos(), NANOSECONDS);
      String text = new String(Files.readAllBytes(folder.resolve(RECEIVED)), UTF_8);
      if (ended && text.contains(option)) {
        return text;
      }
      trouble =
          SignalShield.whyNotStarted(ended ? process.exitValue() : 0, text)
              .map(why -> "cannot start '" + tool + "': " + why)
              .orElse("'" + String.join(" ", command) + "' does not list " + option);
    } catch (IOException e) {
      trouble = "cannot start '" + tool + "': " + e.getMessage();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      trouble = "the wait for " + tool + " was interrupted";
    }
    close();
    throw new CannotAttachException(
        trouble + "; install " + release + " or later, and put it on the PATH");
  }

  /** Returns the file in which a tool finds the data that {@link #run} was given. */
  public Path dataFile() {
    return folder.resolve(SENT);
  }

  /**
   * Runs a tool.
   *
   * @param length how many bytes it is to receive
   * @param answer finds the device's answer in the outcome, or nothing if the tool got none
   */
  public <T> T run(
      List<String> command,
      byte[] data,
      int length,
      Duration limit,
      Function<Outcome, Optional<T>> answer) {
    requireNoLoss();
    String request = String.join(" ", command);
    String tool = command.get(0);
    try {
      Files.write(dataFile(), data);
      Process process = start(forTool(command));
      LogTail log = LogTail.of(process.getErrorStream());
      int status = await(process, tool, request, limit, log);
      String text = log.text();
      Optional<T> found =
          answer.apply(new Outcome(status, text, Files.readAllBytes(folder.resolve(RECEIVED))));
      if (found.isPresent()) {
        return found.get();
      }
      // The tools follow a complaint with their whole help text.
      String complaint = text.replaceFirst("(?s)[^\\n]*Usage: .*", "");
      String what = whyNoAnswer(tool, status, complaint, Math.max(data.length, length));
      throw lose(what, request, limit, complaint);
    } catch (IOException e) {
      throw lose("cannot run " + tool + ": " + e.getMessage(), request, limit, "");
    }
  }

  /** Fails a request that the tool would not carry out as it is meant, without running it. */
  public DeviceLostException decline(String why, List<String> command, Duration limit) {
    requireNoLoss();
    return lose(why, String.join(" ", command), limit, "");
  }

  /** Runs the user's command for an event. */
  public void event(Enum<?> event, int port, Duration usual, Map<String, String> variables) {
    requireNoLoss();
    String name = EventNames.of(event);
    String command = setup.events().get(name);
    if (command == null) {
      throw new UnsupportedOperationException("This device does not offer " + name);
    }
    ProcessBuilder builder =
        new ProcessBuilder(SignalShield.program(List.of("/bin/sh", "-c", command)))
            .redirectErrorStream(true);
    builder.environment().putAll(variables);
    builder.environment().put("LOCKSTEP_EVENT", name);
    builder.environment().put("LOCKSTEP_PORT", Integer.toString(port));
    builder.environment().put("LOCKSTEP_DEVICE", setup.nodes().get(port).toString());
    String who = "the command for " + name;
    Duration limit = setup.limit().limit(usual);
    try {
      Process process = start(builder);
      LogTail log = LogTail.of(process.getInputStream());
      int status = await(process, who, command, limit, log);
      if (status != 0) {
        throw lose(who + " exited with status " + status, command, limit, log.lastLines());
      }
    } catch (IOException e) {
      throw lose("cannot run " + who + ": " + e.getMessage(), command, limit, "");
    }
  }

  @Override
  public void regain() {
    Late last = late;
    if (last != null) {
      try {
        Process process = last.process();
        if (!process.waitFor(setup.limit().grace(last.limit()).toNanos(), NANOSECONDS)) {
          children.endLatest(process);
          if (!process.waitFor(TIME_TO_DIE.toNanos(), NANOSECONDS)) {
            throw new IllegalStateException(last.who() + " is still running, and cannot be ended");
          }
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("the wait for " + last.who() + " was interrupted", e);
      }
    }
    late = null;
    loss = null;
  }

  @Override
  public void close() {
    children.close();
  }

  private ProcessBuilder forTool(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(SignalShield.tool(command));
    builder.environment().put("LC_ALL", "C");
    return builder.redirectOutput(folder.resolve(RECEIVED).toFile());
  }

  private static String whyNoAnswer(String tool, int status, String complaint, int size) {
    if (size > SAFE_TRANSFER && TOO_LARGE.matcher(complaint).find()) {
      return ("Lockstep asked for %d bytes in one command, which the kernel or %s refused to pass"
              + " on; the device is not at fault")
          .formatted(size, tool);
    }
    return status == 0
        ? "Lockstep cannot read an answer in what this version of " + tool + " prints"
        : tool + " got no answer from the device, and exited with status " + status;
  }

  private Process start(ProcessBuilder builder) throws IOException {
    builder.environment().putAll(setup.environment());
    return children.start(builder.redirectInput(new File("/dev/null")));
  }

  private int await(Process process, String who, String request, Duration limit, LogTail log) {
    try {
      if (process.waitFor(limit.toNanos(), NANOSECONDS)) {
        return process.exitValue();
      }
      late = new Late(process, who, limit);
      throw lose(who + " did not end within the time limit", request, limit, log.lastLines());
    } catch (InterruptedException e) {
      late = new Late(process, who, limit);
      String words = log.lastLines();
      Thread.currentThread().interrupt();
      throw lose("the wait for " + who + " was interrupted", request, limit, words);
    }
  }

  private void requireNoLoss() {
    if (loss != null) {
      throw loss;
    }
  }

  private DeviceLostException lose(String what, String request, Duration limit, String log) {
    loss = new DeviceLostException(what, limit, request, log);
    return loss;
  }

  private static void delete(Path folder) {
    for (Path path : List.of(folder.resolve(SENT), folder.resolve(RECEIVED), folder)) {
      path.toFile().delete();
    }
  }
}
