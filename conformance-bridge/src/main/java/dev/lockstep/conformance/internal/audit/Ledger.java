package dev.lockstep.conformance.internal.audit;

import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.conformance.tools.results.Remark;
import dev.lockstep.conformance.tools.results.Rule;
import dev.lockstep.conformance.tools.text.Plural;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Gathers a report, and keeps only so much of each kind. */
public final class Ledger {
  static final int MAX_KEPT = 100;

  /** The entries with the lowest line numbers. Some are known only long after their line. */
  private static final class Shelf<T> {
    private final List<T> kept = new ArrayList<>();
    private final Comparator<T> order;
    private long total;

    Shelf(Comparator<T> order) {
      this.order = order;
    }

    void add(T entry) {
      total++;
      int at = kept.size();
      while (at > 0 && order.compare(kept.get(at - 1), entry) > 0) {
        at--;
      }
      kept.add(at, entry);
      if (kept.size() > MAX_KEPT) {
        kept.remove(MAX_KEPT);
      }
    }

    /** Removes the last entries that pass a test. With the last one go those that were not kept. */
    List<T> removeLast(Predicate<T> test) {
      int from = kept.size();
      while (from > 0 && test.test(kept.get(from - 1))) {
        from--;
      }
      List<T> removed = List.copyOf(kept.subList(from, kept.size()));
      kept.subList(from, kept.size()).clear();
      total = removed.isEmpty() ? total : kept.size();
      return removed;
    }

    AuditReport.Capped<T> capped() {
      return new AuditReport.Capped<>(List.copyOf(kept), total);
    }
  }

  /** How often the host tried something, and how often it worked. */
  private record Attempts(long tried, long worked) {}

  /** How often something occurs, and where it first does. */
  private record Tally(long first, long count) {}

  private final Shelf<AuditReport.Mismatch> mismatches =
      new Shelf<>(Comparator.comparingLong(mismatch -> mismatch.last().line()));
  private final Shelf<Remark> host = new Shelf<>(Comparator.comparingLong(Remark::line));
  private final Shelf<Remark> unseen = new Shelf<>(Comparator.comparingLong(Remark::line));
  private final Shelf<Remark> unjudged = new Shelf<>(Comparator.comparingLong(Remark::line));
  private final Shelf<Remark> happened = new Shelf<>(Comparator.comparingLong(Remark::line));
  private final Shelf<Remark> waived = new Shelf<>(Comparator.comparingLong(Remark::line));
  private final Map<String, Attempts> attempts = new LinkedHashMap<>();
  private final Set<String> waivers;
  private final Map<String, Tally> notes = new LinkedHashMap<>();
  private final Set<String> tested = new HashSet<>();
  private final Set<String> families = new HashSet<>();
  private long steps;
  private long commands;
  private boolean relevant;

  /** Takes the rules that are known to be broken, and are not to decide the verdict. */
  public Ledger(Set<String> waivers) {
    this.waivers = waivers;
  }

  /** Notes what the host did at a line, and how that ended. */
  public void happened(Remark remark) {
    happened.add(remark);
  }

  /** Has the report say how often something was tried, such as "write", even if never. */
  public void expectAttempts(String what) {
    attempts.putIfAbsent(what, new Attempts(0, 0));
  }

  public void attempt(String what, boolean worked) {
    attempts.merge(
        what,
        new Attempts(1, worked ? 1 : 0),
        (old, one) -> new Attempts(old.tried() + 1, old.worked() + one.worked()));
  }

  public void countCommand() {
    commands++;
  }

  /**
   * Counts a step that the models judged.
   *
   * @param telling whether it says anything of write protection, as a mere event does not
   */
  public void countStep(String family, Judgement judgement, boolean telling) {
    steps++;
    families.add(family);
    relevant |= telling;
    tested.addAll(judgement.rules());
  }

  public void mismatch(List<AuditReport.Step> trace) {
    Remark remark = Remark.oddAnswer(trace.get(trace.size() - 1));
    if (isWaived(remark)) {
      waived.add(remark);
    } else {
      mismatches.add(new AuditReport.Mismatch(trace));
    }
  }

  public void hostFinding(Remark remark) {
    (isWaived(remark) ? waived : host).add(remark);
  }

  public void unseen(Remark remark) {
    unseen.add(remark);
  }

  /** Withdraws the blame for all that was found after a line, as something could explain it. */
  public void doubtAfter(long line, String cause) {
    for (AuditReport.Mismatch mismatch : mismatches.removeLast(each -> each.last().line() > line)) {
      unseen.add(Remark.oddAnswer(mismatch.last()).explainedBy(cause));
    }
    host.removeLast(each -> each.line() > line)
        .forEach(each -> unseen.add(each.explainedBy(cause)));
  }

  public void unjudged(Remark remark) {
    unjudged.add(remark);
  }

  /** Notes an occurrence of something. There must be only a few different texts. */
  public void note(long line, String text) {
    notes.merge(text, new Tally(line, 1), (old, one) -> new Tally(old.first(), old.count() + 1));
  }

  AuditReport report(String format, long lines, List<Rule> rules, String ifIrrelevant) {
    List<String> texts = new ArrayList<>();
    notes.forEach(
        (text, tally) ->
            texts.add(
                "Line "
                    + tally.first()
                    + (tally.count() == 1 ? "" : " and " + (tally.count() - 1) + " more")
                    + ": "
                    + text));
    List<String> untested =
        rules.stream()
            .filter(
                rule ->
                    rule.kind() == Rule.Kind.RULE
                        && (families.isEmpty() || families.contains(rule.subject())))
            .map(Rule::id)
            .filter(id -> !relevant || !tested.contains(id))
            .toList();
    return new AuditReport(
        format,
        lines,
        steps,
        commands,
        untested,
        mismatches.capped(),
        host.capped(),
        unseen.capped(),
        unjudged.capped(),
        texts,
        relevant ? Optional.empty() : Optional.of(ifIrrelevant),
        new AuditReport.Story(
            happened.capped(),
            attempts.entrySet().stream()
                .map(one -> outcome(one.getKey(), one.getValue()))
                .toList()),
        waived.capped());
  }

  private boolean isWaived(Remark remark) {
    return !remark.rules().isEmpty() && waivers.contains(remark.rules().get(0));
  }

  private static String outcome(String what, Attempts count) {
    if (count.tried() == 0) {
      return "No " + what + " was tried";
    } else if (count.tried() == 1) {
      return "One " + what + " was tried, and it " + (count.worked() == 1 ? "worked" : "failed");
    }
    return Plural.of(count.tried(), what)
        + " were tried, and "
        + (count.worked() == 0 ? "none" : count.worked() == count.tried() ? "all" : count.worked())
        + " worked";
  }
}
