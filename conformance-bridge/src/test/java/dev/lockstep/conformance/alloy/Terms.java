package dev.lockstep.conformance.alloy;

import static java.util.Map.entry;
import static java.util.Objects.requireNonNull;

import dev.lockstep.check.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the TLA+ specifications call the things that the Alloy models name. */
final class Terms {
  static final List<String> PARTITIONS = List.of("BP0", "BP1");
  static final Value DONE = record("done", true);

  private static final Map<String, Object> TERMS =
      Map.ofEntries(
          entry("Features", "features"),
          entry("Shared", "shared"),
          entry("MultiDomain", "multi-domain"),
          entry("Rpmb", "rpmb"),
          entry("Both", "both"),
          entry("BP0", 0),
          entry("BP1", 1),
          entry("First", 0),
          entry("Second", 1),
          entry("Unlocked", "unlocked"),
          entry("Locked", "locked"),
          entry("LockedUntilPowerCycle", "lupc"),
          entry("ImageA", "A"),
          entry("ImageB", "B"),
          entry("Blank", "other"),
          entry("ControllerReset", "controller-reset"),
          entry("SubsystemReset", "subsystem-reset"),
          entry("PowerCycle", "power-cycle"),
          entry("Success", "0/00"),
          entry("InvalidField", "0/02"),
          entry("NotSaveable", "1/0D"),
          entry("NotChangeable", "1/0E"),
          entry("WriteProhibited", "1/1E"),
          entry("Failed", "any error"),
          entry("RpmbOk", "00"),
          entry("RpmbWriteFailure", "05"),
          entry("RpmbInvalidBlock", "08"),
          entry("Volume", 0),
          entry("Volume$1", 1),
          entry("SWP", "SWP"),
          entry("AssocWP", "AssocWP"),
          entry("PerstWP", "PerstWP"),
          entry("PermWP", "PermWP"),
          entry("Remove", "remove"),
          entry("Load", "load"),
          entry("Unload", "unload"),
          entry("Reset", "reset"),
          entry("Good", "GOOD"),
          entry("NotReady", "2/xx/xx"),
          entry("InterventionRequired", "2/04/03"),
          entry("InvalidCdbField", "5/24/00"),
          entry("InvalidListField", "5/26/00"),
          entry("PositioningError", "7/3B/00"),
          entry("Protected", "7/27/00"),
          entry("ByTab", "7/27/01"),
          entry("BySwp", "7/27/02"),
          entry("ByAssocWp", "7/27/03"),
          entry("ByPerstWp", "7/27/04"),
          entry("ByPermWp", "7/27/05"));

  private Terms() {}

  static Value term(String atom) {
    return value(requireNonNull(TERMS.get(atom), atom));
  }

  static Value terms(List<String> atoms) {
    return Value.set(atoms.stream().map(Terms::term).toList());
  }

  /** Returns the record whose names and values alternate in the arguments. */
  static Value record(Object... namesAndValues) {
    Map<String, Value> fields = new HashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      fields.put((String) namesAndValues[i], value(namesAndValues[i + 1]));
    }
    return Value.record(fields);
  }

  private static Value value(Object plain) {
    if (plain instanceof String text) {
      return Value.of(text);
    }
    if (plain instanceof Integer number) {
      return Value.of(number);
    }
    return plain instanceof Boolean truth ? Value.of(truth) : (Value) plain;
  }
}
