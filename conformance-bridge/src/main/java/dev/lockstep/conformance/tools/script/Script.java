package dev.lockstep.conformance.tools.script;

import dev.lockstep.conformance.internal.text.BadTextException;
import dev.lockstep.conformance.internal.text.Lines;
import dev.lockstep.conformance.tools.results.BadLine;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A whole script, read before any of it is run.
 *
 * @param problems why it must not be run, if so, each with the number of its line
 * @param unended the number of a last line that has no line end, and so may have been cut off
 */
public record Script(List<Statement> statements, List<String> problems, OptionalLong unended) {
  /** The most bytes in a script. */
  static final int MOST_BYTES = 4 << 20;

  /** The most characters in a line, with those that continue it. */
  static final int LONGEST_LINE = 1 << 16;

  private static final int MOST_STATEMENTS = 100_000;
  static final int MOST_PROBLEMS = 20;

  /** Reads a script in any of the usual encodings. A backslash at its end continues a line. */
  public static Script read(Parser parser, InputStream in) throws IOException {
    List<Statement> statements = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    OptionalLong unended = OptionalLong.empty();
    try {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new BadTextException("the script is longer than the limit of 4 MiB");
      }
      Lines lines = Lines.of(new ByteArrayInputStream(bytes), LONGEST_LINE);
      for (Optional<Lines.Line> next = joined(lines);
          next.isPresent() && problems.size() < MOST_PROBLEMS && !parser.hasOtherVersion();
          next = joined(lines)) {
        Lines.Line line = next.get();
        if (!line.ended() && !line.text().strip().startsWith("#")) {
          unended = OptionalLong.of(line.number());
        }
        try {
          statements.addAll(parser.parse(line.number(), line.text()));
        } catch (BadLine e) {
          problems.add("line " + line.number() + ": " + e.getMessage());
        }
        if (statements.size() > MOST_STATEMENTS) {
          throw new BadTextException(line.number(), "more than the limit of 100,000 statements");
        }
      }
    } catch (BadTextException e) {
      problems.add(Objects.toString(e.getMessage()));
    }
    if (problems.isEmpty() && statements.isEmpty()) {
      problems.add("the script has no commands");
    }
    return new Script(List.copyOf(statements), List.copyOf(problems), unended);
  }

  private static Optional<Lines.Line> joined(Lines lines) throws IOException {
    Optional<Lines.Line> first = lines.next();
    if (first.isEmpty()) {
      return first;
    }
    long number = first.get().number();
    StringBuilder text = new StringBuilder();
    Lines.Line part = first.get();
    // A comment must not swallow the next line.
    while (part.text().stripTrailing().endsWith("\\") && !part.text().contains("#")) {
      text.append(part.text(), 0, part.text().lastIndexOf('\\')).append(' ');
      part =
          lines.next().orElseThrow(() -> new BadTextException(number, "cut off after a backslash"));
      if (text.length() + part.text().length() > LONGEST_LINE) {
        throw new BadTextException(number, "longer than the limit of 65536 characters");
      }
    }
    return Optional.of(new Lines.Line(number, text + part.text(), part.ended()));
  }
}
