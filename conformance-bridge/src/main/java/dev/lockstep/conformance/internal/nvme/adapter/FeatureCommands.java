package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Dice;
import dev.lockstep.conformance.internal.adapter.Responses;
import dev.lockstep.conformance.internal.device.Attempts;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Set Features and Get Features for the Boot Partition Write Protection Config feature. */
record FeatureCommands(Wire wire, Dice dice) {
  private static final int FID = 0x85;
  private static final int FIRST_RESERVED_BIT = 6;

  Supplier<Value> set(Value request) {
    int port = request.field("port").asInt();
    AdminCommand command =
        command(0x09, request)
            .withCdw(10, FID | (request.field("save").asBool() ? 1 << 31 : 0))
            .withCdw(11, cdw11(request));
    return () -> Wire.response(wire.admin(port, command));
  }

  Supplier<Value> get(Value request) {
    int port = request.field("port").asInt();
    AdminCommand command =
        command(0x0A, request).withCdw(10, FID | request.field("select").asInt() << 8);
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
    return List.of(fields & 7, fields >> 3 & 7);
  }

  Completion getCurrent(int port) {
    return wire.admin(port, AdminCommand.of(0x0A).withCdw(10, FID));
  }

  /** Returns the status. */
  int setState(int bp, int state) {
    return wire.insist(AdminCommand.of(0x09).withCdw(10, FID).withCdw(11, state << (3 * bp)))
        .status();
  }

  /** Sends a Set Features that asks for no change, and returns its status. */
  int setNothing(int port) {
    return wire.admin(port, AdminCommand.of(0x09).withCdw(10, FID)).status();
  }

  /** Returns CDW11 of a Set Features. Reserved bits are set one alone, or many at once. */
  int cdw11(Value request) {
    int fields = request.field("bp0").asInt() | request.field("bp1").asInt() << 3;
    if (!request.field("reserved").asBool()) {
      return fields;
    }
    SplittableRandom random = dice.forValue(request);
    int one = 1 << random.nextInt(FIRST_RESERVED_BIT, Integer.SIZE);
    return fields | one | (random.nextBoolean() ? 0 : random.nextInt() << FIRST_RESERVED_BIT);
  }

  /** The feature has no namespace, which either NSID may say. */
  private AdminCommand command(int opcode, Value request) {
    return AdminCommand.of(opcode).withNsid(dice.forValue(request).split().nextBoolean() ? 0 : -1);
  }
}
