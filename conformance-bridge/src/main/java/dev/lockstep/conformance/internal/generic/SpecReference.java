package dev.lockstep.conformance.internal.generic;

import dev.lockstep.check.Explorer.State;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.generic.Spec.Step;
import dev.lockstep.conformance.tools.results.BadLine;
import dev.lockstep.conformance.tools.text.Plural;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;

/** A specification, run as if it were code. It shows every variable, and chooses by a seed. */
final class SpecReference implements Code {
  private final Spec spec;
  private final SplittableRandom random;
  private Optional<State> state = Optional.empty();
  private OptionalInt choice = OptionalInt.empty();

  SpecReference(Spec spec, long seed) {
    this.spec = spec;
    random = new SplittableRandom(seed);
  }

  /** Has the next request take its outcome with this number, from 0. */
  void choose(int outcome) {
    choice = OptionalInt.of(outcome);
  }

  @Override
  public void restart() {
    state = Optional.of(spec.initial().get(random.nextInt(spec.initial().size())));
  }

  @Override
  public Value send(Value request) {
    if (state.isEmpty()) {
      restart();
    }
    List<Step> steps =
        !spec.byActions() || spec.isAction(request)
            ? Follower.of(spec, state.stream().toList()).steps(request)
            : List.of();
    if (steps.isEmpty()) {
      throw new BadLine(spec.model() + " has no answer here to " + request);
    }
    int outcome = choice.orElseGet(() -> random.nextInt(steps.size()));
    choice = OptionalInt.empty();
    if (outcome >= steps.size()) {
      throw new BadLine("the request has " + Plural.of(steps.size(), "outcome") + " here");
    }
    Step step = steps.get(outcome);
    state = Optional.of(step.target());
    if (!spec.byActions()) {
      return step.response();
    }
    boolean taken = !Answers.isRefusal(step.response());
    return Answers.of(taken, taken ? spec.values(step.target()) : Map.of());
  }
}
