package dev.lockstep.conformance.internal.tape.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.tape.adapter.Bus.Sender;
import dev.lockstep.conformance.internal.tape.wire.Cdb;
import dev.lockstep.conformance.internal.tape.wire.ScsiStatus;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * The obstacles that a drive shows only by its answers: a cartridge that cannot be written or read,
 * a reservation, and no way to unload without ejecting.
 */
record TapeHindrances(Bus bus, MediumCommands medium) {
  static final String WRITE = "write";
  static final String RECORD = "record";
  static final String FILEMARK = "filemark";
  static final String LOAD = "load";
  static final String UNLOAD = "unload";
  static final String POWER_CYCLE = "power-cycle";

  private static final String READ = "read";
  private static final String SPACE = "space";
  private static final String BAD_CDB_FIELD = "5/24/00";

  /** The opcode that stands for each kind of command that a cartridge can stop. */
  private static final Map<String, Integer> OPCODES =
      Map.of(WRITE, Cdb.WRITE, READ, Cdb.READ, SPACE, Cdb.SPACE);

  /** An answer that names an obstacle to a kind of command. */
  private record Suspicion(String kind, String reason) {}

  /** Returns why a request is not sent, if an obstacle has been met that stops it. */
  Optional<String> to(Value request) {
    return bus.hindrances()
        .to(kind(request))
        .or(() -> bus.hindrances().to(ofSender(request)))
        .or(
            () ->
                request.has("item")
                    ? bus.hindrances().to(request.field("item").asString())
                    : Optional.empty());
  }

  boolean isSuspect(Value request, Value response) {
    return suspicion(request, response).isPresent();
  }

  /**
   * Returns the reason, if the obstacle that an answer names is real. The request is sent twice
   * from BOP0, since a WORM cartridge takes a first write.
   *
   * @param restart leaves the volume mounted, with nothing protected
   * @param again sends the request, and returns the response
   */
  Optional<String> confirm(Value request, Value response, Runnable restart, Supplier<Value> again) {
    BooleanSupplier refusesPlainly =
        () -> {
          restart.run();
          boolean refused = again.get().equals(response);
          bus.status(MediumCommands.REWIND);
          return refused || again.get().equals(response);
        };
    return suspicion(request, response)
        .filter(one -> bus.hindrances().confirm(one.kind(), one.reason(), refusesPlainly))
        .map(Suspicion::reason);
  }

  /** Takes an obstacle that an answer names for real, and returns the reason. */
  Optional<String> believe(Value request, Value response) {
    return confirm(request, response, () -> {}, () -> response);
  }

  private Optional<Suspicion> suspicion(Value request, Value response) {
    if (!response.has("status")) {
      return Optional.empty();
    }
    String status = response.field("status").asString();
    String kind = kind(request);
    Optional<String> reason = ScsiStatus.obstacle(OPCODES.getOrDefault(kind, 0), status);
    if (kind.equals(UNLOAD) && medium.unloadsWithHold() && status.equals(BAD_CDB_FIELD)) {
      reason = Optional.of("the drive cannot unload without ejecting the cartridge");
    } else if (kind.equals(WRITE)
        && request.has("long")
        && status.equals(Statuses.UNKNOWN_OPCODE)) {
      return plausible(TapeObstacles.ERASE, "the drive does not know ERASE");
    }
    String stopped = status.equals(Statuses.RESERVATION_CONFLICT) ? ofSender(request) : kind;
    return reason.flatMap(why -> plausible(stopped, why));
  }

  private Optional<Suspicion> plausible(String kind, String reason) {
    return Optional.of(new Suspicion(kind, reason))
        .filter(one -> bus.hindrances().isPlausible(kind));
  }

  private static String ofSender(Value request) {
    return kind(request) + " from " + Sender.of(request).initiator();
  }

  private static String kind(Value request) {
    String op = request.field("op").asString();
    return switch (op) {
      case "erase" -> WRITE;
      case "read-back" -> READ;
      case "insert" -> LOAD;
      case "move" ->
          switch (request.field("to").asString()) {
            case "next by reading" -> READ;
            case "beginning" -> "rewind";
            default -> SPACE;
          };
      default -> op;
    };
  }
}
