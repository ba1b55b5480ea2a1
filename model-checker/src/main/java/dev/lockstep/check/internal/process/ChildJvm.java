package dev.lockstep.check.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.internal.outcome.Decoder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A tool in a JVM and a folder of its own. This is the parent's side of {@link ChildMain}.
 *
 * @param java the command that starts a JVM
 * @param libraries a class from each jar that the main class needs
 */
public record ChildJvm(String tool, List<String> java, Class<?> main, List<Class<?>> libraries) {
  public static final String ONE_CORE_COLLECTOR = "-XX:+UseSerialGC";

  private static final List<String> OPTIONS =
      List.of(
          "-XX:+ExitOnOutOfMemoryError",
          "-XX:-UsePerfData",
          "-Xss16m",
          "-Dfile.encoding=UTF-8",
          "-Duser.language=en",
          "-Djava.awt.headless=true",
          "-Djava.rmi.server.hostname=localhost");

  /**
   * Hands the child a job and some files, and returns its report.
   *
   * @param collector is shown the folder of a child that has reported, before that is removed
   */
  public Decoder run(
      byte[] job, Map<String, String> files, Supervisor supervisor, Consumer<Path> collector) {
    try (Scratch scratch = Scratch.create()) {
      Path folder = scratch.folder();
      Files.write(folder.resolve(ChildMain.JOB), job);
      for (Map.Entry<String, String> file : files.entrySet()) {
        Files.writeString(folder.resolve(file.getKey()), file.getValue());
      }
      Path log = folder.resolve("log");
      Process child =
          scratch.start(
              new ProcessBuilder(command(folder))
                  .redirectErrorStream(true)
                  .redirectOutput(log.toFile()));
      do {
        observe(folder.resolve(ChildMain.PROGRESS), supervisor);
      } while (!child.waitFor(250, TimeUnit.MILLISECONDS));
      Path report = folder.resolve(ChildMain.REPORT);
      if (child.exitValue() != 0 || !Files.exists(report)) {
        throw crash(child.exitValue(), new String(Files.readAllBytes(log), UTF_8));
      }
      collector.accept(folder);
      return new Decoder(Files.readAllBytes(report));
    } catch (IOException e) {
      throw CheckerException.failure("Could not run " + tool + ": " + e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Supervisor.interrupted();
    }
  }

  private List<String> command(Path folder) throws IOException {
    List<String> command = new ArrayList<>(java);
    if (!java.contains(ONE_CORE_COLLECTOR)) {
      command.add("-XX:+UseParallelGC");
    }
    command.addAll(OPTIONS);
    command.add("-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp")));
    command.add("-D" + ChildMain.PARENT + "=" + ProcessHandle.current().pid());
    command.add("-cp");
    command.add(
        Stream.concat(libraries.stream(), Stream.of(main))
            .map(type -> ClassPath.of(type).toString())
            .collect(joining(File.pathSeparator)));
    command.add(main.getName());
    return command;
  }

  private static void observe(Path file, Supervisor supervisor) throws IOException {
    byte[] bytes = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
    Decoder counts = new Decoder(bytes.length == 3 * Long.BYTES ? bytes : new byte[3 * Long.BYTES]);
    supervisor.observe(counts.count(), counts.count(), counts.count());
  }

  private CheckerException crash(int status, String log) {
    if (log.contains("OutOfMemoryError")) {
      return CheckerException.outOfMemory(tool + " ran out of memory.");
    }
    String words =
        log.lines()
            .filter(line -> !line.isBlank() && !line.startsWith("\t"))
            .limit(3)
            .collect(joining(" "));
    return CheckerException.failure(
        tool
            + " ended with status "
            + status
            + " and no verdict"
            + (words.isEmpty() ? "" : ": " + words));
  }
}
