package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.internal.process.ClassPath;
import dev.lockstep.check.internal.tla.TlaSources;
import dev.lockstep.check.internal.tlc.TlcProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import tlc2.TLCGlobals;

/** Writes small specifications into a folder. */
record Specs(Path folder) {
  /** A gate with a bolt, whose variable {@code step} a VIEW hides. */
  static final String GATE =
      """
      VARIABLES open, bolted, step
      vars == <<open, bolted, step>>
      View == <<open, bolted>>
      Answer(request, response) == step' = [request |-> request, response |-> response]
      Init == open = FALSE /\\ bolted = TRUE /\\ step = [request |-> "none", response |-> "ok"]
      Push == IF bolted THEN Answer("push", "refused") /\\ UNCHANGED View
                        ELSE Answer("push", "ok") /\\ open' = TRUE /\\ UNCHANGED bolted
      Knock == Answer("knock", "ok") /\\ UNCHANGED View
      Unbolt == Answer("unbolt", "ok") /\\ bolted' = FALSE /\\ UNCHANGED open
      Next == Knock \\/ Push \\/ Unbolt \\/ Knock
      Spec == Init /\\ [][Next]_vars
      """;

  static final String COUNTER =
      """
      VARIABLE x
      Init == x = 0
      Up == x' = (x + 1) % 4
      Spec == Init /\\ [][Up]_x
      Small == x < 4
      Tiny == x < 2
      """;

  /** Starts TLC quickly, which is most of the time that these models take. */
  static final TlcProcess QUICK = TlcProcess.standard().forSmallModel();

  static Checker checker() {
    return Checker.create().withoutCache().withProcess(QUICK);
  }

  /** The bundled TLC without its patches, which stands in for a user's own. */
  static final Path OWN_TLC = ClassPath.of(TLCGlobals.class);

  Path write(String name, String text) {
    try {
      Path file = folder.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a module whose body starts on line 3. */
  Path module(String name, String body) {
    return write(
        name + ".tla",
        "---- MODULE " + name + " ----\nEXTENDS Integers, Sequences, TLC\n" + body + "\n====\n");
  }

  Model tla(String body, String config) {
    return Model.tla(module("M", body), write("M.cfg", config));
  }

  Model alloy(String text) {
    return Model.alloy(write("m.als", text));
  }

  Result check(String body, String config) {
    return only(checker().check(tla(body, config)));
  }

  List<Result> checkAlloy(String text) {
    return Checker.create().withoutCache().check(alloy(text));
  }

  static TlaSources sources(Model model) {
    return TlaSources.read(model, model.constants(), module -> module);
  }

  static Result only(List<Result> results) {
    assertThat(results).hasSize(1);
    return results.get(0);
  }

  /** Returns the values of one variable along a trace, as text. */
  static List<String> column(Result result, String variable) {
    return result.trace().stream().map(state -> String.valueOf(state.get(variable))).toList();
  }
}
