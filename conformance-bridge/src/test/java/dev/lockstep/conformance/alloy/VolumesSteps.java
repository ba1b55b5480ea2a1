package dev.lockstep.conformance.alloy;

import static dev.lockstep.conformance.alloy.Terms.record;
import static dev.lockstep.conformance.alloy.Terms.term;

import dev.lockstep.check.Value;

/** Translates the steps of volumes.als, with one drive, into those of Tape.tla. */
final class VolumesSteps {
  private VolumesSteps() {}

  /** Translates one step. A MODE SELECT takes the 6-byte form, without descriptors. */
  static Exchange of(AlloyState state) {
    return new Exchange(request(state), response(state));
  }

  static boolean saves(AlloyState state) {
    return state.atoms("Request.flags").contains("Save");
  }

  private static Value request(AlloyState state) {
    String kind = state.atom("Request.kind");
    return switch (kind) {
      case "Insert" ->
          record(
              "op", "insert",
              "volume", term(state.atom("Request.inserted")),
              "tab", state.atoms("Request.flags").contains("TabSet"));
      case "Select" -> select(Terms.terms(state.atoms("Request.sent")), Value.of(saves(state)));
      case "Write" -> record("op", "write", "item", "record");
      case "Rewind" -> record("op", "move", "to", "beginning");
      default -> record("op", term(kind));
    };
  }

  static Value select(Value bits, Value save) {
    return record("op", "select", "size", 6, "descriptors", false, "bits", bits, "save", save);
  }

  private static Value response(AlloyState state) {
    return state.some("Response.status")
        ? record("status", term(state.atom("Response.status")))
        : Terms.DONE;
  }
}
