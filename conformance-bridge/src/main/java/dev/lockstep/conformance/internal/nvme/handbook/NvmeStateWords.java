package dev.lockstep.conformance.internal.nvme.handbook;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.handbook.StateWords;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts a state of the NVMe models into words. */
final class NvmeStateWords {
  private NvmeStateWords() {}

  static Map<String, String> of(Map<String, Value> state) {
    return new StateWords(state)
        .each("lock", "BP# protection", NvmeStateWords::lock)
        .one("rpmb", "RPMB protection", enabled -> enabled.asBool() ? "enabled" : "off")
        .one("key", "RPMB key", Value::asString)
        .one("counter", "Write counter", Value::toString)
        .each("contents", "BP# holds", NvmeStateWords::contents)
        .one("active", "Active partition", bp -> "BP" + bp)
        .each(
            "staged",
            "Downloaded to port #",
            staged ->
                staged(
                    staged,
                    Value.record(state).field("contents").apply(Value.of(0)).elements().size()))
        .one(
            "writing",
            "Commit under way",
            all -> StateWords.list(all, NvmeStateWords::commit, "none"))
        .each("enabled", "CC.EN of port #", set -> set.asBool() ? "1" : "0")
        .withTheRest();
  }

  static String lock(Value lock) {
    return switch (lock.asString()) {
      case "unlocked" -> "Unlocked";
      case "locked" -> "Locked";
      default -> "Locked Until Power Cycle";
    };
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
                        + StateWords.list(piece, NvmeStateWords::origin, ""))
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

  /** Takes the number of pieces in a whole image. */
  private static String staged(Value staged, int whole) {
    List<Value> sent = staged.field("pieces").elements();
    String pieces;
    if (!staged.field("stray").elements().isEmpty()) {
      pieces =
          "pieces out of order, from "
              + StateWords.list(staged.field("stray"), NvmeStateWords::origin, "");
    } else if (sent.size() == whole && Set.copyOf(sent).size() == 1) {
      pieces = origin(sent.get(0));
    } else {
      pieces =
          sent.isEmpty()
              ? "nothing"
              : IntStream.range(0, sent.size())
                  .mapToObj(i -> "%s, piece %d of %d".formatted(origin(sent.get(i)), i + 1, whole))
                  .collect(Collectors.joining(", then "));
    }
    return pieces + (staged.field("spent").asBool() ? ", kept after a commit" : "");
  }
}
