package dev.lockstep.conformance.internal.vectors;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;

/**
 * An answer that a device may give.
 *
 * @param match the condition on each field that matters
 * @param keep the parts of the answer's data that later requests copy, by name
 */
public record Allowed(ObjectNode match, Then then, ObjectNode keep) {
  /** What a runner does after an answer. */
  public enum Then {
    NEXT,
    /** Sends the same request again. */
    REPEAT,
    /** Leaves the vector, since the device has taken a way that the rest was not made for. */
    END
  }

  public static Allowed next(ObjectNode match) {
    return new Allowed(match, Then.NEXT, Match.object());
  }

  public static Allowed end(ObjectNode match) {
    return new Allowed(match, Then.END, Match.object());
  }

  /** Returns this answer as one after which the vector does not go on. */
  public Allowed ending() {
    return then == Then.NEXT ? end(match) : this;
  }

  ObjectNode json() {
    ObjectNode json = Match.field("match", match);
    if (then != Then.NEXT) {
      json.put("then", then.name().toLowerCase(Locale.ROOT));
    }
    return keep.isEmpty() ? json : json.set("keep", keep);
  }
}
