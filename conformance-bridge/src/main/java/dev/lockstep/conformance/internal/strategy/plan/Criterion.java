package dev.lockstep.conformance.internal.strategy.plan;

import java.util.Set;

/**
 * A kind of test requirement. A <em>class</em> of transition is a kind of request with the rules
 * that decide it and the answers that they allow, in whichever model.
 */
public enum Criterion {
  /** Each rule and open point is put to the test, and each class is sent. */
  CLASSES,
  /** Each class, with each value of each field of its requests. */
  FIELDS,
  /** Each class, in each variant of its bytes. */
  FORMS,
  /** Each class of event, under each fact that its rules or the cheap probes are about. */
  EVENTS_WITH_FACTS,
  /** Each class of refusal with each field, under those facts. A refused write goes under all. */
  REFUSALS_WITH_FACTS,
  /** Each class under each fact about the state, and with each field under each near fact. */
  FACTS;

  /** What the quick suite must meet in full. */
  public static final Set<Criterion> QUICK =
      Set.of(CLASSES, FIELDS, EVENTS_WITH_FACTS, REFUSALS_WITH_FACTS);

  /** What the gentle suite meets as far as its budget goes. */
  public static final Set<Criterion> GENTLE = Set.of(CLASSES, FIELDS, FACTS);
}
