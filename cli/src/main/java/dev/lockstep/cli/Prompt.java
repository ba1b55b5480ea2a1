package dev.lockstep.cli;

import dev.lockstep.conformance.tools.DeviceFamily;
import dev.lockstep.conformance.tools.Library;
import dev.lockstep.conformance.tools.results.BadLine;
import dev.lockstep.conformance.tools.results.Rule;
import dev.lockstep.conformance.tools.results.StatementResult;
import dev.lockstep.conformance.tools.script.Parser;
import dev.lockstep.conformance.tools.script.Runner;
import dev.lockstep.conformance.tools.script.Statement;
import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.reader.impl.history.DefaultHistory;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The interactive prompt of {@code run}. */
final class Prompt {
  private static final List<String> OWN_WORDS = List.of("help", "explain", "quit");

  private final DeviceFamily family;
  private final Parser parser;
  private final Runner runner;
  private final Transcript transcript;

  Prompt(DeviceFamily family, Runner runner, Transcript transcript) {
    this.family = family;
    this.parser = family.parser();
    this.runner = runner;
    this.transcript = transcript;
  }

  /** Returns whether standard input and output are a terminal. */
  static boolean hasTerminal() {
    Optional<Console> console = Optional.ofNullable(System.console());
    try {
      // From Java 22 there may be a console without a terminal, and this method tells.
      return console.isPresent()
          && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console.get()));
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  /** Returns the file in the user's state folder that keeps what was typed. */
  static Path history(DeviceFamily family, Map<String, String> environment) {
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    Path state =
        Stream.of("XDG_STATE_HOME", "LOCALAPPDATA")
            .map(name -> Path.of(environment.getOrDefault(name, "")))
            .filter(Path::isAbsolute)
            .findFirst()
            .orElse(Path.of(home, ".local", "state"));
    return state.resolve("lockstep").resolve(family + "-history");
  }

  /** Takes statements until Ctrl-D or quit. Ctrl-C drops the line. */
  void converse() throws IOException {
    boolean windows = System.getProperty("os.name").startsWith("Windows");
    // Otherwise Ctrl-C arrives twice: as a key, and as an interrupt of this thread.
    System.setProperty(TerminalBuilder.PROP_SOFTWARE_SIGNALS, "false");
    // stty does on Unix what would otherwise take native code, which newer JVMs warn of.
    try (Terminal terminal =
        TerminalBuilder.builder()
            .system(true)
            .dumb(true)
            .graphemeCluster(false)
            .provider(windows ? "jni" : "exec")
            .build()) {
      LineReader reader = reader(terminal);
      transcript.show(runner.state());
      transcript.say(List.of("Type help for the words, Tab to complete one, and Ctrl-D to leave."));
      boolean more = true;
      while (more) {
        try {
          more =
              take(
                  reader.readLine(family + (parser.port() == 0 ? "" : ":" + parser.port()) + "> "));
        } catch (UserInterruptException e) {
          transcript.say(List.of("Ctrl-D or quit leaves."));
        } catch (EndOfFileException e) {
          more = false;
        }
      }
    }
  }

  /** Returns the words that may follow those before the cursor. */
  List<String> completions(List<String> before) {
    if (before.equals(List.of("explain"))) {
      return Library.of(family).rules().stream().map(Rule::id).toList();
    }
    if (before.equals(List.of("help"))) {
      return parser.completions(List.of());
    }
    List<String> words = parser.completions(before);
    return before.isEmpty() ? Stream.concat(words.stream(), OWN_WORDS.stream()).toList() : words;
  }

  /** Deals with a line, and returns whether to ask for another. */
  boolean take(String line) {
    List<String> words = List.of(line.strip().split("\\s+", -1));
    switch (words.get(0).toLowerCase(Locale.ROOT)) {
      case "quit", "exit" -> {
        return false;
      }
      case "help", "?" -> {
        transcript.say(parser.help(words.stream().skip(1).findFirst()));
        if (words.size() == 1) {
          transcript.say(
              List.of("", "help WORD shows a word's form, and explain ID a rule or a status."));
        }
      }
      case "explain" -> explain(words);
      default -> run(line);
    }
    return true;
  }

  /** A line that is bad or refused has no effect, not even on the port. */
  private void run(String line) {
    int port = parser.port();
    try {
      List<Statement> statements = parser.parse(1, line);
      statements.forEach(runner::check);
      port = parser.port();
      for (Statement statement : statements) {
        StatementResult result = runner.run(statement);
        transcript.show(result);
        if (result.failed()) {
          break;
        }
      }
    } catch (BadLine e) {
      transcript.say(Objects.toString(e.getMessage()).lines().toList());
    } finally {
      parser.resumeAt(port);
    }
  }

  private void explain(List<String> words) {
    StringWriter text = new StringWriter();
    PrintWriter both = new PrintWriter(text);
    Stream<String> asked = Stream.concat(Stream.of("--"), words.stream().skip(1));
    Lockstep.run(
        new CommandLine(new ExplainCommand(Library.of(family))),
        both,
        both,
        asked.toArray(String[]::new));
    transcript.say(text.toString().lines().toList());
  }

  private LineReader reader(Terminal terminal) {
    LineReaderBuilder builder =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .parser(new DefaultParser().escapeChars(null))
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.CASE_INSENSITIVE, true)
            .option(LineReader.Option.INSERT_TAB, false)
            .history(new HistoryWithoutKeys())
            .completer(
                (reader, line, candidates) -> {
                  String typed = line.line().substring(0, line.cursor() - line.wordCursor());
                  String last = typed.substring(typed.lastIndexOf(';') + 1).strip();
                  for (String word :
                      completions(last.isEmpty() ? List.of() : List.of(last.split("\\s+", -1)))) {
                    candidates.add(
                        new Candidate(word, word, null, null, null, null, !word.endsWith("=")));
                  }
                });
    Path history = history(family, System.getenv());
    try {
      Files.createDirectories(history.getParent());
      if (!Files.isWritable(Files.exists(history) ? history : history.getParent())) {
        throw new AccessDeniedException(history.toString());
      }
      builder.variable(LineReader.HISTORY_FILE, history);
    } catch (IOException e) {
      transcript.say(List.of("The history is not kept, since " + history + " cannot be written."));
    }
    return builder.build();
  }

  private static final class HistoryWithoutKeys extends DefaultHistory {
    @Override
    protected boolean matchPatterns(@Nullable String patterns, String line) {
      return line.matches("(?is).*\\s(-k|--key\\b).*");
    }
  }
}
