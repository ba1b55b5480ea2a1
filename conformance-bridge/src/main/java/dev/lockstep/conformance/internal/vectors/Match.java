package dev.lockstep.conformance.internal.vectors;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** The conditions that a vector can put on an answer, and on one of its fields. */
public final class Match {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  private Match() {}

  /** Returns an empty object, which as a condition on an answer is always met. */
  public static ObjectNode object() {
    return JSON.objectNode();
  }

  /** An answer with this status. */
  public static ObjectNode status(int status) {
    return object().put("status", status);
  }

  /** An answer whose field meets a condition. */
  public static ObjectNode field(String name, JsonNode condition) {
    return object().set(name, condition);
  }

  public static JsonNode number(int value) {
    return JSON.numberNode(Integer.toUnsignedLong(value));
  }

  /** A number with this value in the bits of a mask. */
  public static ObjectNode bits(int value, int mask) {
    return field("value", number(value)).set("mask", number(mask));
  }

  /** Bytes that hold these, from an offset. */
  public static ObjectNode bytes(int at, String hex) {
    return object().put("at", at).put("hex", hex);
  }

  /** The same, in the bits of a mask. */
  public static ObjectNode bytes(int at, String hex, String mask) {
    return bytes(at, hex).put("mask", mask);
  }

  /** Bytes with this value in some bits of one of them. */
  public static ObjectNode byteAt(int at, int value, int mask) {
    return bytes(at, String.format("%02x", value), String.format("%02x", mask));
  }

  /** Part of a blob: the data of a request, or with an {@code at}, bytes that hold that part. */
  public static ObjectNode slice(String blob, int from, int length) {
    return object().put("blob", blob).put("from", from).put("count", length);
  }

  /** Exactly so many bytes. */
  public static ObjectNode length(int bytes) {
    return object().put("length", bytes);
  }

  /** At least this number, or so many bytes. */
  public static ObjectNode least(int count) {
    return object().put("least", count);
  }

  public static ObjectNode not(JsonNode condition) {
    return field("not", condition);
  }

  public static ArrayNode all(JsonNode... conditions) {
    return JSON.arrayNode().addAll(List.of(conditions));
  }

  public static ObjectNode any(JsonNode... conditions) {
    return field("any", all(conditions));
  }
}
