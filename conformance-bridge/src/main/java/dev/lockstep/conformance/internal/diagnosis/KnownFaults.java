package dev.lockstep.conformance.internal.diagnosis;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Variant;
import dev.lockstep.conformance.internal.automaton.MealyMachine;
import dev.lockstep.conformance.internal.online.Bans;
import java.util.ArrayList;
import java.util.List;

/**
 * The faults found so far, which a run steers around to find others.
 *
 * <p>At first only the request at fault is avoided, and only where the broken rule decides it. When
 * the fault shows again, every request of that kind is. If the fault needs a variant, only that is
 * avoided. So each failure closes a way to fail.
 */
public final class KnownFaults {

  private final List<Failure> faults = new ArrayList<>();
  private final Bans bans = new Bans();

  public Bans bans() {
    return bans;
  }

  /** Takes note of a failure, and returns whether it is of a fault that was not known. */
  public boolean add(Failure failure) {
    Failure.Culprit culprit = failure.culprit();
    boolean fresh = faults.stream().noneMatch(known -> showsAgain(known, failure));
    if (fresh) {
      faults.add(failure);
    }
    variantsOf(failure).forEach(bans::add);
    if (variantsOf(failure).isEmpty()) {
      bans.add(fresh ? culprit.request() : MealyMachine.kind(culprit.request()), culprit.rule());
    }
    return fresh;
  }

  /** The rule that is blamed depends on the model and the symptom, so the traces count too. */
  private static boolean showsAgain(Failure known, Failure later) {
    if (!variantsOf(known).isEmpty() && variantsOf(later).isEmpty()) {
      return false;
    }
    return isBlamedAlike(known, later) || known.footprint().explains(later.footprint());
  }

  private static List<Variant> variantsOf(Failure failure) {
    return failure.steps().stream().flatMap(step -> step.form().variants().stream()).toList();
  }

  /**
   * One fault has many symptoms, but wrong answers to two different commands are two faults, unless
   * they are the same answer against the same rules.
   */
  private static boolean isBlamedAlike(Failure known, Failure later) {
    Failure.Culprit first = known.culprit();
    Failure.Culprit second = later.culprit();
    if ((first.onlyOpen() || second.onlyOpen()) && first.family().equals(second.family())) {
      return true;
    }
    boolean related =
        first.rule().equals(second.rule())
            || known.rules().contains(second.rule())
            || later.rules().contains(first.rule());
    return related
        && (first.family().equals(second.family())
            || (known.rules().equals(later.rules()) && lastAnswer(known).equals(lastAnswer(later)))
            || second.when() != Failure.When.AT_THE_LAST_STEP
            || (first.when() != Failure.When.AT_THE_LAST_STEP
                && !first.rule().equals(second.rule())));
  }

  private static Value lastAnswer(Failure failure) {
    return failure.steps().get(failure.steps().size() - 1).observed();
  }
}
