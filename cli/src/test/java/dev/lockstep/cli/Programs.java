package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs other programs, and Lockstep in a JVM of its own. A missing program fails the test. */
final class Programs {
  private Programs() {}

  /** Returns the command that runs Lockstep from the classes under test. */
  static List<String> lockstep(Object... arguments) {
    return Stream.concat(
            Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Xss16m",
                "-cp",
                System.getProperty("java.class.path"),
                Lockstep.class.getName()),
            Arrays.stream(arguments))
        .map(Object::toString)
        .toList();
  }

  /** Runs a command to its end, keeping its streams in {@code folder}. */
  static Invocation run(Path folder, Map<String, String> environment, String input, List<?> command)
      throws IOException, InterruptedException {
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    ProcessBuilder builder =
        new ProcessBuilder(command.stream().map(Object::toString).toList())
            .redirectInput(Files.writeString(folder.resolve("in.txt"), input).toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("%s ends", command).isTrue();
    } finally {
      process.destroy();
    }
    return new Invocation(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  /** Runs a command that must succeed. */
  static void succeed(Path folder, Object... command) throws IOException, InterruptedException {
    Invocation run = run(folder, Map.of(), "", List.of(command));
    assertThat(run.code()).as("%s: %s", List.of(command), run).isZero();
  }
}
