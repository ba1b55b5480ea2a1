package dev.lockstep.conformance.internal.nvme.handbook;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.handbook.Parts;
import dev.lockstep.conformance.internal.handbook.View;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The diagrams of the NVMe models. */
public final class NvmeViews {
  private static final Value ZERO = Value.of(0);
  private static final Value ONE = Value.of(1);
  private static final List<String> FIELDS =
      List.of("", "Unlock", "Lock", "Lock until power cycle");

  private NvmeViews() {}

  public static List<View> all() {
    return List.of(
        protection("features", "Set Features", "with Set Features as the only mechanism"),
        protection("rpmb", "RPMB", "with RPMB as the only mechanism"),
        protection("both", "Both mechanisms", "with both mechanisms, while partition 1 is Locked"),
        new View(
            "nvme-download",
            "Update: the download",
            "What a controller holds of an image that is sent in pieces, in order.",
            "nvme/download-features",
            "UP-[29]|OPEN-[67]",
            NvmeViews::staged,
            NvmeViews::downloading),
        new View(
            "nvme-commit",
            "Update: the commit",
            "What partition 1 holds as image A replaces its contents. If the commit is cut"
                + " short, that depends on how far it had got.",
            "nvme/interrupt-features",
            "UP-[37]",
            NvmeViews::contents,
            NvmeViews::committing));
  }

  private static View protection(String profile, String title, String mechanisms) {
    return new View(
        "nvme-protection-" + profile,
        title,
        "The write protection of Boot Partition 0, " + mechanisms + ".",
        "nvme/protection-" + profile,
        "WP-[128]|RP-[157]|OPEN-2",
        state -> lock(state, profile),
        (state, request) -> locking(request, profile));
  }

  private static String lock(Value state, String profile) {
    if (profile.equals("both") && !state.field("lock").apply(ONE).asString().equals("locked")) {
      return "";
    }
    String name = NvmeStateWords.lock(state.field("lock").apply(ZERO));
    return state.field("rpmb").asBool()
        ? name + ", under RPMB"
        : profile.equals("rpmb") ? name + ", RPMB off" : name;
  }

  private static String locking(Value request, String profile) {
    String op = request.field("op").asString();
    return switch (op) {
      case "set" -> {
        int field = request.field("bp0").asInt();
        boolean alone =
            request.field("bp1").equals(ZERO) && !Parts.anyFlag(request, "save", "reserved");
        yield alone && field > 0 && field < FIELDS.size() && !profile.equals("rpmb")
            ? FIELDS.get(field)
            : "";
      }
      case "write-config" -> {
        List<Value> locked = request.field("locked").elements();
        if (!request.field("enable").asBool()) {
          yield locked.isEmpty() ? "RPMB off" : "";
        }
        yield !locked.contains(ONE) ? "" : locked.contains(ZERO) ? "RPMB lock" : "RPMB unlock";
      }
      case "write" -> request.field("bp").equals(ZERO) ? View.WRITE : "";
      default -> View.restart(op);
    };
  }

  private static String staged(Value state) {
    Value staged = state.field("staged").apply(ZERO);
    int pieces = staged.field("pieces").elements().size();
    if (!staged.field("stray").elements().isEmpty()) {
      return "";
    }
    if (staged.field("spent").asBool()) {
      return "Kept after a commit";
    }
    int all = state.field("contents").apply(ZERO).elements().size();
    return pieces == 0 ? "No image" : pieces < all ? "Part of an image" : "Whole image";
  }

  private static String downloading(Value state, Value request) {
    return switch (request.field("op").asString()) {
      case "download" -> "Next piece";
      case "commit" ->
          request.field("action").asInt() == 6 && isUnlocked(state, request.field("bp"))
              ? "Commit"
              : "";
      case "controller-reset" -> View.RESET;
      default -> "";
    };
  }

  private static String contents(Value state) {
    List<Value> writing = state.field("writing").elements();
    if (!writing.isEmpty()) {
      Value write = writing.get(0);
      boolean ours =
          write.field("bp").equals(ONE)
              && origins(write.field("old")).equals(Set.of("other"))
              && origins(write.field("new")).equals(Set.of("A"));
      return ours ? "Being written" : "";
    }
    Set<String> origins = origins(state.field("contents").apply(ONE));
    if (!Set.of("A", "other").containsAll(origins)) {
      return "";
    }
    return origins.size() > 1 ? "Torn" : origins.contains("A") ? "New image" : "Old contents";
  }

  private static String committing(Value state, Value request) {
    String op = request.field("op").asString();
    boolean ours = request.has("bp") && request.field("bp").equals(ONE) && isUnlocked(state, ONE);
    return switch (op) {
      case "begin" -> ours ? "Commit begins" : "";
      case "commit" ->
          ours && request.field("action").asInt() == 6 && contents(state).equals("Torn")
              ? "Commit again"
              : "";
      case "finish" -> "Commit completes";
      case "internal-error" -> "Commit fails";
      default -> View.restart(op);
    };
  }

  private static boolean isUnlocked(Value state, Value bp) {
    return state.field("lock").apply(bp).asString().equals("unlocked");
  }

  private static Set<String> origins(Value pieces) {
    return pieces.elements().stream()
        .flatMap(piece -> piece.elements().stream())
        .map(Value::asString)
        .collect(Collectors.toSet());
  }
}
