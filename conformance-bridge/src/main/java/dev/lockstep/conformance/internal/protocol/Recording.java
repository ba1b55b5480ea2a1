package dev.lockstep.conformance.internal.protocol;

import dev.lockstep.conformance.internal.text.BadTextException;
import dev.lockstep.conformance.tools.text.Printable;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** A line of the device protocol that was saved, as either side sent it. */
public final class Recording {
  /** The most levels of objects and arrays in a line. */
  public static final int MAX_DEPTH = 32;

  private final long line;
  private final Incoming fields;

  private Recording(long line, Incoming fields) {
    this.line = line;
    this.fields = fields;
  }

  /** Parses one JSON object. */
  public static Recording parse(long line, String text) throws BadTextException {
    if (isTooDeep(text)) {
      throw BadTextException.overLimit(
          line, "nested deeper than the limit of " + MAX_DEPTH + " levels");
    }
    return new Recording(line, checked(line, () -> Incoming.parse(text)));
  }

  /** Returns the number of its line. */
  public long line() {
    return line;
  }

  /** Returns the operation of a request, which is empty for an answer. */
  public String op() throws BadTextException {
    return checked(line, () -> fields.text("op"));
  }

  /** Returns whether this answer says that the request could not be carried out. */
  public boolean isError() {
    return fields.has("error");
  }

  /** Returns the family that this answer to hello names, which must be one of these. */
  public String family(List<String> known) throws BadTextException {
    String family = read(answer -> answer.text("device"));
    if (!known.contains(family)) {
      throw new BadTextException(
          line, "the answer to hello must name the device " + String.join(" or ", known));
    }
    if (read(answer -> answer.dword("version")) > 1) {
      throw new BadTextException(line, "only version 1 of the device protocol can be read");
    }
    return family;
  }

  /** Returns the name of this request's event, or else of its operation. */
  public String request() throws BadTextException {
    return op().equals("event") ? read(request -> request.text("name")) : op();
  }

  /** Returns the complaint about a request whose operation is none of these. */
  public BadTextException unknownOp(String expected) {
    return new BadTextException(
        line, Printable.excerpt("\"op\" must be " + expected + ", not " + fields.show("op"), 200));
  }

  /** Reads fields, any of which may be of the wrong kind. */
  public <T> T read(Function<Incoming, T> reading) throws BadTextException {
    return checked(line, () -> reading.apply(fields));
  }

  /** Returns the number of ports in this answer to hello. */
  public int ports() throws BadTextException {
    return checked(line, () -> Hello.ports(fields));
  }

  /** Returns the port of this request. */
  public int port() throws BadTextException {
    return checked(line, () -> fields.number("port", Hello.MAX_COUNT));
  }

  private static <T> T checked(long line, Supplier<T> reading) throws BadTextException {
    try {
      return reading.get();
    } catch (BadMessage e) {
      throw new BadTextException(line, Printable.excerpt(String.valueOf(e.getMessage()), 200));
    }
  }

  private static boolean isTooDeep(String text) {
    int depth = 0;
    boolean quoted = false;
    boolean escaped = false;
    for (int i = 0; i < text.length() && depth <= MAX_DEPTH; i++) {
      char c = text.charAt(i);
      if (quoted) {
        quoted = escaped || c != '"';
        escaped = !escaped && c == '\\';
      } else if (c == '"') {
        quoted = true;
      } else if (c == '{' || c == '[') {
        depth++;
      } else if (c == '}' || c == ']') {
        depth--;
      }
    }
    return depth > MAX_DEPTH;
  }
}
