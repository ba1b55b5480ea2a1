package dev.lockstep.conformance.internal.vectors;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;

/**
 * Something that a sound device may lack.
 *
 * @param checks the ways to find out. A device has it if it gives every answer of one of them
 */
public record Need(String name, List<List<ExpectedExchange>> checks) {
  /** Returns a need with one check. */
  public static Need of(String name, ExpectedExchange... check) {
    return new Need(name, List.of(List.of(check)));
  }

  /** Returns the need for an event that hello lists. */
  public static Need event(String name) {
    return of(
        "event " + name,
        ExpectedExchange.hello(Match.field("events", Match.object().put("has", name))));
  }

  /** Returns what the protocol itself demands of a device that is to be sent a request. */
  public static List<Need> toSend(ObjectNode request) {
    List<Need> needs = new ArrayList<>();
    for (String number : List.of("port", "volume")) {
      int count = request.path(number).asInt() + 1;
      if (count > 1) {
        needs.add(
            of(
                count + " " + number + "s",
                ExpectedExchange.hello(Match.field(number + "s", Match.least(count)))));
      }
    }
    String event = request.path("name").asText();
    if (request.has("hold") || event.matches("finish|internal-error")) {
      needs.add(flag("hold"));
    } else if (!event.isEmpty()) {
      needs.add(event(event));
    }
    if (request.path("op").asText().matches("register|boot-read")) {
      needs.add(flag("registers"));
    }
    return needs;
  }

  private static Need flag(String name) {
    return of(name, ExpectedExchange.hello(Match.object().put(name, true)));
  }
}
