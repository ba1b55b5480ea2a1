package dev.lockstep.check;

import edu.mit.csail.sdg.alloy4.A4Reporter;
import edu.mit.csail.sdg.alloy4.Err;
import edu.mit.csail.sdg.alloy4.ErrorAPI;
import edu.mit.csail.sdg.alloy4.ErrorFatal;
import edu.mit.csail.sdg.alloy4.Pos;
import edu.mit.csail.sdg.alloy4.Util;
import edu.mit.csail.sdg.ast.Command;
import edu.mit.csail.sdg.ast.Expr;
import edu.mit.csail.sdg.ast.ExprConstant;
import edu.mit.csail.sdg.parser.CompModule;
import edu.mit.csail.sdg.parser.CompUtil;
import edu.mit.csail.sdg.translator.A4Options;
import edu.mit.csail.sdg.translator.A4Solution;
import edu.mit.csail.sdg.translator.TranslateAlloyToKodkod;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One parsed Alloy file, whose commands are solved in this JVM by SAT4J. */
final class AlloyModel {
  /** Alloy makes no promise of thread safety, so one thread at a time is inside it. */
  private static final Object ALLOY = new Object();

  private static final int NEXT_CONFIGURATION = -1;

  private final Model model;
  private final Cache cache;
  private final Consumer<Progress> listener;
  private final Map<String, String> texts = new LinkedHashMap<>();
  private final CompModule module;
  private final Map<String, Command> commands = new LinkedHashMap<>();
  private final Map<String, Boolean> consistentScopes = new HashMap<>();

  AlloyModel(Model model, Cache cache, Consumer<Progress> listener) {
    if (model.config().isPresent()) {
      throw CheckerException.input(model + " is not an Alloy model");
    }
    this.model = model;
    this.cache = cache;
    this.listener = listener;
    module = insideAlloy(() -> parse(model.file(), texts), model.file());
    for (Command command : module.getAllCommands()) {
      // Alloy makes up a command, with no place in the file, when there is none.
      if (!command.pos.equals(Pos.UNKNOWN)) {
        String name = command.label;
        for (int repeat = 2; commands.containsKey(name); repeat++) {
          name = command.label + "#" + repeat;
        }
        commands.put(name, command);
      }
    }
    if (commands.isEmpty()) {
      throw CheckerException.input(model.file() + ": there is no run or check command");
    }
  }

  /** Parses a file, and leaves in {@code texts} its text and that of every module it opens. */
  private static CompModule parse(Path file, Map<String, String> texts) {
    String root = canonical(file);
    Map<String, String> decoded = new HashMap<>(Map.of(root, SourceFiles.read(file)));
    while (true) {
      texts.clear();
      texts.putAll(decoded);
      try {
        return CompUtil.parseEverything_fromFile(A4Reporter.NOP, texts, root);
      } catch (Err e) {
        // Alloy reads opened modules itself, and may have tripped over the encoding of one.
        String culprit = e.pos.filename;
        if (decoded.containsKey(culprit) || !new File(culprit).isFile()) {
          throw e;
        }
        decoded.put(culprit, SourceFiles.read(Path.of(culprit)));
      }
    }
  }

  List<Result> checkAll() {
    return commands.keySet().stream().map(this::check).toList();
  }

  Result check(String name) {
    Command command = command(name);
    try {
      return result(name, cached("check", name, () -> List.of(decide(command))).get(0));
    } catch (CheckerException e) {
      return new Result(model.name(), name, Finding.error(e), false);
    }
  }

  List<Result> instances(String name) {
    Command command = command(name);
    return cached("instances", name, () -> enumerate(command)).stream()
        .map(finding -> result(name, finding))
        .toList();
  }

  private Command command(String name) {
    Command command = commands.get(name);
    if (command == null) {
      throw CheckerException.input(
          model.file() + ": there is no command " + name + " among " + commands.keySet());
    }
    return command;
  }

  private List<Finding> cached(String job, String name, Supplier<List<Finding>> solve) {
    List<String> inputs = new ArrayList<>(List.of("alloy", job, name));
    inputs.addAll(texts.values());
    Decoder in =
        new Decoder(
            cache.get(
                inputs,
                () -> {
                  listener.accept(new Progress(model.name(), 0));
                  List<Finding> findings = insideAlloy(solve, model.file());
                  return Encoder.encode(out -> out.list(findings, finding -> finding.write(out)));
                },
                outcome -> true));
    return in.list(() -> Finding.read(in));
  }

  private Result result(String name, Finding finding) {
    Command command = command(name);
    boolean found = !finding.trace().states().isEmpty();
    boolean wanted = command.expects < 0 ? !command.check : command.expects > 0;
    Result result =
        new Result(
            model.name(), name, finding, found == wanted && finding.verdict() != Verdict.VACUOUS);
    return found != wanted && command.expects >= 0
        ? result.rejected("The command says expect " + command.expects + ".")
        : result;
  }

  private Finding decide(Command command) {
    A4Solution solution = solve(command, new A4Options());
    if (solution.satisfiable()) {
      return found(command, solution, new AlloyInstances().trace(solution));
    }
    AlloyBounds bounds = bounds(command, solution);
    if (!factsHaveInstance(command)) {
      return new Finding(
          Verdict.VACUOUS,
          false,
          "The facts have no instance in this scope, so nothing was checked.",
          "",
          Trace.NONE,
          Finding.Search.NONE,
          bounds);
    }
    return new Finding(
        command.check ? Verdict.HOLDS : Verdict.NO_INSTANCE,
        false,
        "",
        "",
        Trace.NONE,
        Finding.Search.NONE,
        bounds);
  }

  private boolean factsHaveInstance(Command command) {
    Set<String> strings = command.getAllStringConstants(module.getAllReachableSigs());
    return consistentScopes.computeIfAbsent(
        scope(command) + strings,
        unused -> {
          Expr facts = module.getAllReachableFacts();
          // Alloy has an atom only for the strings that a command mentions.
          for (String string : strings) {
            facts = facts.and(ExprConstant.Op.STRING.make(Pos.UNKNOWN, string).some());
          }
          return solve(command.change(facts), new A4Options()).satisfiable();
        });
  }

  /**
   * In a temporal model, Alloy's "next" varies the trace but never the static relations, and leaves
   * the solver spent. So each configuration of those is reached from a fresh start.
   */
  private List<Finding> enumerate(Command command) {
    A4Options options = new A4Options();
    options.symmetry = 0;
    options.solver = new UntimedSat4j();
    AlloyInstances instances = new AlloyInstances();
    // Keyed by text, because the hash of a map is a sum, which most instances share.
    Map<String, Finding> distinct = new LinkedHashMap<>();
    for (int configuration = 0; ; configuration++) {
      A4Solution solution = solve(command, options);
      for (int skipped = 0; skipped < configuration; skipped++) {
        solution = solution.fork(NEXT_CONFIGURATION);
      }
      boolean last =
          !solution.satisfiable() || solution.getMaxTrace() <= 0 || !solution.hasConfigs();
      for (; solution.satisfiable(); solution = solution.next()) {
        Trace trace = instances.trace(solution);
        distinct.putIfAbsent(trace.toString(), found(command, solution, trace));
      }
      if (last) {
        return List.copyOf(distinct.values());
      }
    }
  }

  private A4Solution solve(Command command, A4Options options) {
    if (command.maxprefix == Integer.MAX_VALUE) {
      throw new ErrorAPI(command.pos, "SAT4J needs a bound on the steps, as in: for 10 steps");
    }
    return TranslateAlloyToKodkod.execute_command(
        A4Reporter.NOP, module.getAllReachableSigs(), command, options);
  }

  private static Finding found(Command command, A4Solution solution, Trace trace) {
    return new Finding(
        command.check ? Verdict.COUNTEREXAMPLE : Verdict.INSTANCE,
        false,
        "",
        command.check ? command.label : "",
        trace,
        Finding.Search.NONE,
        bounds(command, solution));
  }

  private static AlloyBounds bounds(Command command, A4Solution solution) {
    return new AlloyBounds(
        scope(command),
        Math.max(0, solution.getMaxTrace()),
        solution.getBitwidth(),
        solution.opt.noOverflow);
  }

  private static String scope(Command command) {
    List<String> parts = new ArrayList<>();
    command.scope.forEach(scope -> parts.add(scope.toString().replace("this/", "")));
    if (command.bitwidth >= 0) {
      parts.add(command.bitwidth + " Int");
    }
    if (command.maxseq >= 0) {
      parts.add(command.maxseq + " seq");
    }
    if (command.maxprefix >= 0) {
      parts.add(Math.max(1, command.minprefix) + ".." + command.maxprefix + " steps");
    }
    String exceptions = String.join(", ", parts);
    if (command.overall < 0 && !command.scope.isEmpty()) {
      return exceptions;
    }
    return (command.overall < 0 ? 3 : command.overall)
        + (parts.isEmpty() ? "" : " but " + exceptions);
  }

  private static <T> T insideAlloy(Supplier<T> work, Path file) {
    try {
      synchronized (ALLOY) {
        return work.get();
      }
    } catch (ErrorFatal | VirtualMachineError | LinkageError e) {
      throw CheckerException.failure(
          "Alloy reached no verdict: " + e.toString().replace('\n', ' '));
    } catch (Err e) {
      String place =
          e.pos.filename.isEmpty() || e.pos.filename.equals(canonical(file))
              ? file.toString()
              : e.pos.filename;
      throw CheckerException.input(
          place
              + (e.pos.equals(Pos.UNKNOWN) ? "" : ":" + e.pos.y + ":" + e.pos.x)
              + ": "
              + e.msg.strip());
    }
  }

  private static String canonical(Path file) {
    return Util.canon(file.toString());
  }
}
