package dev.lockstep.conformance;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.device.Exhausted;
import dev.lockstep.conformance.internal.online.Budget;
import dev.lockstep.conformance.internal.strategy.Replay;
import dev.lockstep.conformance.internal.strategy.mixed.MixedWalks;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The replay of a given list of requests. */
final class Following {
  private final TestSetup rig;
  private final Tally tally;
  private final List<Value> requests;

  /** The stages that may have an answer to every request, which are tried in turn. */
  private final List<Integer> stages;

  private final boolean mayMix;

  /**
   * Checks the models that it needs, and sends nothing.
   *
   * @param model the name of the one that the requests are of, if that is known
   */
  Following(TestSetup rig, Tally tally, Optional<String> model, List<Value> requests) {
    this.rig = rig;
    this.tally = tally;
    this.requests = requests;
    mayMix = model.filter(name -> !name.equals(MixedWalks.NAME)).isEmpty();
    stages =
        IntStream.range(0, rig.stages().size())
            .filter(stage -> model.map(rig.stages().get(stage).name()::equals).orElse(true))
            .boxed()
            .toList();
    if (mayMix) {
      rig.checkModels();
    } else if (stages.isEmpty()) {
      throw new IllegalStateException(
          String.format(
              "The trace is of the model %s, which does not describe this device (profile %s).",
              model.orElseThrow(), rig.subject().profile()));
    } else {
      rig.checkModel(stages.get(0));
    }
  }

  void run() {
    try {
      if (mayMix) {
        followInAnyModel();
      } else {
        follow(stages.get(0));
      }
    } catch (IllegalArgumentException e) {
      tally.problem("The trace cannot be followed: " + e.getMessage() + ".");
    } catch (Budget.Spent | Exhausted e) {
      cutShort();
    }
  }

  /** Takes the first model that can follow the requests, or else all the models together. */
  private void followInAnyModel() {
    IllegalArgumentException why =
        new IllegalArgumentException(
            "no one model has all its requests, and only a disposable device is judged by several");
    for (int stage : stages) {
      try {
        if (rig.replay(stage).knows(requests)) {
          follow(stage);
          return;
        }
      } catch (IllegalArgumentException e) {
        why = e;
      }
    }
    Optional<MixedWalks> mixed = rig.mixedWalks();
    if (mixed.isEmpty()) {
      throw why;
    }
    mixed
        .get()
        .follow(requests)
        .ifPresent(failure -> tally.mismatch(rig.mismatch(MixedWalks.NAME, failure)));
  }

  private void follow(int stage) {
    Replay replay = rig.replay(stage);
    replay.follow(requests).ifPresent(failure -> tally.mismatch(rig.mismatch(stage, failure)));
    if (replay.wasCutShort()) {
      cutShort();
    }
  }

  private void cutShort() {
    tally.problem("The run was stopped before the end of the trace.");
  }
}
