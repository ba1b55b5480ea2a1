package dev.lockstep.check.internal.tlc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.internal.tla.TlaSources;
import dev.lockstep.check.internal.tlc.diagnose.TlcErrors;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import tla2sany.semantic.OpDeclNode;
import tlc2.tool.impl.FastTool;
import util.SimpleFilenameToStream;
import util.ToolIO;

/** Has TLC read the model in a child's working folder, and silences it from then on. */
public final class TlcParser {
  /** A constructor of TLC's that parses. */
  public interface Parsing<T> {
    T parse() throws IOException;
  }

  private TlcParser() {}

  public static FastTool parse(String module) {
    return quietly(() -> new FastTool(module, TlaSources.CONFIG, new SimpleFilenameToStream()));
  }

  public static <T> T quietly(Parsing<T> parsing) {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    printTo(printed);
    try {
      return parsing.parse();
    } catch (IOException | RuntimeException | Error e) {
      throw TlcErrors.whileParsing(e, printed.toString(UTF_8));
    } finally {
      printTo(OutputStream.nullOutputStream());
    }
  }

  /** TLC ignores a value for a name that it does not know, so a misspelling would go unseen. */
  public static void requireConstants(FastTool tool, List<String> names) {
    List<String> declared =
        Arrays.stream(tool.getRootModule().getConstantDecls())
            .map(OpDeclNode::getName)
            .map(Object::toString)
            .sorted()
            .toList();
    for (String name : names) {
      if (!declared.contains(name) && tool.getRootModule().getOpDef(name) == null) {
        throw CheckerException.input("there is no constant " + name + " among " + declared);
      }
    }
  }

  private static void printTo(OutputStream sink) {
    ToolIO.out = new PrintStream(sink, true, UTF_8);
    ToolIO.err = ToolIO.out;
  }
}
