package dev.lockstep.conformance.internal.namespace.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Responses;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.conformance.internal.namespace.wire.Commands;
import dev.lockstep.conformance.internal.namespace.wire.NamespaceData;
import dev.lockstep.conformance.internal.namespace.wire.Op;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The way from completions to responses of the specification, and the one matcher of those. */
public final class Answers {
  public static final Value DONE = Records.of("done", true);
  public static final Value UNKNOWN = Value.of("any");

  private static final Responses<Integer> STATUSES =
      new Responses<>(status -> Map.of("status", Value.of(NvmeStatus.code(status))));

  private Answers() {}

  /** Returns the response that a completion is, less any data that a Read has returned. */
  public static Value of(Op op, AdminCommand command, Completion answer) {
    Value status = STATUSES.of(answer.status());
    if (!answer.succeeded()) {
      return status;
    }
    return switch (op) {
      case GET ->
          Commands.select(command) % 3 == 0
              ? Records.with(status, "value", Value.of(answer.dw0()))
              : status;
      case IDENTIFY ->
          Records.with(
              status,
              "protected",
              bit(answer.data(), NamespaceData.attributes(command.cdw(10) & 0xFF), 1));
      case HEALTH ->
          Records.with(status, "readOnly", bit(answer.data(), 0, Commands.ALL_MEDIA_READ_ONLY));
      default -> status;
    };
  }

  /** Returns whether an observed response is the allowed one, which may stand for several. */
  public static boolean accepts(Value allowed, Value observed) {
    if (allowed.equals(observed)) {
      return true;
    } else if (allowed.has("data")) {
      return observed.has("data") && allowed.field("data").equals(UNKNOWN);
    }
    return allowed.has("status")
        && observed.has("status")
        && !allowed.field("status").equals(observed.field("status"))
        && NvmeStatus.parse(observed.field("status")).stream()
            .anyMatch(status -> NvmeStatus.matches(allowed.field("status").asString(), status));
  }

  public static boolean isRefusal(Value response) {
    return Stream.of("status", "result")
        .filter(response::has)
        .anyMatch(field -> !response.field(field).asString().matches("0/00|00|2/85"));
  }

  /** Returns the states that some control bits permit. */
  public static Value allowed(int bits) {
    return Value.set(
        IntStream.of(0, 1)
            .filter(bit -> (bits >> bit & 1) != 0)
            .mapToObj(bit -> Value.of(Commands.UNTIL_POWER_CYCLE + bit))
            .toList());
  }

  /** Returns the control bits that permit some states. */
  public static int bits(Value allowed) {
    return allowed.elements().stream()
        .mapToInt(state -> 1 << (state.asInt() - Commands.UNTIL_POWER_CYCLE))
        .sum();
  }

  private static Value bit(byte[] data, int offset, int mask) {
    return offset < data.length ? Value.of((data[offset] & mask) != 0) : Value.of("missing");
  }
}
