package dev.lockstep.conformance.internal.views;

import dev.lockstep.check.Value;
import java.util.List;

/** Tells the everyday form of a command from its many variants. */
final class Requests {
  private static final List<String> FLAGS = List.of("save", "reserved", "descriptors", "altered");
  private static final int LAST_STATE = 3;

  private Requests() {}

  static boolean isPlain(Value request) {
    if (FLAGS.stream().anyMatch(flag -> request.has(flag) && request.field(flag).asBool())
        || request.has("via")
        || request.has("list")
        || number(request, "size") > 6
        || number(request, "select") > 0) {
      return false;
    }
    int bp0 = number(request, "bp0");
    int bp1 = number(request, "bp1");
    if (request.has("bp0")) {
      return Math.max(bp0, bp1) <= LAST_STATE && bp0 + bp1 > 0 && (bp0 * bp1 == 0 || bp0 == bp1);
    }
    return (!request.has("action") || number(request, "action") >= 6)
        && (!request.has("bits") || isPlainPage(request.field("bits").elements()))
        && (!request.has("key") || request.field("key").asString().equals("K1"));
  }

  private static boolean isPlainPage(List<Value> bits) {
    return bits.size() <= 2 && !bits.contains(Value.of("REW"));
  }

  private static int number(Value request, String name) {
    return request.has(name) ? request.field(name).asInt() : 0;
  }
}
