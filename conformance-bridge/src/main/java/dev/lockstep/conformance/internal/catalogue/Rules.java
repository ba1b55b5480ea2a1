package dev.lockstep.conformance.internal.catalogue;

import java.util.Set;

/** What the engine may know about the ids in a specification's labels, to blame the right one. */
public interface Rules {

  /** Returns the variables and response fields that a rule constrains, or none if unknown. */
  Set<String> about(String id);

  /** Returns whether an id names an open point rather than a rule. */
  boolean isOpen(String id);
}
