package dev.lockstep.conformance.internal.adapter;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * The {@code #meta} of a saved trace. From version 3 it has only strings, as other readers of the
 * format demand. Before, our part of it was an object.
 */
public final class TraceHeader {
  public static final int VERSION = 3;

  private static final String OURS = "lockstep";

  private TraceHeader() {}

  /** Returns the header, with whatever else a replay needs to know. */
  public static ObjectNode of(
      String device, String profile, String model, long seed, Map<String, String> more) {
    Map<String, String> keys = new LinkedHashMap<>();
    keys.put("version", Integer.toString(VERSION));
    keys.put("device", device);
    keys.put("profile", profile);
    keys.put("model", model);
    keys.put("seed", Long.toString(seed));
    keys.putAll(new TreeMap<>(more));
    ObjectNode meta = JsonNodeFactory.instance.objectNode().put("format", "ITF");
    keys.forEach((key, text) -> meta.put(OURS + "." + key, text));
    return meta;
  }

  /** Returns our keys in a header of any version, without their prefix. */
  public static Map<String, String> read(JsonNode meta) {
    Map<String, String> keys = new HashMap<>();
    BiConsumer<String, JsonNode> keep =
        (key, value) -> {
          if (value.isValueNode()) {
            keys.put(key, value.asText());
          }
        };
    meta.path(OURS).forEachEntry(keep);
    meta.forEachEntry(
        (key, value) -> {
          if (key.startsWith(OURS + ".")) {
            keep.accept(key.substring(OURS.length() + 1), value);
          }
        });
    return keys;
  }
}
