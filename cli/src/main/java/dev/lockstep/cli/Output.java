package dev.lockstep.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --format} option, and the streams of the command that mixes it in. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class Output {
  enum Format {
    TEXT,
    JSON,
    JUNIT
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--format",
      paramLabel = "text|json|junit",
      description = "The form of the results (default: text).")
  private Format format = Format.TEXT;

  /** Prints a command's results on standard output, in the chosen form. */
  void print(
      Consumer<PrintWriter> text,
      Supplier<? extends JsonNode> json,
      Supplier<List<JunitXml.Suite>> junit) {
    PrintWriter out = command.commandLine().getOut();
    switch (format) {
      case TEXT -> text.accept(out);
      case JSON -> out.println(json.get().toPrettyString());
      case JUNIT -> out.println(JunitXml.write(junit.get()));
    }
  }

  /** Opens a progress line on standard error. Close it before printing results. */
  ProgressLine progress() {
    return ProgressLine.on(command.commandLine().getErr());
  }
}
