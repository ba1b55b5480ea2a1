package dev.lockstep.conformance.internal.strategy.mixed;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.adapter.Mixable;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.diagnosis.Failure;
import dev.lockstep.conformance.internal.vectors.ShellScript;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Sends the steps of a saved trace unjudged, so that their calls can be written down. */
public record Scripting(SystemUnderTest subject, ShellScript script, Consumer<Boolean> listening) {
  /**
   * Sends them from a restart.
   *
   * @throws IllegalStateException if one cannot be sent to this device
   */
  public void send(List<Failure.Step> steps) {
    for (Failure.Step step : steps) {
      for (Value part : ObservedRuns.parts(step.request())) {
        subject
            .obstacle(Form.takenFrom(part))
            .ifPresent(
                why -> {
                  throw new IllegalStateException(
                      "A request of the trace cannot be sent, since " + why + ".");
                });
      }
    }
    Optional<Interruption> interruption =
        subject instanceof Mixable device
            ? Optional.of(new Interruption(device, this::send))
            : Optional.empty();
    try {
      listening.accept(true);
      script.heading("Setting up");
      subject.restart();
      interruption.ifPresent(each -> ((Mixable) subject).beforeEachCommand(each));
      for (int i = 0; i < steps.size(); i++) {
        Value request = steps.get(i).request();
        Value own = ObservedRuns.parts(request).get(0);
        script.heading(i + 1 + ". " + subject.describe(Form.takenFrom(own)));
        interruption.ifPresent(each -> each.expect(request));
        send(own);
      }
      conclude(steps.get(steps.size() - 1));
    } finally {
      listening.accept(false);
      interruption.ifPresent(each -> ((Mixable) subject).beforeEachCommand(() -> {}));
    }
  }

  private Value send(Value request) {
    Value plain = Form.takenFrom(request);
    return subject.inForm(plain, Form.in(request, subject.variants(plain))).get();
  }

  private void conclude(Failure.Step last) {
    Value request = Form.takenFrom(ObservedRuns.parts(last.request()).get(0));
    Function<Value, String> words =
        response ->
            response instanceof Value.Str text ? text.value() : subject.describe(request, response);
    if (!last.allowed().isEmpty()) {
      script.heading(
          "Allowed at the last step: "
              + last.allowed().stream().map(words).collect(Collectors.joining(", or ")));
      script.say("The device that was tested gave: " + words.apply(last.observed()));
    }
  }
}
