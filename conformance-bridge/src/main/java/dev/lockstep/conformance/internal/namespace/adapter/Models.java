package dev.lockstep.conformance.internal.namespace.adapter;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Model;
import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData.Field;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The models that describe a subsystem, by what Identify Controller says. */
public record Models(IdentifyData id, int ports) {
  /** Returns the control bits of the optional states that it has. */
  public int optional() {
    return (id.has(Field.UNTIL_POWER_CYCLE) ? 1 : 0) | (id.has(Field.PERMANENT) ? 2 : 0);
  }

  /** Returns the nearest profile. Its models get other constants where the subsystem differs. */
  public String profile() {
    if (id.has(Field.MULTI_DOMAIN)) {
      return "multi-domain";
    }
    return ports > 1
        ? "shared"
        : List.of("basic", "until-power-cycle", "permanent", "all-states").get(optional());
  }

  /** Returns the model of every command to one namespace. */
  public ModelInstance commands() {
    return instance(
        "commands",
        Map.of("Ports", ports > 1 ? "{0, 1}" : "{0}", "HasSelect", truth(Field.SAVE_AND_SELECT)));
  }

  /** Returns the model of the commands that concern more than one. It has two at most. */
  public ModelInstance several(int namespaces) {
    List<Value> wide = new ArrayList<>();
    if (id.has(Field.FORMATS_ALL)) {
      wide.add(Value.of(0));
    }
    if (id.has(Field.ERASES_ALL)) {
      wide.add(Value.of(1));
    }
    return instance(
        "several",
        Map.of(
            "Namespaces",
            namespaces > 1 ? "{1, 2}" : "{1}",
            "FormatsAll",
            Value.set(wide).toString()));
  }

  private ModelInstance instance(String concern, Map<String, String> own) {
    Model model = BundledModels.load().get("namespace/" + concern + "-" + profile());
    Map<String, String> constants = new HashMap<>(own);
    constants.put("Optional", Answers.allowed(optional()).toString());
    try {
      for (String line : Files.readAllLines(model.config().orElseThrow())) {
        constants
            .entrySet()
            .removeIf(one -> line.strip().equals(one.getKey() + " = " + one.getValue()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return ModelInstance.of(model, Map.copyOf(constants));
  }

  private String truth(Field field) {
    return Value.of(id.has(field)).toString();
  }
}
