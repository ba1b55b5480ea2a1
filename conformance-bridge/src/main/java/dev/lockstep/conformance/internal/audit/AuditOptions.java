package dev.lockstep.conformance.internal.audit;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a user knows and a log does not show.
 *
 * @param profile the profile of every NVM subsystem in the log, if it is known
 * @param marks markers that count as if they stood just before a line, by its number
 * @param nothingHidden whether every reset, power cycle, register read and sharing is marked
 */
public record AuditOptions(
    Optional<String> profile, Map<Long, List<Marker>> marks, boolean nothingHidden) {

  /** Nothing but the log. */
  public static final AuditOptions NONE = new AuditOptions(Optional.empty(), Map.of(), false);
}
