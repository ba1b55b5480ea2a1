package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.device.Charge;
import dev.lockstep.conformance.internal.device.Charge.Resource;
import dev.lockstep.conformance.internal.device.SafetyPolicy;
import dev.lockstep.conformance.internal.subsystem.transport.GuardedSubsystem;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import java.util.Map;
import java.util.stream.IntStream;

/** What each request of the NVMe specifications is declared to use up on one subsystem. */
record NvmeCharges(Abilities abilities, SafetyPolicy policy) {
  private static final Value SUCCESS = Value.of("0/00");
  private static final Value RPMB_OK = Value.of("00");

  Charge of(Value request, Value response) {
    return switch (request.field("op").asString()) {
      case "write" -> transfer(1).plus(commit(is(response, "status", SUCCESS)));
      case "download" -> transfer(request.field("of").asInt());
      case "commit" ->
          commit(request.field("action").asInt() == 6 && is(response, "status", SUCCESS));
      case "begin" -> commit(is(response, "status", Value.of("held")));
      case "read", "read-register", "read-log" -> transfer(1);
      case "set" ->
          lasting(1, !policy.canCyclePower() && NvmeObstacles.locksUntilPowerCycle(request));
      case "program-key" -> lasting(3, is(response, "result", RPMB_OK));
      case "write-config", "rpmb-write" ->
          lasting(5, request.field("enable").asBool() && is(response, "result", RPMB_OK));
      case "read-config", "rpmb-read", "read-past-end" -> Charge.commands(2);
      case "controller-reset", "subsystem-reset", "power-cycle", "disable" ->
          GuardedSubsystem.charge(NvmeAdapter.eventOf(request));
      default -> Charge.COMMAND;
    };
  }

  /** Returns what it takes to bring a device that is not disposable from a state to the first. */
  Charge ofRestart(Map<String, Value> state, Map<String, Value> initial) {
    Charge charge = transfer(1).times(4).plus(Charge.commands(10));
    for (int bp = 0; bp < 2 && state.containsKey("contents"); bp++) {
      if (!at(state, "contents", bp).equals(at(initial, "contents", bp))) {
        charge = charge.plus(transfer(1).times(2)).plus(commit(true));
      }
    }
    boolean cycles =
        policy.canCyclePower()
            && IntStream.of(0, 1).anyMatch(bp -> at(state, "lock", bp).equals(Value.of("lupc")));
    return cycles ? charge.plus(Charge.one(Resource.POWER_CYCLES)) : charge;
  }

  /** Returns the commands that move one of so many pieces of a partition. */
  private Charge transfer(int pieces) {
    int most = Math.min(abilities.maxTransfer(), AdminCommands.KERNEL_TRANSFER);
    return Charge.commands(Math.max(1, abilities.size() / pieces / most));
  }

  private static Charge commit(boolean writes) {
    return writes ? Charge.one(Resource.REWRITES) : Charge.COMMAND;
  }

  private Charge lasting(int commands, boolean lasts) {
    return Charge.commands(commands)
        .with(Resource.LASTING_STEPS, lasts && !policy.disposable() ? 1 : 0);
  }

  private static boolean is(Value response, String field, Value value) {
    return response.has(field) && response.field(field).equals(value);
  }

  private static Value at(Map<String, Value> state, String variable, int bp) {
    return Value.record(state).field(variable).apply(Value.of(bp));
  }
}
