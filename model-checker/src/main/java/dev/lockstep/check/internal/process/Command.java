package dev.lockstep.check.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Someone else's Java program, run by its command line in a scratch folder that lasts until this is
 * closed.
 */
public final class Command implements AutoCloseable {
  private final Jvm jvm;
  private final Scratch scratch;

  public Command(Jvm jvm, Map<String, String> files) throws IOException {
    this.jvm = jvm;
    scratch = Scratch.create();
    scratch.write(files);
  }

  public Path folder() {
    return scratch.folder();
  }

  /**
   * Runs the program to its end, and returns its exit status. It works in this JVM's folder, where
   * its user's relative paths lead.
   *
   * @param words the main class, and then its arguments
   * @param reader is given each line of output
   * @param supervision is called now and then, and throws to end the program
   */
  public int run(List<String> words, Consumer<String> reader, Runnable supervision)
      throws IOException {
    // In a home of its own, TLC finds that it must send no statistics.
    Path settings = Files.createDirectories(folder().resolve("home/.tlaplus"));
    Files.writeString(settings.resolve("esc.txt"), "NO_STATISTICS\n");
    List<String> command = jvm.command(folder(), CommandMain.class);
    command.add(1, "-Duser.home=" + settings.getParent());
    command.addAll(words);
    Path log = Files.createFile(folder().resolve("log"));
    Process child =
        scratch.start(
            new ProcessBuilder(command)
                .directory(Path.of("").toAbsolutePath().toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile()));
    try (InputStream output = Files.newInputStream(log)) {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      for (boolean ended = false; !ended; ) {
        supervision.run();
        ended = child.waitFor(250, TimeUnit.MILLISECONDS);
        readLines(output, line, reader);
      }
      reader.accept(line.toString(UTF_8));
      return child.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Supervisor.interrupted();
    }
  }

  /** Reads what there is so far, and keeps an unfinished line for the next time. */
  private static void readLines(
      InputStream output, ByteArrayOutputStream line, Consumer<String> reader) throws IOException {
    for (byte next : output.readNBytes(output.available())) {
      if (next == '\n') {
        reader.accept(line.toString(UTF_8));
        line.reset();
      } else if (next != '\r') {
        line.write(next);
      }
    }
  }

  @Override
  public void close() {
    scratch.close();
  }
}
