package dev.lockstep.conformance.internal.nvme.adapter;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.conformance.internal.device.SnapshotFields;
import dev.lockstep.conformance.internal.device.SnapshotFile;
import dev.lockstep.conformance.internal.nvme.wire.LockFields;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * How a subsystem stands, as far as a test can change that.
 *
 * @param locks the field of each partition, as Set Features takes it, or 0 if nothing tells
 * @param contents of each partition, if they can be read
 */
record SubsystemState(
    List<Integer> locks,
    OptionalInt active,
    List<Optional<byte[]>> contents,
    boolean hasKey,
    boolean rpmbEnabled) {

  /**
   * Reads what {@link #toJson} wrote.
   *
   * @throws IllegalArgumentException if it is something else
   */
  static SubsystemState of(JsonNode found) {
    List<JsonNode> partitions = List.of(found.required("bp0"), found.required("bp1"));
    return new SubsystemState(
        partitions.stream().map(bp -> bp.required("lock").asInt()).toList(),
        found.has("active") ? OptionalInt.of(found.get("active").asInt()) : OptionalInt.empty(),
        partitions.stream()
            .map(bp -> Optional.ofNullable(bp.get("contents")).map(SnapshotFields::bytes))
            .toList(),
        found.required("rpmbKey").asBoolean(),
        found.required("rpmbEnabled").asBoolean());
  }

  boolean knowsLocks() {
    return locks.stream()
        .allMatch(lock -> lock >= Locks.UNLOCKED && lock <= LockFields.UNTIL_POWER_CYCLE);
  }

  boolean knowsContents() {
    return !contents.contains(Optional.empty());
  }

  /** Returns it for a snapshot, with just a digest of contents that will not be overwritten. */
  ObjectNode toJson(boolean withContents) {
    ObjectNode found = JsonNodeFactory.instance.objectNode();
    active.ifPresent(bp -> found.put("active", bp));
    found.put("rpmbKey", hasKey).put("rpmbEnabled", rpmbEnabled);
    for (int bp = 0; bp < 2; bp++) {
      ObjectNode partition = found.putObject("bp" + bp).put("lock", locks.get(bp));
      contents.get(bp).ifPresent(bytes -> partition.put("sha256", SnapshotFile.digest(bytes)));
      contents
          .get(bp)
          .filter(bytes -> withContents)
          .ifPresent(bytes -> partition.put("contents", SnapshotFields.base64(bytes)));
    }
    return found;
  }
}
