package dev.lockstep.conformance.alloy;

import static dev.lockstep.conformance.alloy.Terms.record;
import static dev.lockstep.conformance.alloy.Terms.term;

import dev.lockstep.check.Value;
import java.util.ArrayList;
import java.util.List;

/** Translates the steps of update.als into those of Update.tla, with images of one piece. */
final class UpdateSteps {
  private static final List<String> FIELD_VALUES =
      List.of("no change", "Unlocked", "Locked", "LockedUntilPowerCycle");

  private UpdateSteps() {}

  static List<Exchange> of(List<AlloyState> behaviour) {
    List<Exchange> exchanges = new ArrayList<>();
    // Update.tla describes a torn partition by its origins: those of the last commit to begin.
    List<String> mixture = List.of();
    for (int i = 0; i < behaviour.size(); i++) {
      AlloyState state = behaviour.get(i);
      if (state.atom("Step.kind").equals("BeginCommit")) {
        mixture = List.of(targetContents(state), state.atom("Device.waiting"));
      }
      // A scenario does not end with a download, which is the one step that needs its successor.
      AlloyState next = behaviour.get(Math.min(i + 1, behaviour.size() - 1));
      exchanges.add(new Exchange(request(state, next), response(state, mixture)));
    }
    return exchanges;
  }

  private static Value request(AlloyState state, AlloyState next) {
    String kind = state.atom("Step.kind");
    return switch (kind) {
      case "Download" ->
          record(
              "op",
              "download",
              "port",
              0,
              "piece",
              1,
              "of",
              1,
              "image",
              term(next.atom("Device.waiting")));
      case "SetFeatures" -> setFeatures(state);
      case "WriteConfiguration" -> writeConfiguration(state);
      case "Commit" -> record("op", "commit", "port", 0, "action", 6, "bp", target(state));
      case "Activate" -> record("op", "commit", "port", 0, "action", 7, "bp", target(state));
      case "BeginCommit" -> record("op", "begin", "port", 0, "bp", target(state));
      case "EndCommit" -> record("op", "finish");
      case "InternalError" -> record("op", "internal-error");
      case "Read" -> record("op", "read-register", "port", 0, "bp", target(state), "of", 1);
      case "ControllerReset" -> record("op", term(kind), "port", 0);
      default -> record("op", term(kind));
    };
  }

  private static Value setFeatures(AlloyState state) {
    int value = FIELD_VALUES.indexOf(state.atom("Step.wanted"));
    int target = target(state).asInt();
    return record(
        "op",
        "set",
        "port",
        0,
        "bp0",
        target == 0 ? value : 0,
        "bp1",
        target == 1 ? value : 0,
        "save",
        false,
        "reserved",
        false);
  }

  private static Value writeConfiguration(AlloyState state) {
    List<String> locked = new ArrayList<>(Terms.PARTITIONS);
    if (state.atom("Step.wanted").equals("Unlocked")) {
      locked.remove(state.atom("Host.target"));
    }
    return record("op", "write-config", "port", 0, "enable", true, "locked", Terms.terms(locked));
  }

  private static Value response(AlloyState state, List<String> mixture) {
    String kind = state.atom("Step.kind");
    if (!state.some("Step.status")) {
      return kind.equals("BeginCommit") ? record("status", "held") : Terms.DONE;
    }
    Value status = term(state.atom("Step.status"));
    return switch (kind) {
      case "Download" -> record("download", status);
      case "WriteConfiguration" -> record("result", status);
      case "Read" ->
          record(
              "status",
              status,
              "data",
              data(state, mixture),
              "active",
              term(state.atom("Device.active")));
      default -> record("status", status);
    };
  }

  private static Value data(AlloyState state, List<String> mixture) {
    String contents = targetContents(state);
    return Value.seq(List.of(Terms.terms(contents.equals("Torn") ? mixture : List.of(contents))));
  }

  private static Value target(AlloyState state) {
    return term(state.atom("Host.target"));
  }

  private static String targetContents(AlloyState state) {
    return state.atom("Device.contents", state.atom("Host.target"));
  }
}
