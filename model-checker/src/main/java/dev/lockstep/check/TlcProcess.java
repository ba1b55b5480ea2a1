package dev.lockstep.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import tlc2.TLCGlobals;

/**
 * Runs {@link TlcMain} in a JVM of its own, because TLC keeps static state from run to run.
 *
 * @param java the command that starts a JVM
 * @param soloTransitions how many transitions the first worker takes before the others join it
 */
record TlcProcess(List<String> java, int workers, int soloTransitions) {
  static final String PROGRESS = "progress";
  static final String PARENT = "lockstep.parent";

  private static final List<String> OPTIONS =
      List.of(
          "-XX:+UseParallelGC",
          "-XX:+ExitOnOutOfMemoryError",
          "-XX:-UsePerfData",
          "-Xss16m",
          "-Dfile.encoding=UTF-8",
          "-Duser.language=en",
          "-Djava.awt.headless=true",
          "-Djava.rmi.server.hostname=localhost");

  static TlcProcess standard() {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return new TlcProcess(
        List.of(java.toString()), Runtime.getRuntime().availableProcessors(), 100_000);
  }

  TlcProcess withOneWorker() {
    return new TlcProcess(java, 1, soloTransitions);
  }

  /** Returns a process that trades peak speed for a quick start, and keeps to one core. */
  TlcProcess forSmallModel() {
    return new TlcProcess(
        Stream.concat(
                java.stream(), Stream.of("-XX:TieredStopAtLevel=1", "-XX:ParallelGCThreads=1"))
            .toList(),
        1,
        soloTransitions);
  }

  TlcReport run(TlaSources sources, boolean capture, boolean ignoreView, LongConsumer progress) {
    try (Scratch scratch = Scratch.create()) {
      Path folder = scratch.folder();
      sources.copyTo(folder);
      List<String> command = new ArrayList<>(java);
      command.addAll(OPTIONS);
      command.add("-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp")));
      command.add("-D" + PARENT + "=" + ProcessHandle.current().pid());
      command.add("-cp");
      command.add(
          ClassPath.of(TlcProcess.class) + File.pathSeparator + ClassPath.of(TLCGlobals.class));
      Stream.of(
              TlcMain.class.getName(),
              sources.root(),
              workers,
              soloTransitions,
              capture,
              ignoreView)
          .forEach(argument -> command.add(argument.toString()));
      Path log = folder.resolve("log");
      Process child =
          scratch.start(
              new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()));
      do {
        progress.accept(statesSoFar(folder.resolve(PROGRESS)));
      } while (!child.waitFor(250, TimeUnit.MILLISECONDS));
      Path report = folder.resolve(TlcReport.FILE);
      if (child.exitValue() != 0 || !Files.exists(report)) {
        throw crash(child.exitValue(), new String(Files.readAllBytes(log), UTF_8));
      }
      return TlcReport.read(new Decoder(Files.readAllBytes(report)));
    } catch (IOException e) {
      throw CheckerException.failure("Could not run TLC: " + e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw CheckerException.failure("Interrupted before TLC reached a verdict");
    }
  }

  private static long statesSoFar(Path file) throws IOException {
    byte[] count = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
    return count.length == Long.BYTES ? ByteBuffer.wrap(count).getLong() : 0;
  }

  private static CheckerException crash(int status, String log) {
    if (log.contains("OutOfMemoryError")) {
      return CheckerException.failure(
          "TLC ran out of memory. Shrink the model, or raise the limit as in JAVA_TOOL_OPTIONS=-Xmx8g");
    }
    String words =
        log.lines()
            .filter(line -> !line.isBlank() && !line.startsWith("\t"))
            .limit(3)
            .collect(joining(" "));
    return CheckerException.failure(
        "TLC ended with status "
            + status
            + " and no verdict"
            + (words.isEmpty() ? "" : ": " + words));
  }
}
