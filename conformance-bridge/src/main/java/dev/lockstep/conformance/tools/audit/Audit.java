package dev.lockstep.conformance.tools.audit;

import dev.lockstep.check.Checker;
import dev.lockstep.conformance.internal.audit.Auditor;
import dev.lockstep.conformance.internal.audit.Ledger;
import dev.lockstep.conformance.internal.audit.LogReader;
import dev.lockstep.conformance.internal.family.Families;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.conformance.tools.results.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Judges logs of any family: recordings of the device protocol, and Linux's traces. */
public final class Audit {
  private final List<Auditor> auditors = new ArrayList<>();
  private final Set<String> waivers = new HashSet<>();

  /**
   * Loads no graph yet, and none twice.
   *
   * @param profile that of every device in the logs whose family has one of this name
   */
  public Audit(Checker checker, Optional<String> profile) {
    for (Family<?> family : Families.all()) {
      auditors.add(family.auditor(profile.filter(family.profilesInLogs()::contains), checker));
    }
  }

  /**
   * Has breaches of some rules reported, but not decide the verdict. An id may end in a star.
   *
   * @throws IllegalArgumentException if it names no rule
   */
  public void waive(String pattern) {
    waivers.addAll(
        Families.rules()
            .matching(pattern, rule -> rule.kind() != Rule.Kind.FINDING)
            .orElseThrow(() -> new IllegalArgumentException("'" + pattern + "' is no rule")));
  }

  /** Returns the profiles that can be named. */
  public static List<String> profiles() {
    return Families.all().stream().flatMap(family -> family.profilesInLogs().stream()).toList();
  }

  /** Returns whether a text is a user's word for something that a log hides. */
  public boolean isMark(String text) {
    return LogReader.isMark(auditors, text);
  }

  /** Returns the forms of those marks. */
  public String markForms() {
    return LogReader.markForms(auditors);
  }

  /**
   * Judges a log.
   *
   * @param marks those that count as if they stood just before a line, by its number
   * @param nothingHidden whether every reset, power cycle, register read and sharing is marked
   * @throws IOException if it is not text, exceeds a limit, or has a damaged line that matters
   */
  public AuditReport of(InputStream log, Map<Long, List<String>> marks, boolean nothingHidden)
      throws IOException {
    return new LogReader(new Ledger(waivers), auditors, marks, !nothingHidden)
        .read(log, Families.rules().all());
  }
}
