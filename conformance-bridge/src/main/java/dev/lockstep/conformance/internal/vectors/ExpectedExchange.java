package dev.lockstep.conformance.internal.vectors;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One request of the device protocol, and its allowed answers. The first that matches counts.
 *
 * @param request the key {@code send} and, where its data is not all there, {@code attach} or
 *     {@code copy}
 */
public record ExpectedExchange(ObjectNode request, List<Allowed> allow) {
  /** Returns the trade of a request that is sent as it stands. */
  public static ExpectedExchange of(ObjectNode send, List<Allowed> allow) {
    return new ExpectedExchange(Match.field("send", send), allow);
  }

  /** The same, where each of these answers lets the vector go on. */
  public static ExpectedExchange of(ObjectNode send, ObjectNode... matches) {
    return of(send, Stream.of(matches).map(Allowed::next).toList());
  }

  /** Returns a condition on the answer to hello. */
  public static ExpectedExchange hello(ObjectNode match) {
    return of(Match.object().put("op", "hello").put("version", 1), match);
  }

  /** Returns this trade with further answers, less those that it has. */
  public ExpectedExchange or(List<Allowed> others) {
    Map<ObjectNode, Allowed> all = new LinkedHashMap<>();
    Stream.concat(allow.stream(), others.stream())
        .forEach(one -> all.putIfAbsent(one.match(), one));
    return new ExpectedExchange(request, List.copyOf(all.values()));
  }

  ObjectNode json() {
    ObjectNode json = request.deepCopy();
    ArrayNode answers = json.putArray("allow");
    allow.forEach(each -> answers.add(each.json()));
    return json;
  }
}
