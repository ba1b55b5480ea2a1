package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Dice;
import dev.lockstep.conformance.internal.adapter.Responses;
import dev.lockstep.conformance.internal.device.Attempts;
import dev.lockstep.conformance.internal.nvme.wire.LockFields;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Set Features and Get Features for the Boot Partition Write Protection Config feature. */
record FeatureCommands(Wire wire, Dice dice) {
  private static final int FID = AdminCommands.PROTECTION;

  Supplier<Value> set(Value request) {
    int port = request.field("port").asInt();
    AdminCommand command =
        AdminCommands.setFeatures(FID, request.field("save").asBool(), cdw11(request))
            .withNsid(nsid(request));
    return () -> Wire.response(wire.admin(port, command));
  }

  Supplier<Value> get(Value request) {
    int port = request.field("port").asInt();
    AdminCommand command =
        AdminCommands.getFeatures(FID, request.field("select").asInt()).withNsid(nsid(request));
    Responses<Integer> responses =
        new Responses<>(dw0 -> Map.of("status", Wire.status(0), "value", Value.of(dw0)));
    return () -> {
      Completion answer = wire.admin(port, command);
      return answer.succeeded() ? responses.of(answer.dw0()) : Wire.response(answer);
    };
  }

  /** Returns the two fields that Get Features reports, which are 0 if it fails. */
  List<Integer> states() {
    Completion answer = Attempts.until(Completion::succeeded, () -> getCurrent(0));
    int fields = answer.succeeded() ? answer.dw0() : 0;
    return List.of(LockFields.get(fields, 0), LockFields.get(fields, 1));
  }

  Completion getCurrent(int port) {
    return wire.admin(port, AdminCommands.getFeatures(FID, 0));
  }

  /** Returns the status. */
  int setState(int bp, int state) {
    int value = bp == 0 ? LockFields.of(state, 0) : LockFields.of(0, state);
    return wire.insist(AdminCommands.setFeatures(FID, false, value)).status();
  }

  /** Sends a Set Features that asks for no change, and returns its status. */
  int setNothing(int port) {
    return wire.admin(port, AdminCommands.setFeatures(FID, false, 0)).status();
  }

  /** Returns CDW11 of a Set Features. Reserved bits are set one alone, or many at once. */
  int cdw11(Value request) {
    int fields = LockFields.of(request.field("bp0").asInt(), request.field("bp1").asInt());
    if (!request.field("reserved").asBool()) {
      return fields;
    }
    SplittableRandom random = dice.forValue(request);
    int one = 1 << random.nextInt(LockFields.FIRST_RESERVED_BIT, Integer.SIZE);
    return fields
        | one
        | (random.nextBoolean() ? 0 : random.nextInt() << LockFields.FIRST_RESERVED_BIT);
  }

  /** The feature has no namespace, which either NSID may say. */
  private int nsid(Value request) {
    return dice.forValue(request).split().nextBoolean() ? 0 : -1;
  }
}
