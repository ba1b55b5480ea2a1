package dev.lockstep.conformance.alloy;

import dev.lockstep.check.BundledModels;
import edu.mit.csail.sdg.alloy4.A4Reporter;
import edu.mit.csail.sdg.ast.Command;
import edu.mit.csail.sdg.parser.CompModule;
import edu.mit.csail.sdg.parser.CompUtil;
import edu.mit.csail.sdg.translator.A4Options;
import edu.mit.csail.sdg.translator.A4Solution;
import edu.mit.csail.sdg.translator.TranslateAlloyToKodkod;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The text of an Alloy model, parsed. */
final class AlloyFile {
  private final CompModule module;

  AlloyFile(String text) {
    module = CompUtil.parseEverything_fromString(A4Reporter.NOP, text);
  }

  /** Returns the text of a bundled model, such as {@code nvme/protection}. */
  static String text(String name) {
    Path file = BundledModels.load().folder().resolve(name + ".als");
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Command> commands() {
    return module.getAllCommands();
  }

  List<String> assertions() {
    return module.getAllAssertions().stream().map(assertion -> assertion.label).toList();
  }

  A4Solution solve(String label) {
    Command command =
        commands().stream()
            .filter(candidate -> candidate.label.equals(label))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("There is no command " + label));
    return TranslateAlloyToKodkod.execute_command(
        A4Reporter.NOP, module.getAllReachableSigs(), command, new A4Options());
  }
}
