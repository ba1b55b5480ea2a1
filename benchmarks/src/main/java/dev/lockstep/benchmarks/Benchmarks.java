package dev.lockstep.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs groups of benchmarks from the repository's root, and prints their table in Markdown. */
public final class Benchmarks {
  private interface Group {
    List<Row> measure(Processes processes) throws Exception;
  }

  private Benchmarks() {}

  public static void main(String[] names) throws Exception {
    Map<String, Group> groups = new LinkedHashMap<>();
    groups.put("check", Checking::measure);
    groups.put("styles", Checking::measureStyles);
    groups.put("verify", Verifying::measure);
    groups.put("questions", Questions::measure);
    groups.put("quint", Quint::measure);
    groups.put("growth", Growth::measure);
    if (!groups.keySet().containsAll(List.of(names))) {
      System.err.println("The groups are " + String.join(", ", groups.keySet()) + ".");
      System.exit(2);
    }
    if (names.length > 0) {
      groups.keySet().retainAll(List.of(names));
    }
    Path scratch = Files.createTempDirectory(Path.of("target"), "benchmarks").toAbsolutePath();
    System.out.println("| Measure | Figure | Baseline | Ratio |\n|---|---|---|---|");
    try (Processes processes = new Processes(scratch)) {
      for (Group group : groups.values()) {
        group.measure(processes).forEach(System.out::println);
      }
    }
  }
}
