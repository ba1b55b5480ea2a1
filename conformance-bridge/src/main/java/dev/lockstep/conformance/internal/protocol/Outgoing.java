package dev.lockstep.conformance.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.lockstep.check.Value;
import dev.lockstep.check.ValueJson;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;

/** A line to be sent. Flags and bytes that have their default are left out. */
public final class Outgoing {
  private final StringJoiner fields = new StringJoiner(",", "{", "}");

  public static Outgoing request(String op, int port) {
    return new Outgoing().text("op", op).unlessZero("port", port);
  }

  /** Adds 32 bits as an unsigned number. */
  public Outgoing number(String name, int value) {
    return field(name, Integer.toUnsignedString(value));
  }

  public Outgoing unlessZero(String name, int value) {
    return value == 0 ? this : number(name, value);
  }

  public Outgoing flag(String name, boolean value) {
    return value ? field(name, "true") : this;
  }

  public Outgoing bytes(String name, byte[] value) {
    return value.length == 0 ? this : field(name, '"' + HexFormat.of().formatHex(value) + '"');
  }

  public Outgoing text(String name, String value) {
    return field(name, quote(value));
  }

  public Outgoing value(String name, Value value) {
    return field(name, ValueJson.PLAIN.of(value).toString());
  }

  Outgoing texts(String name, List<String> values) {
    return field(name, values.stream().map(Outgoing::quote).collect(joining(",", "[", "]")));
  }

  String line() {
    return fields.toString();
  }

  void sendTo(OutputStream out) throws IOException {
    out.write((fields + "\n").getBytes(UTF_8));
    out.flush();
  }

  @Override
  public String toString() {
    return Excerpt.of(fields.toString());
  }

  private Outgoing field(String name, String json) {
    fields.add('"' + name + "\":" + json);
    return this;
  }

  private static String quote(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
