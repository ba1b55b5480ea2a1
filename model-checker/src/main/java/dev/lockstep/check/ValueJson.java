package dev.lockstep.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Values as JSON. Sets and functions, which it lacks, are tagged as in the Informal Trace Format.
 */
public enum ValueJson {
  /** Integers are JSON numbers. */
  PLAIN,
  /** Integers are tagged too, as that format demands. */
  ITF;

  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  /** Writes a value. */
  public JsonNode of(Value value) {
    if (value instanceof Value.Bool) {
      return NODES.booleanNode(value.asBool());
    }
    if (value instanceof Value.Int) {
      return this == PLAIN
          ? NODES.numberNode(value.asInt())
          : NODES.objectNode().put("#bigint", Integer.toString(value.asInt()));
    }
    if (value instanceof Value.Seq) {
      return array(value.elements());
    }
    if (value instanceof Value.SetOf) {
      return NODES.objectNode().set("#set", array(value.elements()));
    }
    if (value instanceof Value.Rec rec) {
      // Those names are kept for tags.
      boolean plain = rec.fields().keySet().stream().noneMatch(name -> name.startsWith("#"));
      return plain ? object(rec.fields()) : map(rec.fields(), Value::of);
    }
    if (value instanceof Value.Fn fn) {
      return map(fn.entries(), key -> key);
    }
    return NODES.textNode(value.asString());
  }

  /** Writes values in order. */
  public ArrayNode array(List<Value> values) {
    return NODES.arrayNode().addAll(values.stream().map(this::of).toList());
  }

  /** Writes values by name. */
  public ObjectNode object(Map<String, Value> fields) {
    ObjectNode node = NODES.objectNode();
    fields.forEach((name, value) -> node.set(name, of(value)));
    return node;
  }

  private <K> JsonNode map(Map<K, Value> entries, Function<K, Value> key) {
    ArrayNode pairs = NODES.arrayNode();
    entries.forEach((name, image) -> pairs.add(array(List.of(key.apply(name), image))));
    return NODES.objectNode().set("#map", pairs);
  }

  /**
   * Reads a value in either form. A model value or an atom comes back as a string.
   *
   * @throws IllegalArgumentException if the JSON is no such value
   */
  public static Value read(JsonNode node) {
    if (node.isBoolean()) {
      return Value.of(node.booleanValue());
    }
    if (node.isInt()) {
      return Value.of(node.intValue());
    }
    if (node.isTextual()) {
      return Value.of(node.textValue());
    }
    if (node.isArray()) {
      return Value.seq(node.valueStream().map(ValueJson::read).toList());
    }
    if (!node.isObject()) {
      throw new IllegalArgumentException(
          node.isNumber()
              ? node + " is not an integer of 32 bits"
              : "a value is missing, or is not of a known kind: " + node);
    }
    if (node.propertyStream().anyMatch(field -> field.getKey().startsWith("#"))) {
      return tagged(node);
    }
    Map<String, Value> fields = new HashMap<>();
    node.forEachEntry((name, value) -> fields.put(name, read(value)));
    return Value.record(fields);
  }

  private static Value tagged(JsonNode node) {
    JsonNode content = node.elements().next();
    String tag = node.size() == 1 ? node.fieldNames().next() : "";
    if (tag.equals("#bigint")
        && content.asText().matches("-?\\d{1,10}")
        && Long.parseLong(content.asText()) == (int) Long.parseLong(content.asText())) {
      return Value.of(content.asInt());
    }
    if (content.isArray() && (tag.equals("#set") || tag.equals("#tup"))) {
      return tag.equals("#set") ? Value.set(read(content).elements()) : read(content);
    }
    if (content.isArray()
        && tag.equals("#map")
        && content.valueStream().allMatch(pair -> pair.isArray() && pair.size() == 2)) {
      Map<Value, Value> entries = new HashMap<>();
      for (JsonNode pair : content) {
        if (entries.put(read(pair.get(0)), read(pair.get(1))) != null) {
          throw new IllegalArgumentException("a #map has the key " + pair.get(0) + " twice");
        }
      }
      return Value.function(entries);
    }
    throw new IllegalArgumentException(
        node + " is neither a #set or #tup of values, a #map of pairs, nor a #bigint of 32 bits");
  }
}
