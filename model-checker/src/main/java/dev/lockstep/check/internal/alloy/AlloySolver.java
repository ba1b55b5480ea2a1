package dev.lockstep.check.internal.alloy;

import dev.lockstep.check.Verdict;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.outcome.Trace;
import edu.mit.csail.sdg.alloy4.A4Reporter;
import edu.mit.csail.sdg.alloy4.Err;
import edu.mit.csail.sdg.alloy4.ErrorAPI;
import edu.mit.csail.sdg.alloy4.Pos;
import edu.mit.csail.sdg.ast.Command;
import edu.mit.csail.sdg.ast.Expr;
import edu.mit.csail.sdg.ast.ExprConstant;
import edu.mit.csail.sdg.parser.CompModule;
import edu.mit.csail.sdg.parser.CompUtil;
import edu.mit.csail.sdg.translator.A4Options;
import edu.mit.csail.sdg.translator.A4Solution;
import edu.mit.csail.sdg.translator.TranslateAlloyToKodkod;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The commands of a parsed Alloy file, solved in this JVM by SAT4J. */
public final class AlloySolver {
  private static final int NEXT_CONFIGURATION = -1;
  private static final int MAX_SKOLEM_DEPTH = 4;

  private final CompModule module;
  private final boolean overflowExcluded;
  private final Map<String, Command> commands = new LinkedHashMap<>();
  private final Map<String, Boolean> consistentScopes = new HashMap<>();

  public AlloySolver(CompModule module, boolean overflowExcluded) {
    this.module = module;
    this.overflowExcluded = overflowExcluded;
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
  }

  public Map<String, Command> commands() {
    return commands;
  }

  /** Returns the command's verdict, or a finding for each of its instances. */
  public List<Finding> solve(Command command, boolean everyInstance) {
    return everyInstance ? enumerate(command) : List.of(decide(command));
  }

  private Finding decide(Command command) {
    A4Solution solution = execute(command, new A4Options());
    if (solution.satisfiable()) {
      return found(command, solution, new AlloyInstances().trace(solution));
    }
    Finding finding =
        factsHaveInstance(command)
            ? Finding.of(command.check ? Verdict.HOLDS : Verdict.NO_INSTANCE)
            : Finding.of(Verdict.VACUOUS)
                .withMessage("The facts have no instance in this scope, so nothing was checked.");
    return finding.within(bounds(command, solution));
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
          return execute(command.change(facts), new A4Options()).satisfiable();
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
      A4Solution solution = execute(command, options);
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

  private A4Solution execute(Command command, A4Options options) {
    if (command.maxprefix == Integer.MAX_VALUE) {
      throw new ErrorAPI(command.pos, "SAT4J needs a bound on the steps, as in: for 10 steps");
    }
    options.noOverflow = overflowExcluded;
    // This only tightens bounds. In a temporal model, it can take longer than all the rest.
    options.inferPartialInstance = !CompUtil.isTemporalModel(module.getAllReachableSigs(), command);
    try {
      return translate(command, options);
    } catch (Err e) {
      if (!e.msg.contains("higher-order")) {
        throw e;
      }
      // Deeper skolems cost time, so they are for the commands that cannot do without.
      for (options.skolemDepth = 1;
          options.skolemDepth <= MAX_SKOLEM_DEPTH;
          options.skolemDepth++) {
        try {
          return translate(command, options);
        } catch (Err again) {
          e.addSuppressed(again);
        }
      }
      throw e;
    }
  }

  private A4Solution translate(Command command, A4Options options) {
    return TranslateAlloyToKodkod.execute_command(
        A4Reporter.NOP, module.getAllReachableSigs(), command, options);
  }

  private static Finding found(Command command, A4Solution solution, Trace trace) {
    return Finding.of(
            command.check ? Verdict.COUNTEREXAMPLE : Verdict.INSTANCE,
            command.check ? command.label : "",
            trace)
        .within(bounds(command, solution));
  }

  private static Finding.Bounds bounds(Command command, A4Solution solution) {
    return new Finding.Bounds(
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
}
