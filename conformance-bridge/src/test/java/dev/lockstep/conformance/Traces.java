package dev.lockstep.conformance;

import dev.lockstep.conformance.alloy.AlloyScenarios;
import dev.lockstep.conformance.internal.engine.Failure;
import dev.lockstep.conformance.internal.engine.Replay;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** jqwik's generators of traces, so that the engine need not know jqwik. */
final class Traces {
  private Traces() {}

  /** A walk of a graph as a list of choices, which jqwik shrinks to fewer and plainer ones. */
  record Walk(List<Integer> choices, boolean probing) {
    private static final int CHOICES_A_STEP = 4;

    Optional<Failure> take(Replay replay) {
      Iterator<Integer> next = choices.iterator();
      return replay.walk(choices.size() / CHOICES_A_STEP, probing, bound -> next.next() % bound);
    }
  }

  static Arbitrary<Walk> walks() {
    return Combinators.combine(
            Arbitraries.integers().between(0, 9_999).list().ofMinSize(4).ofMaxSize(400),
            Arbitraries.of(true, false))
        .as(Walk::new);
  }

  static Arbitrary<AlloyScenarios.Scenario> alloyScenarios() {
    return Arbitraries.of(AlloyScenarios.all());
  }
}
