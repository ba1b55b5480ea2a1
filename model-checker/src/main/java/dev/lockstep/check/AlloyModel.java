package dev.lockstep.check;

import dev.lockstep.check.internal.alloy.AlloyMain;
import dev.lockstep.check.internal.alloy.AlloySolver;
import dev.lockstep.check.internal.alloy.AlloySources;
import dev.lockstep.check.internal.outcome.Decoder;
import dev.lockstep.check.internal.outcome.Encoder;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.process.Supervisor;
import dev.lockstep.check.internal.source.SourceFiles;
import dev.lockstep.check.internal.tlc.distributed.Distribution;
import edu.mit.csail.sdg.ast.Command;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One Alloy model: chooses its commands, caches their outcomes and judges them. */
final class AlloyModel {
  private final Model model;
  private final Options options;
  private final AlloySources sources;
  private final AlloySolver solver;

  AlloyModel(Model model, Options options) {
    if (model.config().isPresent()) {
      throw CheckerException.input(model + " is not an Alloy model");
    }
    this.model = model;
    this.options = options;
    // Jars are for the TLA+ models that share these libraries.
    List<Path> folders =
        model.libraries().stream()
            .filter(library -> !SourceFiles.extension(library).equals(".jar"))
            .toList();
    folders.forEach(SourceFiles::requireFolder);
    sources = new AlloySources(model.file());
    solver = new AlloySolver(sources.parse(folders), options.overflowExcluded);
    if (commands().isEmpty()) {
      throw CheckerException.input(model.file() + ": there is no run or check command");
    }
  }

  List<String> commands() {
    return model.commands().isEmpty() ? List.copyOf(solver.commands().keySet()) : model.commands();
  }

  List<Result> check() {
    Optional<Expectation> recorded = model.expectation();
    if (model.commands().isEmpty()) {
      List<Result> results = commands().stream().map(this::check).toList();
      return recorded.map(expected -> expected.judgeAll(results)).orElse(results);
    }
    return model.commands().stream()
        .map(name -> check(name).asPartial())
        .map(result -> recorded.map(expected -> expected.judge(result)).orElse(result))
        .toList();
  }

  List<Result> instances(String name) {
    return cached(name, true).stream().map(finding -> result(name, finding)).toList();
  }

  private Result check(String name) {
    try {
      return result(name, cached(name, false).get(0));
    } catch (CheckerException e) {
      return new Result(model.name(), name, Finding.error(e), false);
    }
  }

  private Command command(String name) {
    Command command = solver.commands().get(name);
    if (command == null) {
      throw CheckerException.input(
          model.file() + ": there is no command " + name + " among " + solver.commands().keySet());
    }
    return command;
  }

  private List<Finding> cached(String name, boolean everyInstance) {
    if (options.distribution != null) {
      throw Distribution.refusal("solve an Alloy command");
    }
    Command command = command(name);
    List<String> inputs =
        new ArrayList<>(List.of("alloy", name, everyInstance + " " + options.overflowExcluded));
    inputs.addAll(sources.content());
    Decoder in =
        new Decoder(
            options.cache.get(
                inputs,
                () -> {
                  List<Finding> findings = solve(name, command, everyInstance);
                  return Encoder.encode(out -> out.list(findings, finding -> finding.write(out)));
                },
                outcome -> true));
    return in.list(() -> Finding.read(in));
  }

  /** Nothing stops Alloy once it has begun, so a time limit needs a JVM that can be ended. */
  private List<Finding> solve(String name, Command command, boolean everyInstance) {
    Supervisor supervisor = options.supervisor(model.name() + ":" + name);
    if (options.timeLimit != null) {
      return AlloyMain.solveInChild(
          sources,
          name,
          everyInstance,
          options.overflowExcluded,
          options.process.java(),
          supervisor);
    }
    supervisor.observe(0, 0, 0);
    return sources.inside(() -> solver.solve(command, everyInstance));
  }

  private Result result(String name, Finding finding) {
    Command command = command(name);
    boolean found = !finding.trace().states().isEmpty();
    boolean wanted = command.expects < 0 ? !command.check : command.expects > 0;
    String message =
        found != wanted && command.expects >= 0
            ? (finding.message() + " The command says expect " + command.expects + ".").strip()
            : finding.message();
    return new Result(
        model.name(),
        name,
        finding.withMessage(message).withWarnings(sources.warnings()),
        found == wanted && finding.verdict() != Verdict.VACUOUS);
  }
}
