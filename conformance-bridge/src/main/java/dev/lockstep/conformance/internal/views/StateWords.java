package dev.lockstep.conformance.internal.views;

import dev.lockstep.check.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts a state into words. A variable that it does not know is shown as TLA+ writes it. */
final class StateWords {
  private static final List<String> ORDER =
      List.of(
          "lock",
          "rpmb",
          "key",
          "counter",
          "contents",
          "active",
          "staged",
          "writing",
          "enabled",
          "drive",
          "volume",
          "tab",
          "page",
          "saved",
          "control",
          "recorded",
          "data",
          "position");

  private StateWords() {}

  /** Returns each part of a state, by the name under which it is shown. */
  static Map<String, String> of(Map<String, Value> state) {
    Map<String, String> rows = new LinkedHashMap<>();
    Stream.concat(ORDER.stream(), new TreeSet<>(state.keySet()).stream())
        .distinct()
        .filter(name -> state.containsKey(name) && !name.equals("step"))
        .forEach(name -> add(name, Objects.requireNonNull(state.get(name)), rows));
    return rows;
  }

  static String lock(Value lock) {
    return switch (lock.asString()) {
      case "unlocked" -> "Unlocked";
      case "locked" -> "Locked";
      default -> "Locked Until Power Cycle";
    };
  }

  private static void add(String name, Value value, Map<String, String> rows) {
    switch (name) {
      case "lock" -> each(value, "BP# protection", StateWords::lock, rows);
      case "rpmb" -> rows.put("RPMB protection", value.asBool() ? "enabled" : "off");
      case "key" -> rows.put("RPMB key", value.asString());
      case "counter" -> rows.put("Write counter", value.toString());
      case "contents" -> each(value, "BP# holds", StateWords::contents, rows);
      case "active" -> rows.put("Active partition", "BP" + value);
      case "staged" -> each(value, "Downloaded to port #", StateWords::staged, rows);
      case "writing" -> rows.put("Commit under way", list(value, StateWords::commit, "none"));
      case "enabled" -> each(value, "CC.EN of port #", set -> set.asBool() ? "1" : "0", rows);
      case "drive" -> rows.put("Drive", value.asString());
      case "volume" -> rows.put("Cartridge", value.toString());
      case "tab" -> rows.put("Tab", value.asBool() ? "set" : "clear");
      case "page" -> rows.put("Current page 10h", bits(value));
      case "saved" -> rows.put("Saved page 10h", bits(value));
      case "control" -> rows.put("SWP in page 0Ah", list(value, Value::asString, "not set"));
      case "recorded" -> each(value, "Recorded on volume #", StateWords::bits, rows);
      case "data" ->
          each(value, "Volume # holds", items -> list(items, Value::asString, "nothing"), rows);
      case "position" -> rows.put("Position", value.asInt() == 0 ? "BOP0" : "block " + value);
      case "due" ->
          each(value, "Due to initiator #", all -> list(all, Value::asString, "nothing"), rows);
      case "possible" ->
          each(
              value,
              "Possible for initiator #",
              all -> list(all, Value::asString, "nothing"),
              rows);
      default -> rows.put(name, value.toString());
    }
  }

  private static void each(
      Value function, String name, Function<Value, String> words, Map<String, String> rows) {
    if (function instanceof Value.Fn entries) {
      entries
          .entries()
          .forEach((key, value) -> rows.put(name.replace("#", key.toString()), words.apply(value)));
    }
  }

  private static String contents(Value contents) {
    if (contents instanceof Value.Str name) {
      return origin(name);
    }
    List<String> pieces =
        contents.elements().stream()
            .map(
                piece ->
                    (piece.elements().size() > 1 ? "torn: " : "")
                        + list(piece, StateWords::origin, ""))
            .toList();
    return Set.copyOf(pieces).size() == 1 ? pieces.get(0) : String.join(", then ", pieces);
  }

  private static String commit(Value write) {
    return "%s to BP%s, over %s"
        .formatted(contents(write.field("new")), write.field("bp"), contents(write.field("old")));
  }

  private static String origin(Value origin) {
    return switch (origin.asString()) {
      case "blank" -> "zeros";
      case "other" -> "zeros or junk";
      default -> "image " + origin.asString();
    };
  }

  private static String staged(Value staged) {
    String pieces =
        staged.field("stray").elements().isEmpty()
            ? list(staged.field("pieces"), image -> "piece of " + image.asString(), "nothing")
            : "out of order: " + list(staged.field("stray"), StateWords::origin, "");
    return pieces + (staged.field("spent").asBool() ? ", kept after a commit" : "");
  }

  private static String bits(Value bits) {
    return list(bits, Value::asString, "no bit");
  }

  private static String list(Value values, Function<Value, String> words, String none) {
    return values.elements().isEmpty()
        ? none
        : values.elements().stream().map(words).collect(Collectors.joining(" + "));
  }
}
