package dev.lockstep.conformance.internal.generic;

import dev.lockstep.check.Explorer.State;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.conformance.tools.results.AuditReport.Capped;
import dev.lockstep.conformance.tools.results.AuditReport.Step;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.conformance.tools.results.Remark;
import dev.lockstep.conformance.tools.results.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Judges a log by any specification, up to the first line that no behaviour explains. */
public final class SpecAudit implements SpecLog.Listener {
  /** The steps that are shown before a wrong one. */
  private static final int CONTEXT = 8;

  private static final int MOST_ALLOWED = 8;

  private final Spec spec;
  private final Deque<Step> latest = new ArrayDeque<>();
  private final Set<String> tested = new HashSet<>();
  private SpecObserver observer;

  /** Where a trace of states may have got to, once it has begun. */
  private Optional<Follower> place = Optional.empty();

  private Map<String, Value> previous = Map.of();
  private Optional<Value> lastLabel = Optional.empty();
  private boolean failed;
  private boolean shown;
  private long steps;

  private SpecAudit(Spec spec) {
    this.spec = spec;
    observer = new SpecObserver(spec);
  }

  /**
   * Reads a log as far as it is explained.
   *
   * @throws BadTextException if it is malformed
   */
  public static AuditReport of(Spec spec, InputStream in) throws IOException {
    SpecAudit audit = new SpecAudit(spec);
    SpecLog.Summary log = SpecLog.read(in, audit);
    List<String> notes = new ArrayList<>(log.notes());
    if (spec.byActions() && audit.steps > 0 && !audit.shown) {
      notes.add("The log shows no variable, so only the order of its actions was judged");
    }
    List<AuditReport.Mismatch> wrong =
        audit.failed ? List.of(new AuditReport.Mismatch(List.copyOf(audit.latest))) : List.of();
    Capped<Remark> none = new Capped<>(List.of(), 0);
    return new AuditReport(
        log.format(),
        log.lines(),
        audit.steps,
        audit.steps,
        spec.catalogue().all().stream()
            .map(Rule::id)
            .filter(id -> !audit.tested.contains(id))
            .toList(),
        new Capped<>(wrong, wrong.size()),
        none,
        none,
        none,
        notes,
        Optional.of("The log has no step").filter(unused -> audit.steps == 0),
        new AuditReport.Story(none, List.of()),
        none);
  }

  @Override
  public boolean isDone() {
    return failed;
  }

  @Override
  public void restart() {
    observer = new SpecObserver(spec);
    latest.clear();
  }

  @Override
  public void exchange(long line, Value request, Value response) {
    Value asked =
        spec.byActions() && request.has("action") && !request.has("args")
            ? Records.with(request, "args", Value.seq(List.of()))
            : request;
    if (spec.byActions() && !spec.isAction(asked)) {
      throw new BadAnswer(
          "a request must be {\"action\":NAME,\"args\":[...]}, with one of the names "
              + String.join(", ", spec.actions()));
    }
    Value answer =
        spec.byActions() && Answers.breakdownIn(response).isEmpty()
            ? Answers.checked(response, spec)
            : response;
    shown |= !Answers.shown(answer).isEmpty();
    Judgement judgement = observer.observe(new SpecObserver.Seen(asked, answer));
    tested.addAll(spec.byActions() && Answers.isRefusal(answer) ? List.of() : judgement.rules());
    note(line, judgement);
  }

  /** A state must be an initial one, or follow from the last by a step or by stuttering. */
  @Override
  public void state(long line, Map<String, Value> written) {
    Map<String, Value> values = Values.fields(Values.plain(Value.record(spec.known(written))));
    Optional<Value> label =
        Optional.ofNullable(written.get("step"))
            .filter(step -> !spec.byActions() && step.has("request") && step.has("response"));
    if (values.isEmpty() && label.isEmpty()) {
      throw new BadAnswer(
          "a state has none of the variables " + String.join(", ", spec.variables()));
    }
    shown = true;
    boolean mayStutter = label.isEmpty() || label.equals(lastLabel);
    List<Spec.Step> ways =
        place.stream()
            .flatMap(Follower::steps)
            .filter(step -> !spec.byActions() || !Answers.isRefusal(step.response()))
            .filter(
                step ->
                    label.isEmpty()
                        || (Values.same(step.request(), label.get().field("request"))
                            && Values.same(step.response(), label.get().field("response"))))
            .toList();
    List<State> stays =
        place.isEmpty()
            ? spec.initial()
            : mayStutter ? List.copyOf(place.get().states()) : List.of();
    Predicate<State> fits = state -> Answers.agree(values, spec.values(state));
    List<Spec.Step> taken = ways.stream().filter(step -> fits.test(step.target())).toList();
    List<State> reached =
        Stream.concat(stays.stream().filter(fits), taken.stream().map(Spec.Step::target)).toList();
    String what =
        place.isEmpty()
            ? "The initial state"
            : reached.isEmpty()
                ? "The next state"
                : taken.isEmpty() ? "No step" : spec.words().describe(taken.get(0).request());
    String observed =
        (reached.isEmpty()
                ? label
                    .filter(unused -> place.isPresent())
                    .map(step -> worded(step.field("request"), step.field("response")) + ": ")
                    .orElse("")
                : "")
            + changes(values);
    tested.addAll(Follower.rulesOf(taken));
    note(
        line,
        new Judgement(
            reached.isEmpty() ? Judgement.Verdict.MISMATCH : Judgement.Verdict.ALLOWED,
            what,
            observed,
            List.of(),
            reached.isEmpty() ? allowedStates(values.keySet()) : List.of(),
            List.of(),
            ""));
    place = Optional.of(Follower.of(spec, reached));
    previous = values;
    lastLabel = label;
  }

  private List<String> allowedStates(Set<String> names) {
    Function<State, String> words =
        state -> {
          Map<String, Value> values =
              new HashMap<>(Values.fields(Values.plain(Value.record(spec.values(state)))));
          values.keySet().retainAll(names);
          return changes(values);
        };
    Stream<String> all =
        place.isEmpty()
            ? spec.initial().stream().map(words)
            : place
                .get()
                .steps()
                .filter(step -> !spec.byActions() || !Answers.isRefusal(step.response()))
                .map(
                    step ->
                        worded(step.request(), step.response())
                            + ": "
                            + words.apply(step.target()));
    List<String> listed = all.distinct().toList();
    return listed.isEmpty() ? List.of("no step") : listed;
  }

  private String worded(Value request, Value response) {
    return spec.words().describe(request) + (spec.byActions() ? "" : " answered " + response);
  }

  private String changes(Map<String, Value> values) {
    List<String> facts =
        SpecWords.facts(values, previous.isEmpty() ? List.of() : List.of(previous));
    return facts.isEmpty() ? "no change" : String.join(", ", facts);
  }

  private void note(long line, Judgement judgement) {
    steps++;
    failed = judgement.verdict() == Judgement.Verdict.MISMATCH;
    List<String> others =
        new ArrayList<>(
            judgement.others().subList(0, Math.min(judgement.others().size(), MOST_ALLOWED)));
    if (others.size() < judgement.others().size()) {
      others.add("or one of " + (judgement.others().size() - others.size()) + " more");
    }
    if (latest.size() > CONTEXT) {
      latest.removeFirst();
    }
    latest.add(
        new Step(
            line,
            line,
            "",
            new Judgement(
                judgement.verdict(),
                judgement.request(),
                judgement.answer(),
                judgement.rules(),
                others,
                List.of(),
                judgement.note())));
  }
}
