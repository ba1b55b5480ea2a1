package dev.lockstep.conformance.internal.tape.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import dev.lockstep.tape.TapeEvent;
import java.util.Map;

/** What each request of the tape specification is declared to use up on one drive. */
record TapeCharges(boolean disposable) {
  private static final int READING_BACK = 6;
  private static final int RESTART = 20;

  Charge of(Value request, Value response) {
    return switch (request.field("op").asString()) {
      case "load" -> response.has("attention") ? Charge.COMMAND : Charge.one(Resource.LOADS);
      case "insert" -> GuardedDrive.charge(TapeEvent.INSERT);
      case "reset" -> GuardedDrive.charge(TapeEvent.RESET);
      case "power-cycle" -> GuardedDrive.charge(TapeEvent.POWER_CYCLE);
      case "read-back" -> Charge.commands(READING_BACK);
      case "select" ->
          Charge.COMMAND.with(
              Resource.LASTING_STEPS,
              !disposable
                      && ModeCommands.bits(request).contains("PermWP")
                      && response.equals(TapeAdapter.status(Statuses.GOOD))
                  ? 1
                  : 0);
      case "select-control" -> Charge.commands(2);
      default -> Charge.COMMAND;
    };
  }

  /** Returns what it takes to bring the drive from a state to where a run starts. */
  Charge ofRestart(Map<String, Value> state, boolean borrowed) {
    if (disposable) {
      return Charge.COMMAND;
    }
    boolean inPlace =
        Value.of("mounted").equals(state.get("drive"))
            && !(borrowed && Value.of(true).equals(state.get("tab")));
    return Charge.commands(RESTART).with(Resource.LOADS, inPlace ? 0 : 1);
  }
}
