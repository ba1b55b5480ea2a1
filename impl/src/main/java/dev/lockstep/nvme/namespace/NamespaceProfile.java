package dev.lockstep.nvme.namespace;

import java.util.Locale;

/** An arrangement of controllers and protection states, as Identify reports it. */
public enum NamespaceProfile {
  /** One controller with all four states, RPMB, and Save and Select. */
  ALL_STATES,
  /** One controller with the two mandatory states, and neither RPMB nor Save and Select. */
  BASIC,
  /** As {@link #ALL_STATES}, without Permanent Write Protect. */
  UNTIL_POWER_CYCLE,
  /** As {@link #ALL_STATES}, without Write Protect Until Power Cycle. */
  PERMANENT,
  /**
   * As {@link #ALL_STATES}, with two controllers that share the namespaces and the RPMB. A format
   * covers every namespace, with or without secure erase.
   */
  SHARED,
  /** As {@link #ALL_STATES}, with two controllers in two domains. */
  MULTI_DOMAIN;

  /** Returns the name in lower case, with hyphens. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  int controllers() {
    return this == SHARED || this == MULTI_DOMAIN ? 2 : 1;
  }

  boolean supports(WriteProtectionState state) {
    return switch (state) {
      case NO_WRITE_PROTECT, WRITE_PROTECT -> true;
      case UNTIL_POWER_CYCLE -> this != BASIC && this != PERMANENT;
      case PERMANENT -> this != BASIC && this != UNTIL_POWER_CYCLE;
    };
  }

  boolean hasSaveAndSelect() {
    return this != BASIC;
  }

  boolean hasRpmb() {
    return this != BASIC;
  }

  boolean formatsAllNamespaces() {
    return this == SHARED;
  }

  boolean hasMultipleDomains() {
    return this == MULTI_DOMAIN;
  }
}
