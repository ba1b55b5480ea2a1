package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatus;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The obstacles that a subsystem shows only by its answers: a lockdown, and signed images. */
record NvmeHindrances(
    Wire wire,
    Abilities abilities,
    FeatureCommands features,
    PartitionCommands partitions,
    RpmbCommands rpmb) {
  static final String SET = "set";
  static final String POWER_CYCLE = "power-cycle";

  /** Whatever changes a partition, or which is active. */
  static final String COPY = "copy";

  static final String NO_COPY = "the boot code cannot be copied, so nothing is overwritten";

  /** Whatever takes a test image for granted. */
  static final String IMAGE = "image";

  private static final String GET = "get";
  private static final String DOWNLOAD = "download";
  private static final String COMMIT = "commit";
  private static final String LOG = "log";
  private static final String RPMB = "rpmb";

  /** An answer that names an obstacle to a kind of command. */
  private record Suspicion(String kind, int status, String reason) {}

  /** Returns the kind of the commands that write one partition. */
  static String writing(int bp) {
    return "writing BP" + bp;
  }

  /** Returns why a request is not sent, if an obstacle has been met that stops it. */
  Optional<String> to(Value request) {
    return kinds(request).stream().flatMap(kind -> wire.hindrances().to(kind).stream()).findFirst();
  }

  boolean isSuspect(Value request, Value response) {
    return suspicion(request, response).isPresent();
  }

  /**
   * Returns the reason, if the obstacle that an answer names is real.
   *
   * @param unlock restarts the device, and unlocks its partitions
   */
  Optional<String> confirm(Value request, Value response, Runnable unlock) {
    int port = request.has("port") ? request.field("port").asInt() : 0;
    return suspicion(request, response)
        .filter(
            one ->
                wire.hindrances()
                    .confirm(
                        one.kind(),
                        one.reason(),
                        () -> plainest(one.kind(), port, unlock) == one.status()))
        .map(Suspicion::reason);
  }

  private List<String> kinds(Value request) {
    return switch (request.field("op").asString()) {
      case "set" -> List.of(SET);
      case "get" -> List.of(GET);
      case "power-cycle" -> List.of(POWER_CYCLE);
      case "download", "finish", "internal-error" -> List.of(DOWNLOAD, COMMIT, IMAGE, COPY);
      case "write", "begin" -> replacing(request);
      case "commit" ->
          request.field("action").asInt() == 6 ? replacing(request) : List.of(COMMIT, COPY);
      case "read" -> abilities.canReadRegisters() ? List.of() : List.of(LOG);
      case "read-log", "read-absent-log" -> List.of(LOG);
      case "write-config", "read-config", "program-key", "rpmb-write", "rpmb-read" -> List.of(RPMB);
      default -> List.of();
    };
  }

  private static List<String> replacing(Value request) {
    return List.of(COMMIT, DOWNLOAD, IMAGE, COPY, writing(request.field("bp").asInt()));
  }

  private Optional<Suspicion> suspicion(Value request, Value response) {
    List<String> kinds = kinds(request);
    for (String field : List.of("download", "status", "nvme")) {
      OptionalInt status =
          response.has(field) ? NvmeStatus.parse(response.field(field)) : OptionalInt.empty();
      if (status.isPresent() && status.getAsInt() != 0 && !kinds.isEmpty()) {
        return suspicion(
                field.equals("download") ? DOWNLOAD : kinds.get(0), kinds, status.getAsInt())
            .filter(one -> wire.hindrances().isPlausible(one.kind()));
      }
    }
    return Optional.empty();
  }

  private Optional<Suspicion> suspicion(String refused, List<String> kinds, int status) {
    if (status == NvmeStatus.INVALID_IMAGE
        && kinds.contains(IMAGE)
        && !partitions.hasSuppliedImages()) {
      return Optional.of(
          new Suspicion(
              IMAGE, status, "the drive refuses test images (1/07); name its own with --image"));
    }
    if (refused.equals(DOWNLOAD)
        && partitions.hasUnalignedImage()
        && (status == NvmeStatus.INVALID_FIELD || status == NvmeStatus.OVERLAPPING_RANGE)) {
      return Optional.of(
          new Suspicion(
              IMAGE,
              status,
              "the drive wants an image of a multiple of " + abilities.granularity() + " bytes"));
    }
    return NvmeStatus.obstacle(status).map(reason -> new Suspicion(refused, status, reason));
  }

  /** Sends the plainest command of a kind, and returns its status. */
  private int plainest(String kind, int port, Runnable unlock) {
    return switch (kind) {
      case SET -> features.setNothing(port);
      case GET -> features.getCurrent(port).status();
      case LOG -> partitions.logHeader(port).status();
      case RPMB -> rpmb.askForBlock(port);
      case DOWNLOAD -> partitions.downloadZeros(port);
      case COMMIT -> partitions.commitNothing(port);
      default -> {
        unlock.run();
        yield partitions.writeTestImage(1 - partitions.active().orElse(0));
      }
    };
  }
}
