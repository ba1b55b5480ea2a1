package dev.lockstep.conformance;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.diagnosis.Counterexample;
import dev.lockstep.conformance.internal.diagnosis.Failure;
import dev.lockstep.conformance.internal.diagnosis.FailureText;
import java.util.List;

/**
 * A fault of a device: a minimal trace whose last answer the specification does not allow. Its
 * string form is a bug report in the words of the standard.
 */
public final class Mismatch {

  /**
   * One request of a trace, in the specification's terms.
   *
   * @param request what was sent. If the fault needs other bytes than the plain ones, the field
   *     {@code form} names them
   * @param observed what the device answered
   * @param allowed the answers that the specification allowed
   */
  public record Step(Value request, Value observed, List<Value> allowed) {}

  private final List<String> rules;
  private final List<Step> trace;
  private final String text;
  private final boolean flaky;
  private final SavedTrace.Origin origin;

  static Mismatch of(
      Counterexample failure, SystemUnderTest subject, String stage, Settings settings) {
    return new Mismatch(
        failure,
        subject.catalogue(),
        new SavedTrace.Origin(
            settings.family,
            subject.profile(),
            stage,
            settings.seed,
            settings.scope,
            subject.origin()));
  }

  Mismatch(Counterexample failure, Catalogue catalogue, SavedTrace.Origin origin) {
    this.origin = origin;
    flaky = failure.rerun() == Failure.Rerun.ANSWERED_DIFFERENTLY;
    rules = failure.rules();
    trace =
        failure.steps().stream()
            .map(
                step ->
                    new Step(step.form().addTo(step.request()), step.observed(), step.allowed()))
            .toList();
    text = FailureText.of(failure, catalogue, origin.seed());
  }

  /** Returns the ids of the rules that the trace breaks, the likeliest first. */
  public List<String> rules() {
    return rules;
  }

  /** Returns the trace, which starts at a factory reset, or at the device as it was found. */
  public List<Step> trace() {
    return trace;
  }

  /** Returns whether the device answered differently on a rerun. The trace is then not shrunk. */
  public boolean isFlaky() {
    return flaky;
  }

  /** Returns the text of a file that {@link SavedTrace#read} opens. */
  public String toItf() {
    return SavedTrace.write(origin, this);
  }

  @Override
  public String toString() {
    return text;
  }
}
