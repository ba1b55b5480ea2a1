package dev.lockstep.conformance.alloy;

import edu.mit.csail.sdg.translator.A4Solution;
import java.lang.reflect.Field;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import kodkod.ast.Formula;
import kodkod.engine.Solution;
import kodkod.engine.Solver;
import kodkod.engine.config.ExtendedOptions;
import kodkod.engine.ltl2fol.TemporalTranslator;
import kodkod.instance.Instance;
import kodkod.instance.PardinusBounds;

/**
 * Enumerates the instances of an Alloy command that has an exact number of steps.
 *
 * <p>{@link A4Solution#next} evaluates and renames every relation of every instance, which takes
 * minutes over a whole one-step relation. So this gives the problem that Alloy built straight to
 * Kodkod, Alloy's own engine. Alloy keeps that problem in two private fields.
 */
final class Instances {
  private Instances() {}

  /** Visits the states of each instance. A trace that can loop in several ways comes repeatedly. */
  static void forEach(A4Solution command, Consumer<List<AlloyState>> visitor) {
    int steps = command.getMaxTrace();
    if (!command.satisfiable() || command.getMinTrace() != steps) {
      throw new IllegalArgumentException(
          command.getOriginalCommand() + " needs an instance and an exact number of steps");
    }
    ExtendedOptions options = new ExtendedOptions();
    options.setBitwidth(command.getBitwidth());
    options.setSymmetryBreaking(0);
    options.setSkolemDepth(-1);
    TemporalTranslator problem =
        new TemporalTranslator(
            (Formula) field(command, "fgoal"), (PardinusBounds) field(command, "bounds"), options);
    Iterator<Solution> solutions =
        new Solver(options).solveAll(problem.translate(), problem.expand(steps));
    for (Solution found = solutions.next(); found.sat(); found = solutions.next()) {
      Instance instance = found.instance();
      visitor.accept(IntStream.range(0, steps).mapToObj(i -> new AlloyState(instance, i)).toList());
    }
  }

  private static Object field(A4Solution solution, String name) {
    try {
      Field field = A4Solution.class.getDeclaredField(name);
      field.setAccessible(true);
      return field.get(solution);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("This version of Alloy has no A4Solution." + name, e);
    }
  }
}
