package dev.lockstep.benchmarks;

import dev.lockstep.check.Checker;
import dev.lockstep.check.Model;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.Conformance;
import dev.lockstep.conformance.Driver;
import dev.lockstep.conformance.Report;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;

/** The model Dials.tla, an implementation of it, and a process that captures or replays it. */
public final class Dials implements Driver {
  static final Model MODEL = Model.tla(Path.of("benchmarks/models/Dials.tla"));
  static final int TRANSITIONS_A_POSITION = 550_000;
  private static final Value DONE = Value.of("done");

  private final int[] ranges;
  private final int[] dials = new int[5];

  private Dials(int positions) {
    ranges = new int[] {positions, 10, 10, 10, 10};
  }

  /**
   * Takes a job and the positions of the first dial. "capture" gets the graph, "weigh" prints the
   * bytes that it holds for each transition, and "replay" runs the full suite.
   */
  public static void main(String[] arguments) {
    Model model = MODEL.withConstant("Positions", arguments[1]);
    int positions = Integer.parseInt(arguments[1]);
    long transitions =
        switch (arguments[0]) {
          case "capture" -> Checker.create().graph(model).transitions();
          case "weigh" -> weigh(model);
          default -> replay(model, positions);
        };
    if (transitions != (long) positions * TRANSITIONS_A_POSITION) {
      throw new IllegalStateException("There were " + transitions + " transitions");
    }
  }

  @Override
  public void restart() {
    Arrays.fill(dials, 0);
  }

  @Override
  public Value send(Value request) {
    int dial = request.field("dial").asInt() - 1;
    if (isProbe(request)) {
      return Value.of(dials[dial]);
    }
    dials[dial] = (dials[dial] + request.field("by").asInt()) % ranges[dial];
    return DONE;
  }

  @Override
  public boolean isProbe(Value request) {
    return !request.has("by");
  }

  private static long weigh(Model model) {
    Checker checker = Checker.create();
    checker.check(model);
    long before = heapInUse();
    StateGraph graph = checker.graph(model);
    long held = heapInUse() - before;
    // Reading the graph afterwards keeps it from being collected before.
    System.out.println((double) held / graph.transitions());
    return graph.transitions();
  }

  private static long replay(Model model, int positions) {
    Report report = Conformance.of(model, new Dials(positions)).run();
    if (report.verdict() != Report.Verdict.CONFORMS) {
      throw new IllegalStateException(report.toString());
    }
    return report.pairsCovered();
  }

  private static long heapInUse() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
