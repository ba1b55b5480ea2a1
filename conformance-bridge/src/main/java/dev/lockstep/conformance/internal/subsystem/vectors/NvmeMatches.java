package dev.lockstep.conformance.internal.subsystem.vectors;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.subsystem.transport.TappedSubsystem;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.conformance.internal.vectors.ExpectedExchange;
import dev.lockstep.conformance.internal.vectors.Match;

/** The conditions on a completion, and on the data of Identify Controller. */
public final class NvmeMatches {
  private static final ObjectNode IDENTIFY =
      TappedSubsystem.request(0, AdminCommands.IDENTIFY_CONTROLLER);

  private NvmeMatches() {}

  /** Returns the answers that have a status of the specifications. */
  public static ObjectNode status(Value status) {
    return switch (status.asString()) {
      case "any error" -> Match.field("status", Match.not(Match.number(0)));
      case "held" -> Match.object().put("held", true);
      default -> Match.status(NvmeStatus.parse(status).orElseThrow());
    };
  }

  public static ObjectNode has(IdentifyData.Field field, boolean set) {
    return is(field, set ? field.mask : 0);
  }

  public static ObjectNode is(IdentifyData.Field field, int value) {
    return Match.byteAt(field.offset, value, field.mask);
  }

  public static ExpectedExchange identify(JsonNode data) {
    return ExpectedExchange.of(IDENTIFY, Match.status(0).<ObjectNode>set("data", data));
  }
}
