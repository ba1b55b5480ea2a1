package dev.lockstep.conformance.tools.results;

import java.util.List;

/**
 * What the models make of one exchange.
 *
 * @param request the request in words
 * @param answer the answer in words, which is empty for an event
 * @param rules the ids of the rules that decided it, or that it breaks; open points come last
 * @param others the allowed answers that were not given, in words
 * @param changes what the exchange changed or revealed, in words
 * @param note why it is outside the models, or what they left unchecked; may be empty
 */
public record Judgement(
    Verdict verdict,
    String request,
    String answer,
    List<String> rules,
    List<String> others,
    List<String> changes,
    String note) {

  /** Whether the answer was right. */
  public enum Verdict {
    /** Some state that the device may have been in gives this answer. */
    ALLOWED,
    /** None does. */
    MISMATCH,
    /** The models do not say. This is neither a pass nor a fault. */
    OUTSIDE
  }

  /** Copies the lists. */
  public Judgement {
    rules = List.copyOf(rules);
    others = List.copyOf(others);
    changes = List.copyOf(changes);
  }

  /** Returns the judgement of an exchange on which the models are silent. */
  public static Judgement outside(String request, String answer, String why) {
    return new Judgement(Verdict.OUTSIDE, request, answer, List.of(), List.of(), List.of(), why);
  }
}
