package dev.lockstep.check.internal.tlc.external;

import static java.util.stream.Collectors.joining;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Value;
import dev.lockstep.check.Verdict;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.outcome.Trace;
import dev.lockstep.check.internal.process.Jvm;
import dev.lockstep.check.internal.tla.TlaSources;
import dev.lockstep.check.internal.tla.TlcConfig;
import dev.lockstep.check.internal.tlc.Tlc;
import dev.lockstep.check.internal.tlc.diagnose.TlcErrors;
import dev.lockstep.check.internal.tlc.diagnose.TlcFindings;
import dev.lockstep.check.internal.tlc.diagnose.TlcWarnings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tlc2.output.EC;

/**
 * Reads a finding out of TLC's messages. It is a pass only if TLC says so, explored every state,
 * and ended well.
 */
final class OutputFindings {
  /** Later TLCs have this code for a false POSTCONDITION. */
  private static final int POSTCONDITION_FALSE = 2404;

  /** These only introduce a trace. */
  private static final Set<Integer> HEADINGS =
      Set.of(EC.TLC_BEHAVIOR_UP_TO_THIS_POINT, EC.TLC_COUNTER_EXAMPLE);

  /** The warnings that the bundled TLC's results have too. */
  private static final Set<Integer> WARNINGS =
      Set.of(
          EC.TLC_UNCHANGED_VARIABLE_CHANGED,
          EC.TLC_EXCEPT_APPLIED_TO_UNKNOWN_FIELD,
          EC.TLC_FEATURE_UNSUPPORTED_LIVENESS_SYMMETRY,
          EC.TLC_FEATURE_LIVENESS_CONSTRAINTS);

  private static final Pattern NAME =
      Pattern.compile("(?:Invariant|[Pp]roperty|properties|Postcondition) (\\w+)");
  private static final Pattern STEP =
      Pattern.compile("(\\d+): ?(?:Back to state:? ?)?(?:<(.*?) ?line \\d+, col)?");

  private final ToolOutput output;
  private final Tlc.Task task;

  OutputFindings(ToolOutput output, Tlc.Task task) {
    this.output = output;
    this.task = task;
  }

  Finding finding(int status, Jvm jvm) {
    List<ToolOutput.Message> errors =
        output.messages().stream()
            .filter(message -> message.isError() && !HEADINGS.contains(message.code()))
            .toList();
    Finding finding = errors.isEmpty() ? withoutErrors(status, jvm) : explain(errors);
    TlcConfig config = task.sources().config();
    List<String> warnings =
        output.messages().stream()
            .filter(message -> message.isWarning() && WARNINGS.contains(message.code()))
            .map(
                message ->
                    message
                        .text()
                        .replaceAll("\\(Use the -nowarning.*", "")
                        .replaceAll("\\s+", " ")
                        .strip())
            .distinct()
            .toList();
    boolean checksNothing =
        config.invariants().isEmpty()
            && config.properties().isEmpty()
            && config.equals(config.withoutLaterKeywords());
    return finding
        .withSearch(
            new Finding.Search(
                output.distinct(), output.generated(), config.invariants(), config.properties()))
        .withWarnings(warnings)
        .plusWarnings(
            checksNothing && finding.verdict() == Verdict.HOLDS
                ? List.of(TlcWarnings.nothingToCheck(config.checksDeadlock()))
                : List.of());
  }

  private Finding withoutErrors(int status, Jvm jvm) {
    if (status != 0 || !output.has(EC.TLC_FINISHED)) {
      throw jvm.crash(
          status,
          output.loose().replaceAll("(?m)^(Parsing file|Semantic processing|Linting of) .*", ""));
    }
    if (output.loose().contains("*** Errors:")) {
      return Finding.error(TlcErrors.whileParsing(new IllegalStateException(), output.loose()));
    }
    if (task.simulation() != null) {
      return Finding.of(Verdict.HOLDS);
    }
    if (!output.has(EC.TLC_SUCCESS) || !output.has(EC.TLC_STATS) || output.queued() > 0) {
      throw CheckerException.failure("TLC stopped before it had explored every state");
    }
    TlaSources sources = task.sources();
    boolean onlyAssumptions =
        sources.mentions("(ASSUME|ASSUMPTION)") && !sources.mentions("VARIABLES?");
    return output.distinct() > 0 || onlyAssumptions ? Finding.of(Verdict.HOLDS) : vacuous();
  }

  private Finding vacuous() {
    TlcConfig config = task.sources().config();
    return TlcFindings.vacuous(
        !config.after("INIT").isEmpty() || !config.after("SPECIFICATION").isEmpty());
  }

  private Finding explain(List<ToolOutput.Message> errors) {
    ToolOutput.Message first = errors.get(0);
    Matcher named = NAME.matcher(first.text());
    String name = named.find() ? named.group(1) : "";
    return switch (first.code()) {
      case EC.TLC_INVARIANT_VIOLATED_INITIAL, EC.TLC_INVARIANT_VIOLATED_BEHAVIOR ->
          violation(Verdict.INVARIANT_VIOLATED, name, errors);
      case EC.TLC_PROPERTY_VIOLATED_INITIAL, EC.TLC_ACTION_PROPERTY_VIOLATED_BEHAVIOR ->
          violation(Verdict.ACTION_PROPERTY_VIOLATED, name, errors);
      case EC.TLC_TEMPORAL_PROPERTY_VIOLATED -> violation(Verdict.LIVENESS_VIOLATED, name, errors);
      case EC.TLC_DEADLOCK_REACHED -> violation(Verdict.DEADLOCK, "", errors);
      case EC.TLC_ASSUMPTION_FALSE ->
          Finding.of(Verdict.ASSUMPTION_VIOLATED)
              .withMessage(
                  first
                      .text()
                      .replaceFirst(
                          "^Assumption (.*) is false\\.", "$1: this assumption is false."));
      case POSTCONDITION_FALSE ->
          Finding.of(Verdict.ASSUMPTION_VIOLATED, name, Trace.NONE).withMessage(first.text());
      case EC.TLC_NO_STATES_SATISFYING_INIT -> vacuous();
      case EC.TLC_PARSING_FAILED, EC.TLC_PARSING_FAILED2 ->
          Finding.error(
              TlcErrors.whileParsing(new IllegalStateException(first.text()), output.loose()));
      default -> error(errors);
    };
  }

  private Finding violation(Verdict verdict, String name, List<ToolOutput.Message> errors) {
    Trace trace = trace();
    if (trace.states().isEmpty()) {
      Map<String, Value> initial = state(errors.get(0).text());
      trace = new Trace(initial.isEmpty() ? List.of() : List.of(initial), -1, List.of());
    }
    List<String> known =
        Stream.concat(
                task.sources().config().invariants().stream(),
                task.sources().config().properties().stream())
            .toList();
    return Finding.violation(verdict, known.contains(name) ? name : "", name, trace);
  }

  private Finding error(List<ToolOutput.Message> errors) {
    String text = errors.stream().map(ToolOutput.Message::text).distinct().collect(joining("\n"));
    if (text.contains("out of memory")) {
      throw CheckerException.outOfMemory("TLC ran out of memory.");
    }
    return Finding.error(TlcErrors.inWords(text)).withTrace(trace());
  }

  /** After an error, TLC may print the trace twice. */
  private Trace trace() {
    List<Map<String, Value>> states = new ArrayList<>();
    List<String> actions = new ArrayList<>();
    for (ToolOutput.Message message : output.messages()) {
      Matcher step = STEP.matcher(message.text());
      if (!step.lookingAt()) {
        continue;
      }
      int index = Integer.parseInt(step.group(1)) - 1;
      String action = step.group(2) == null || step.group(2).equals("Action") ? "" : step.group(2);
      if (message.code() == EC.TLC_STATE_PRINT2 && index >= states.size()) {
        if (!states.isEmpty()) {
          actions.add(action);
        }
        states.add(state(message.text()));
      } else if (message.code() == EC.TLC_BACK_TO_STATE || message.code() == EC.TLC_STATE_PRINT3) {
        actions.add(action);
        return new Trace(
            states, message.code() == EC.TLC_BACK_TO_STATE ? index : states.size() - 1, actions);
      }
    }
    return new Trace(states, -1, actions);
  }

  private static Map<String, Value> state(String text) {
    Map<String, Value> state = new LinkedHashMap<>();
    ValueParser.variables(text).forEach((name, value) -> state.put(name, ValueParser.value(value)));
    return state;
  }
}
