package dev.lockstep.check.internal.process;

import static java.util.stream.Collectors.joining;

import dev.lockstep.check.CheckerException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How to start a JVM that works in a scratch folder, and ends when this one does.
 *
 * @param java the command, with any options of its own
 */
public record Jvm(String tool, List<String> java, List<Path> classPath) {
  public static final String ONE_CORE_COLLECTOR = "-XX:+UseSerialGC";

  private static final Pattern COLLECTOR =
      Pattern.compile("-XX:\\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC");
  private static final List<String> VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  private static final List<String> OPTIONS =
      List.of(
          "-XX:+ExitOnOutOfMemoryError",
          "-XX:-UsePerfData",
          "-Xss16m",
          "-Dfile.encoding=UTF-8",
          "-Dstdout.encoding=UTF-8",
          "-Duser.language=en",
          "-Djava.awt.headless=true",
          "-Djava.rmi.server.hostname=localhost");

  /** Returns the command up to the arguments of the main class, which is one of this module's. */
  List<String> command(Path folder, Class<?> main) throws IOException {
    List<String> command = new ArrayList<>(java);
    if (!java.contains(ONE_CORE_COLLECTOR)) {
      command.add("-XX:+UseParallelGC");
    }
    // A JVM refuses to start with two collectors.
    if (VARIABLES.stream()
        .anyMatch(name -> COLLECTOR.matcher(System.getenv().getOrDefault(name, "")).find())) {
      command.removeIf(COLLECTOR.asMatchPredicate());
    }
    command.addAll(OPTIONS);
    command.add("-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp")));
    command.add("-D" + ChildMain.PARENT + "=" + ProcessHandle.current().pid());
    command.add("-cp");
    command.add(
        ClassPath.join(Stream.concat(classPath.stream(), Stream.of(ClassPath.of(main))).toList()));
    command.add(main.getName());
    return command;
  }

  /** Explains an end that left no verdict. */
  public CheckerException crash(int status, String log) {
    if (log.contains("OutOfMemoryError")) {
      return CheckerException.outOfMemory(tool + " ran out of memory.");
    }
    if (log.contains("StackOverflowError")) {
      return CheckerException.failure(tool + " ran out of stack.");
    }
    String words =
        log.lines()
            .filter(
                line -> !line.isBlank() && !line.startsWith("\t") && !line.contains("Picked up "))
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
