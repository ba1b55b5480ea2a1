package dev.lockstep.check.internal.tlc.external;

import static java.util.Objects.requireNonNull;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Value;
import dev.lockstep.check.internal.graph.FingerprintTable;
import dev.lockstep.check.internal.graph.GraphBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Builds the graph from TLC's {@code -dump dot}. That shows a state only when it is new, so under a
 * VIEW it lacks most values of {@code step}. An action constraint therefore prints the value for
 * each transition, and one worker keeps the two in the same order.
 */
final class DotGraph {
  /** The module that extends the author's with that constraint. */
  static final String MODULE = "LockstepGraph";

  static final String CONSTRAINT = "LockstepPrintsStep";

  private static final String TAG = "\"<<\\\"lockstep:step\\\", ";
  private static final Pattern NODE =
      Pattern.compile("(-?\\d+) \\[label=\"((?:[^\"\\\\]++|\\\\.)*+)\"(,style = filled\\])?");
  private static final Pattern EDGE = Pattern.compile("(-?\\d+) -> (-?\\d+) \\[label=\"([^\"(]*)");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");

  private final GraphBuilder graph;
  private final GraphBuilder.Share share;
  private final FingerprintTable numbers = new FingerprintTable(Integer.MAX_VALUE);
  private final Map<String, Integer> offsets = new HashMap<>();
  private int states;
  private int source = -1;

  private DotGraph(Collection<String> variables) {
    graph =
        new GraphBuilder(
            variables,
            () -> {
              throw CheckerException.outOfMemory("It does not fit in half of the heap.");
            });
    share = graph.newShare();
  }

  static String moduleText(String root) {
    return """
        ---- MODULE %s ----
        EXTENDS %s
        LockstepTlc == INSTANCE TLC
        %s == LockstepTlc!PrintT(LockstepTlc!ToString(<<"lockstep:step", step'>>))
        ====
        """
        .formatted(MODULE, root, CONSTRAINT);
  }

  /** Tells whether a printed line is the constraint's, and not the author's. */
  static boolean isLabel(String line) {
    return line.startsWith(TAG);
  }

  /**
   * Writes a {@link GraphFile}, or throws if the dump and the labels do not account for each other.
   */
  static void convert(Path dump, Path printed, long distinctStates, Path target)
      throws IOException {
    try (Stream<String> lines = Files.lines(dump);
        Stream<String> output = Files.lines(printed)) {
      Iterator<String> labels = output.filter(DotGraph::isLabel).iterator();
      DotGraph built = null;
      for (Iterator<String> rest = lines.iterator(); rest.hasNext(); ) {
        String line = rest.next();
        Matcher node = NODE.matcher(line);
        Matcher edge = EDGE.matcher(line);
        if (node.lookingAt()) {
          Map<String, String> variables = ValueParser.variables(unescape(node.group(2)));
          built = built == null ? new DotGraph(variables.keySet()) : built;
          built.addState(node, variables);
        } else if (built != null && edge.lookingAt()) {
          built.addEdge(edge, labels);
        }
      }
      if (built == null || (built.hasStep() && labels.hasNext())) {
        throw unreadable();
      }
      built.graph.write(target, distinctStates);
    }
  }

  private void addState(Matcher node, Map<String, String> variables) {
    int number = number(node.group(1));
    if (!variables.keySet().containsAll(graph.columns())) {
      throw unreadable();
    }
    share.addState(
        number,
        column ->
            offset(requireNonNull(variables.get(graph.columns().get(column))), ValueParser::value));
    if (node.group(3) != null) {
      graph.addInitial(number);
    }
  }

  private void addEdge(Matcher edge, Iterator<String> labels) {
    int from = number(edge.group(1));
    if (from != source) {
      source = from;
      share.leave(from);
    }
    if (hasStep() && !labels.hasNext()) {
      throw unreadable();
    }
    int label =
        hasStep()
            ? offset(
                labels.next(),
                line -> ValueParser.value(ValueParser.value(line).asString()).elements().get(1))
            : graph.offsetOf(Value.of(edge.group(3)));
    share.addEdge(label, number(edge.group(2)));
  }

  private boolean hasStep() {
    return graph.columns().contains(GraphBuilder.STEP);
  }

  private int number(String fingerprint) {
    return numbers.computeIfAbsent(Long.parseLong(fingerprint), () -> states++);
  }

  private int offset(String text, Function<String, Value> parser) {
    return offsets.computeIfAbsent(text, unused -> graph.offsetOf(parser.apply(text)));
  }

  private static String unescape(String label) {
    return ESCAPE
        .matcher(label)
        .replaceAll(
            escape ->
                escape.group(1).equals("n") ? "\n" : Matcher.quoteReplacement(escape.group(1)));
  }

  private static CheckerException unreadable() {
    return CheckerException.failure("The state graph that this TLC wrote cannot be read");
  }
}
