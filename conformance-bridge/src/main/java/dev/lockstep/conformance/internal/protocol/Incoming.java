package dev.lockstep.conformance.internal.protocol;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.check.Value;
import dev.lockstep.check.ValueJson;
import dev.lockstep.conformance.internal.outside.EventNames;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A line that has been received. A field that is missing or null has its default, and a field is
 * checked only when it is asked for.
 */
public final class Incoming {
  // The streaming parser starts in a fraction of the time that an ObjectMapper takes.
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(LineReader.MAX_LINE).build())
          .build();

  private final Map<String, Object> fields;

  private final String line;

  private Incoming(Map<String, Object> fields, String line) {
    this.line = line;
    this.fields = fields;
  }

  /** A JSON value of a kind that no field has. */
  private record Foreign(String description) {
    @Override
    public String toString() {
      return description;
    }
  }

  static Incoming parse(String line) {
    try (JsonParser parser = JSON.createParser(line)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw notAnObject(line);
      }
      Map<String, Object> fields = new HashMap<>();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.currentName();
        if (parser.nextToken() != JsonToken.VALUE_NULL && fields.put(name, value(parser)) != null) {
          throw new BadMessage('"' + Excerpt.of(name) + "\" is given twice");
        }
      }
      if (parser.nextToken() != null) {
        throw notAnObject(line);
      }
      return new Incoming(fields, line);
    } catch (IOException e) {
      throw notAnObject(line);
    }
  }

  boolean has(String name) {
    return fields.containsKey(name);
  }

  /** Returns a number from 0 to {@code max}. */
  public int number(String name, int max) {
    return (int) unsigned(name, max);
  }

  /** Returns the bits of an unsigned 32-bit number. */
  public int dword(String name) {
    return (int) unsigned(name, 0xFFFF_FFFFL);
  }

  /** Returns the size of a buffer. No answer could tell 2 GiB from more, so more counts as that. */
  public int size(String name) {
    return (int) Math.min(unsigned(name, 0xFFFF_FFFFL), Integer.MAX_VALUE);
  }

  public boolean flag(String name) {
    if (fields.getOrDefault(name, false) instanceof Boolean flag) {
      return flag;
    }
    throw wrong(name, "true or false");
  }

  public String text(String name) {
    if (fields.getOrDefault(name, "") instanceof String text) {
      return text;
    }
    throw wrong(name, "a string");
  }

  public byte[] bytes(String name) {
    String expected = "a string of hex digits, two a byte";
    if (!(fields.getOrDefault(name, "") instanceof String hex)) {
      throw wrong(name, expected);
    }
    try {
      return HexFormat.of().parseHex(hex);
    } catch (IllegalArgumentException e) {
      throw wrong(name, expected);
    }
  }

  public List<String> texts(String name) {
    if (fields.getOrDefault(name, List.of()) instanceof List<?> list
        && list.stream().allMatch(String.class::isInstance)) {
      return list.stream().map(String.class::cast).toList();
    }
    throw wrong(name, "a list of strings");
  }

  /** Returns a value of a specification. */
  public Value value(String name) {
    if (!has(name)) {
      throw wrong(name, "a value");
    }
    try {
      return ValueJson.read(Trees.JSON.readTree(line).path(name));
    } catch (IOException | IllegalArgumentException e) {
      throw new BadMessage(
          '"'
              + name
              + "\" is malformed: "
              + Excerpt.of(String.valueOf(e.getMessage()).lines().findFirst().orElse("")));
    }
  }

  /** Is loaded only once a value is read. */
  private static final class Trees {
    static final ObjectMapper JSON =
        new ObjectMapper().enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
  }

  /** Returns the event that the field "name" picks from those on offer. */
  public <E extends Enum<E>> E event(Set<E> offered) {
    return EventNames.find(offered, text("name"))
        .orElseThrow(() -> wrong("name", "one of " + EventNames.of(offered)));
  }

  /** Returns a field of any type, for a message. */
  public String show(String name) {
    Object value = fields.getOrDefault(name, new Foreign("missing"));
    String text = Excerpt.of(value.toString());
    return value instanceof String ? '"' + text + '"' : text;
  }

  private long unsigned(String name, long max) {
    if (fields.getOrDefault(name, BigInteger.ZERO) instanceof BigInteger number
        && number.signum() >= 0
        && number.compareTo(BigInteger.valueOf(max)) <= 0) {
      return number.longValue();
    }
    throw wrong(name, max == 0 ? "0" : "an integer from 0 to " + max);
  }

  private BadMessage wrong(String name, String expected) {
    return new BadMessage('"' + name + "\" must be " + expected + ", not " + show(name));
  }

  private static Object value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case VALUE_STRING -> parser.getText();
      case VALUE_NUMBER_INT -> parser.getBigIntegerValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case START_ARRAY -> {
        List<Object> values = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          values.add(value(parser));
        }
        yield values;
      }
      case START_OBJECT -> {
        parser.skipChildren();
        yield new Foreign("an object");
      }
      default -> new Foreign(parser.getText());
    };
  }

  private static BadMessage notAnObject(String line) {
    return new BadMessage(
        line.isEmpty() ? "a line is empty" : "a line is not one JSON object: " + Excerpt.of(line));
  }
}
