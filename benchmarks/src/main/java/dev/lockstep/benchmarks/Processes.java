package dev.lockstep.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Times whole processes. One that ends wrongly ends the benchmark, as its time means nothing. */
final class Processes implements AutoCloseable {

  /** How long a process took, and its standard output. */
  record Run(double seconds, String output) {}

  private final Path scratch;

  /** Takes over a folder, which it removes when it is closed. */
  Processes(Path scratch) {
    this.scratch = scratch;
  }

  /** Returns a new, empty folder. */
  Path folder() throws IOException {
    return Files.createTempDirectory(scratch, "run");
  }

  static List<Object> lockstep(Object... arguments) {
    return Stream.concat(Stream.of("./lockstep"), Arrays.stream(arguments)).toList();
  }

  /** Returns the command for a JVM with the parallel collector and this class path. */
  static List<Object> java(Object... arguments) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String classes = System.getProperty("java.class.path");
    return Stream.concat(
            Stream.of(java, "-XX:+UseParallelGC", "-Xss16m", "-cp", classes),
            Arrays.stream(arguments))
        .toList();
  }

  /** Runs a command that must succeed, with an empty cache. */
  Run run(List<?> command) throws IOException, InterruptedException {
    return run(command, folder(), List.of(0));
  }

  Run run(List<?> command, Path cache, List<Integer> codes)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile(scratch, "out", ".txt");
    Path err = Files.createTempFile(scratch, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command.stream().map(Object::toString).toList())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().put("LOCKSTEP_CACHE", cache.toString());
    long start = System.nanoTime();
    int code = builder.start().waitFor();
    Run run = new Run((System.nanoTime() - start) / 1e9, Files.readString(out));
    if (!codes.contains(code)) {
      throw new IOException(
          command + " exited with " + code + ":\n" + run.output() + Files.readString(err));
    }
    return run;
  }

  /** Runs the commands in turn, seven times over, and returns the median seconds of each. */
  double[] medians(List<List<?>> commands) throws IOException, InterruptedException {
    double[][] seconds = new double[commands.size()][7];
    for (int round = 0; round < 7; round++) {
      for (int i = 0; i < commands.size(); i++) {
        seconds[i][round] = run(commands.get(i)).seconds();
      }
    }
    return Arrays.stream(seconds).mapToDouble(Processes::median).toArray();
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(scratch)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
