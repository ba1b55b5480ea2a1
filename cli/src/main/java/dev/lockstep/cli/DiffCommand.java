package dev.lockstep.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.ValueJson;
import dev.lockstep.cli.internal.device.ModelFileOptions;
import dev.lockstep.cli.internal.output.ExitCode;
import dev.lockstep.cli.internal.output.JunitXml;
import dev.lockstep.cli.internal.output.Output;
import dev.lockstep.cli.internal.output.ReportJson;
import dev.lockstep.conformance.tools.Specification;
import dev.lockstep.conformance.tools.results.Comparison;
import dev.lockstep.conformance.tools.text.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code lockstep diff}. */
@Command(
    name = "diff",
    description = {
      "Compares two drafts of a TLA+ specification.",
      "It prints a shortest trace that one allows and the other does not, each way, and then exits with 1."
    },
    footer = {
      "  lockstep diff old/Gate.tla new/Gate.tla",
      "  lockstep diff Gate.tla Gate2.tla --config Gate.cfg   One configuration for both"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class DiffCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "OLD", description = "A .tla or .cfg file.")
  private Path old;

  @Parameters(index = "1", paramLabel = "NEW", description = "The same of the later draft.")
  private Path later;

  @Mixin private final ModelFileOptions options = new ModelFileOptions();
  @Mixin private final Output output = new Output();
  @Mixin private final BackendOptions backend = new BackendOptions();

  @Override
  public Integer call() {
    Comparison result;
    try (Specification one = options.open(options.model(old), backend.checker(), false);
        Specification other = options.open(options.model(later), backend.checker(), false)) {
      result = one.compareWith(other);
    }
    ExitCode code =
        result.differs()
            ? ExitCode.VIOLATION
            : result.problem().isPresent() ? ExitCode.NO_VERDICT : ExitCode.AS_EXPECTED;
    JunitXml.End end =
        result.differs()
            ? JunitXml.End.FAILED
            : result.problem().isPresent() ? JunitXml.End.NO_VERDICT : JunitXml.End.PASSED;
    output.print(
        out -> out.println(text(result)),
        () -> json(result),
        () ->
            List.of(
                new JunitXml.Suite(
                    "diff " + old + " " + later,
                    List.of(new JunitXml.Case("The drafts agree", end, text(result))))));
    return code.code();
  }

  private String text(Comparison result) {
    List<String> lines = new ArrayList<>();
    result.onlyOld().ifPresent(trace -> lines.addAll(text(trace, "OLD", old, "NEW")));
    result.onlyNew().ifPresent(trace -> lines.addAll(text(trace, "NEW", later, "OLD")));
    if (result.onlyOld().isPresent() != result.onlyNew().isPresent()
        && result.problem().isEmpty()) {
      lines.add(
          result.onlyOld().isPresent()
              ? "OLD allows every trace of NEW."
              : "NEW allows every trace of OLD.");
    }
    lines.addAll(result.notes());
    result.problem().ifPresent(lines::add);
    lines.add(
        result.differs()
            ? "The drafts differ."
            : result.problem().isPresent()
                ? "No verdict."
                : "The drafts agree: each allows every trace of the other.");
    return String.join("\n", lines);
  }

  private static List<String> text(Comparison.Trace trace, String name, Path file, String other) {
    List<String> lines = new ArrayList<>(List.of("Only " + name + " (" + file + ") allows:", ""));
    lines.addAll(Table.numbered(trace.rows()));
    (trace.instead().isEmpty() ? List.of("no such request") : trace.instead())
        .forEach(answer -> lines.add("       " + other + " has  " + answer));
    lines.add("");
    return lines;
  }

  private static ObjectNode json(Comparison result) {
    ObjectNode root =
        JsonNodeFactory.instance
            .objectNode()
            .put(
                "verdict",
                result.differs()
                    ? "differ"
                    : result.problem().isPresent() ? "incomplete" : "agree");
    result.onlyOld().ifPresent(trace -> root.set("onlyOld", json(trace)));
    result.onlyNew().ifPresent(trace -> root.set("onlyNew", json(trace)));
    root.set("notes", ReportJson.strings(result.notes()));
    result.problem().ifPresent(text -> root.put("message", text));
    return root;
  }

  private static ObjectNode json(Comparison.Trace trace) {
    ObjectNode node = JsonNodeFactory.instance.objectNode();
    ArrayNode steps = node.putArray("trace");
    for (int i = 0; i < trace.requests().size(); i++) {
      steps.add(
          ValueJson.PLAIN.object(
              Map.of("request", trace.requests().get(i), "response", trace.responses().get(i))));
    }
    return node.set("instead", ReportJson.strings(trace.instead()));
  }
}
