package dev.lockstep.cli.internal.output;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The {@code --format} option, and the streams of the command that mixes it in. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class Output {
  enum Format {
    TEXT,
    JSON,
    JUNIT,
    SCRIPT
  }

  /**
   * A stream that writes control characters as escapes, so that no file, name or device can steer
   * the terminal. JSON stays what it was: they occur only in its strings, which have these escapes.
   */
  public static final class Escaping extends PrintWriter {
    /** C0 but for tab and the end of a line, DEL, C1, and the controls of bidirectional text. */
    private static final Pattern CONTROL =
        Pattern.compile(
            "(?![\\t\\n]|"
                + System.lineSeparator()
                + ")[\\p{Cc}\\x{61C}\\x{200E}\\x{200F}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]");

    private final PrintWriter terminal;

    public Escaping(PrintWriter terminal) {
      super(terminal, true);
      this.terminal = terminal;
    }

    /** Returns the stream that lies under another, for the program's own control sequences. */
    static PrintWriter bypass(PrintWriter stream) {
      return stream instanceof Escaping escaping ? escaping.terminal : stream;
    }

    public static String text(String text) {
      return escape(text, "\\u%04x");
    }

    /** In XML a reference keeps the character, where an escape would change the content. */
    static String xml(String xml) {
      return escape(xml, "&#x%x;");
    }

    private static String escape(String text, String form) {
      return CONTROL
          .matcher(text)
          .replaceAll(
              found -> Matcher.quoteReplacement(form.formatted(found.group().codePointAt(0))));
    }

    @Override
    public void write(String text, int offset, int length) {
      terminal.write(text(text.substring(offset, offset + length)));
    }

    @Override
    public void write(char[] text, int offset, int length) {
      write(new String(text, offset, length));
    }

    @Override
    public void write(int character) {
      write(String.valueOf((char) character));
    }
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--format",
      paramLabel = "text|json|junit",
      description = "The form of the results (default: text).")
  @SuppressWarnings("UnusedMethod") // picocli calls it.
  private void choose(Format chosen) {
    if (chosen == Format.SCRIPT && !command.commandLine().getCommandName().equals("replay")) {
      throw new ParameterException(command.commandLine(), "only replay takes --format script");
    }
    format = chosen;
  }

  private Format format = Format.TEXT;

  /** Returns whether the commands of a trace are wanted, in place of results. */
  public boolean wantsScript() {
    return format == Format.SCRIPT;
  }

  /** Prints a command's results on standard output, in the chosen form. */
  public void print(
      Consumer<PrintWriter> text,
      Supplier<? extends JsonNode> json,
      Supplier<List<JunitXml.Suite>> junit) {
    PrintWriter out = command.commandLine().getOut();
    switch (format) {
      case TEXT, SCRIPT -> text.accept(out);
      case JSON -> out.println(json.get().toPrettyString());
      case JUNIT -> out.println(Escaping.xml(JunitXml.write(junit.get())));
    }
  }

  /** Opens a progress line on standard error. Close it before printing results. */
  public ProgressLine progress() {
    return ProgressLine.on(command.commandLine().getErr());
  }
}
