package dev.lockstep.benchmarks;

import static java.util.stream.Collectors.joining;

import dev.lockstep.check.Model;
import edu.mit.csail.sdg.alloy4.A4Reporter;
import edu.mit.csail.sdg.ast.Command;
import edu.mit.csail.sdg.parser.CompModule;
import edu.mit.csail.sdg.parser.CompUtil;
import edu.mit.csail.sdg.translator.A4Options;
import edu.mit.csail.sdg.translator.TranslateAlloyToKodkod;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** TLC and Alloy, as an author would run them without Lockstep. */
public final class BareTools {
  private BareTools() {}

  /** Solves every command of an Alloy file. */
  public static void main(String[] file) {
    CompModule module = CompUtil.parseEverything_fromFile(A4Reporter.NOP, null, file[0]);
    for (Command command : module.getAllCommands()) {
      boolean found =
          TranslateAlloyToKodkod.execute_command(
                  A4Reporter.NOP, module.getAllReachableSigs(), command, new A4Options())
              .satisfiable();
      System.out.println(command.label + " " + found);
    }
  }

  /** Returns the command that checks a model, keeping its states in a folder. */
  static List<Object> command(Model model, Path states, Object... options) {
    Path file = model.file().toAbsolutePath();
    if (model.config().isEmpty()) {
      return Processes.java(BareTools.class.getName(), file);
    }
    Path config = model.config().get().toAbsolutePath();
    String libraries =
        model.libraries().stream()
            .map(library -> library.toAbsolutePath().toString())
            .collect(joining(File.pathSeparator));
    List<Object> command =
        new ArrayList<>(
            Processes.java(
                "-DTLA-Library=" + libraries,
                "tlc2.TLC",
                "-workers",
                "auto",
                "-metadir",
                states,
                "-config",
                config));
    command.addAll(List.of(options));
    command.add(file);
    return command;
  }
}
