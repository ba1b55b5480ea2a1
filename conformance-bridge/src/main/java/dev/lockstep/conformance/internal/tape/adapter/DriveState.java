package dev.lockstep.conformance.internal.tape.adapter;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.conformance.internal.device.SnapshotFields;
import dev.lockstep.conformance.internal.vectors.Bytes;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * How a drive stands, as far as a test can change that.
 *
 * @param surveyed whether the volume has been mounted and looked at. Until then nothing changes but
 *     the cartridge's place
 * @param serial that of the cartridge, or "" if it tells none
 * @param bits the protection bits that are 1
 * @param contents all that the tape holds, if it may be overwritten
 */
record DriveState(
    Cartridge.Place place,
    Optional<Cartridge.Position> position,
    boolean surveyed,
    String serial,
    Set<String> bits,
    Set<String> savedBits,
    Map<String, String> pages,
    Map<String, String> savedPages,
    Optional<List<ByteBuffer>> contents) {

  /** Returns what is known before the volume has been looked at. */
  static DriveState unsurveyed(
      Cartridge.Place place, Optional<Cartridge.Position> position, Set<String> bits) {
    return new DriveState(
        place, position, false, "", bits, Set.of(), Map.of(), Map.of(), Optional.empty());
  }

  /**
   * Reads what {@link #toJson} wrote.
   *
   * @throws IllegalArgumentException if it is something else
   */
  static DriveState of(JsonNode found) {
    return new DriveState(
        Cartridge.Place.valueOf(found.required("cartridge").asText().toUpperCase(Locale.ROOT)),
        Optional.ofNullable(found.get("position"))
            .map(
                at ->
                    new Cartridge.Position(
                        at.required("partition").asInt(), at.required("block").asLong())),
        found.required("surveyed").asBoolean(),
        found.required("serial").asText(),
        names(found.required("bits")),
        names(found.required("savedBits")),
        pages(found.required("pages")),
        pages(found.required("savedPages")),
        Optional.ofNullable(found.get("contents"))
            .map(
                items ->
                    items.valueStream().map(SnapshotFields::bytes).map(ByteBuffer::wrap).toList()));
  }

  DriveState at(Cartridge.Place other) {
    return new DriveState(
        other, position, surveyed, serial, bits, savedBits, pages, savedPages, contents);
  }

  ObjectNode toJson() {
    ObjectNode found =
        JsonNodeFactory.instance
            .objectNode()
            .put("cartridge", place.name().toLowerCase(Locale.ROOT))
            .put("surveyed", surveyed)
            .put("serial", serial);
    position.ifPresent(
        at ->
            found
                .putObject("position")
                .put("partition", at.partition())
                .put("block", Long.toString(at.block())));
    new TreeSet<>(bits).forEach(found.putArray("bits")::add);
    new TreeSet<>(savedBits).forEach(found.putArray("savedBits")::add);
    pages.forEach(found.putObject("pages")::put);
    savedPages.forEach(found.putObject("savedPages")::put);
    contents.ifPresent(
        items ->
            items.stream()
                .map(item -> SnapshotFields.base64(Bytes.of(item)))
                .forEach(found.putArray("contents")::add));
    return found;
  }

  private static Set<String> names(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).collect(Collectors.toSet());
  }

  private static Map<String, String> pages(JsonNode object) {
    Map<String, String> pages = new TreeMap<>();
    object.forEachEntry((code, page) -> pages.put(code, page.asText()));
    return pages;
  }
}
