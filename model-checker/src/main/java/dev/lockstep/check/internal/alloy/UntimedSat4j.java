package dev.lockstep.check.internal.alloy;

import kodkod.engine.satlab.SATSolver;
import kodkod.solvers.SAT4J;
import kodkod.solvers.SAT4JRef;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ISolver;

/** SAT4J without the timer thread that it starts for each solution, which dominates enumeration. */
final class UntimedSat4j extends SAT4JRef {
  private static final long serialVersionUID = 1L;

  @Override
  public SATSolver createSolver() {
    ISolver solver = SolverFactory.newDefault();
    solver.setTimeoutOnConflicts(Integer.MAX_VALUE);
    return new SAT4J(solver);
  }
}
