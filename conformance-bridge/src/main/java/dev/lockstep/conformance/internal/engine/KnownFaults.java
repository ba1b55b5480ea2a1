package dev.lockstep.conformance.internal.engine;

import dev.lockstep.check.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The faults found so far, which a run steers around to find others.
 *
 * <p>At first only the request at fault is avoided, and only where the broken rule decides it. When
 * the fault shows again, every request of that kind is. So each failure closes a way to fail.
 */
public final class KnownFaults {
  private record Ban(Value requestOrKind, String rule) {}

  private final List<Failure> faults = new ArrayList<>();
  private final Set<Ban> bans = new HashSet<>();

  /** Takes note of a failure, and returns whether it is of a fault that was not known. */
  public boolean add(Failure failure) {
    Failure.Culprit culprit = failure.culprit();
    boolean fresh = faults.stream().noneMatch(known -> showsAgain(known, failure));
    if (fresh) {
      faults.add(failure);
    }
    bans.add(new Ban(fresh ? culprit.request() : Machine.kind(culprit.request()), culprit.rule()));
    return fresh;
  }

  /** The rule that is blamed depends on the model and the symptom, so the traces count too. */
  private static boolean showsAgain(Failure known, Failure later) {
    return isBlamedAlike(known, later) || known.footprint().explains(later.footprint());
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

  boolean isEmpty() {
    return bans.isEmpty();
  }

  boolean bans(Value request, Set<String> rules) {
    Value kind = Machine.kind(request);
    for (Ban ban : bans) {
      if ((rules.contains(ban.rule()) || ban.rule().isEmpty())
          && (ban.requestOrKind().equals(kind) || ban.requestOrKind().equals(request))) {
        return true;
      }
    }
    return false;
  }
}
