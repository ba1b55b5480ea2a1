package dev.lockstep.conformance;

import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.catalogue.Rule;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads the ids of rules as users write them. */
final class RuleIds {
  private RuleIds() {}

  /**
   * Returns the ids that some patterns stand for. Those of someone's own model are taken as they
   * are, since only its graph knows them.
   *
   * @throws IllegalArgumentException if a pattern stands for no rule of a bundled family
   */
  static Set<String> expand(String family, String... patterns) {
    if (!Set.of("nvme", "tape").contains(family)) {
      return Set.copyOf(List.of(patterns));
    }
    Set<String> ids = new HashSet<>();
    for (String pattern : patterns) {
      String wanted = pattern.strip().toUpperCase(Locale.ROOT);
      List<String> matching =
          Catalogue.bundled().all().stream()
              .filter(rule -> rule.bindsDevicesOf(family))
              .map(Rule::id)
              .filter(
                  id ->
                      wanted.endsWith("*")
                          ? id.startsWith(wanted.substring(0, wanted.length() - 1))
                          : id.equals(wanted))
              .toList();
      if (matching.isEmpty()) {
        throw new IllegalArgumentException(
            "'" + pattern + "' is no rule for " + family + " devices");
      }
      ids.addAll(matching);
    }
    return Set.copyOf(ids);
  }
}
