package dev.lockstep.check.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.internal.outcome.Decoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * A class of ours that does a job in a JVM and a folder of its own. This is the parent's side of
 * {@link ChildMain}.
 */
public record ChildJvm(Jvm jvm, Class<?> main) {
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
      scratch.write(files);
      Path log = folder.resolve("log");
      Process child =
          scratch.start(
              new ProcessBuilder(jvm.command(folder, main))
                  .redirectErrorStream(true)
                  .redirectOutput(log.toFile()));
      do {
        observe(folder.resolve(ChildMain.PROGRESS), supervisor);
      } while (!child.waitFor(250, TimeUnit.MILLISECONDS));
      Path report = folder.resolve(ChildMain.REPORT);
      if (child.exitValue() != 0 || !Files.exists(report)) {
        throw jvm.crash(child.exitValue(), new String(Files.readAllBytes(log), UTF_8));
      }
      collector.accept(folder);
      return new Decoder(Files.readAllBytes(report));
    } catch (IOException e) {
      throw CheckerException.failure("Could not run " + jvm.tool() + ": " + e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Supervisor.interrupted();
    }
  }

  static void observe(Path file, Supervisor supervisor) throws IOException {
    byte[] bytes = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
    Decoder counts = new Decoder(bytes.length == 3 * Long.BYTES ? bytes : new byte[3 * Long.BYTES]);
    supervisor.observe(counts.count(), counts.count(), counts.count());
  }
}
