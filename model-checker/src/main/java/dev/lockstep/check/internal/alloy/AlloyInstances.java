package dev.lockstep.check.internal.alloy;

import dev.lockstep.check.Value;
import dev.lockstep.check.internal.outcome.Trace;
import edu.mit.csail.sdg.ast.Expr;
import edu.mit.csail.sdg.ast.ExprVar;
import edu.mit.csail.sdg.ast.Sig;
import edu.mit.csail.sdg.translator.A4Solution;
import edu.mit.csail.sdg.translator.A4Tuple;
import edu.mit.csail.sdg.translator.A4TupleSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns the solutions of one Alloy command into traces, which share their equal values. */
final class AlloyInstances {
  private final Map<Value, Value> shared = new HashMap<>();

  Trace trace(A4Solution solution) {
    boolean temporal = solution.getMaxTrace() > 0;
    List<Map<String, Value>> states = new ArrayList<>();
    for (int step = 0; step < (temporal ? solution.getTraceLength() : 1); step++) {
      states.add(state(solution, step));
    }
    return new Trace(states, temporal ? solution.getLoopState() : -1, List.of());
  }

  private Map<String, Value> state(A4Solution solution, int step) {
    Map<String, Value> state = new LinkedHashMap<>();
    for (Sig sig : solution.getAllReachableSigs()) {
      boolean own = sig.label.startsWith("this/");
      if (sig.builtin || sig.isMeta != null || (sig.isPrivate != null && !own)) {
        continue;
      }
      String name = own ? sig.label.substring("this/".length()) : sig.label;
      state.put(name, relation(solution, sig, step));
      for (Sig.Field field : sig.getFields()) {
        state.put(name + "." + field.label, relation(solution, field, step));
      }
    }
    for (ExprVar skolem : solution.getAllSkolems()) {
      state.put(skolem.label, relation(solution, skolem, step));
    }
    return state;
  }

  private Value relation(A4Solution solution, Expr name, int step) {
    List<Value> tuples = new ArrayList<>();
    for (A4Tuple tuple : (A4TupleSet) solution.eval(name, step)) {
      List<Value> atoms = IntStream.range(0, tuple.arity()).mapToObj(i -> atom(tuple, i)).toList();
      tuples.add(atoms.size() == 1 ? atoms.get(0) : Value.seq(atoms));
    }
    return shared.computeIfAbsent(Value.set(tuples), value -> value);
  }

  private static Value atom(A4Tuple tuple, int index) {
    String name = tuple.atom(index);
    Sig sig = tuple.sig(index);
    if (sig.equals(Sig.SIGINT) || sig.equals(Sig.SEQIDX)) {
      return Value.of(Integer.parseInt(name));
    }
    if (sig.equals(Sig.STRING)) {
      return Value.of(name.substring(1, name.length() - 1));
    }
    boolean only = sig.isOne != null && sig.isVariable == null && name.endsWith("$0");
    return new Value.Atom(only ? name.substring(0, name.length() - 2) : name);
  }
}
