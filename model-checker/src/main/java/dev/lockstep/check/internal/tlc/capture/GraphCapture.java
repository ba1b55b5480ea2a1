package dev.lockstep.check.internal.tlc.capture;

import dev.lockstep.check.internal.graph.FingerprintTable;
import dev.lockstep.check.internal.graph.GraphBuilder;
import dev.lockstep.check.internal.process.ChildMain;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tlc2.tool.Action;
import tlc2.tool.TLCState;
import tlc2.tool.impl.FastTool;
import tlc2.value.IValue;
import tlc2.value.impl.StringValue;
import util.UniqueString;

/** Collects the graph from the bundled TLC's workers, as they search. */
public final class GraphCapture {
  private final SeenStates seen;
  private final GraphBuilder graph;
  private final List<UniqueString> columns;
  private final @Nullable UniqueString step;
  private final FingerprintTable offsets = new FingerprintTable(Integer.MAX_VALUE);

  @SuppressWarnings("ThreadLocalUsage") // A JVM has one capture.
  private final ThreadLocal<Collector> collector = ThreadLocal.withInitial(Collector::new);

  public GraphCapture(FastTool tool, SeenStates seen) {
    this.seen = seen;
    graph =
        new GraphBuilder(
            Arrays.stream(tool.getSpecProcessor().getVariablesNodes())
                .map(variable -> variable.getName().toString())
                .toList(),
            ChildMain::endOutOfMemory);
    columns = graph.columns().stream().map(UniqueString::of).toList();
    step = graph.columns().contains(GraphBuilder.STEP) ? UniqueString.of(GraphBuilder.STEP) : null;
  }

  public void addInitial(TLCState state) {
    graph.addInitial(seen.latestNumber());
    collector.get().addState(seen.latestNumber(), state);
  }

  /** Adds a transition to the state that this thread has just put among those seen. */
  @SuppressWarnings("ReferenceEquality") // A worker passes one object for all edges of a state.
  public void addTransition(TLCState from, TLCState to, boolean isNew, Action action) {
    Collector own = collector.get();
    int target = seen.latestNumber();
    if (own.from != from) {
      own.from = from;
      own.share.leave(seen.numberOf(from.fingerPrint()));
    }
    if (isNew) {
      own.addState(target, to);
    }
    own.share.addEdge(
        offsetOf(step != null ? to.lookup(step) : new StringValue(action.getName())), target);
  }

  /** Writes the graph of a finished search. */
  public void write(Path file, long distinctStates) throws IOException {
    graph.write(file, distinctStates);
  }

  /** A value is converted only if it is new. */
  private int offsetOf(IValue value) {
    return offsets.computeIfAbsent(
        Fingerprints.of(value), () -> graph.offsetOf(TlcValues.value(value)));
  }

  /** One worker's part. */
  private final class Collector {
    private final GraphBuilder.Share share = graph.newShare();
    private @Nullable TLCState from;

    void addState(int number, TLCState state) {
      share.addState(number, column -> offsetOf(state.lookup(columns.get(column))));
    }
  }
}
