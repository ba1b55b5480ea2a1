package dev.lockstep.conformance.internal.tape.adapter;

import static java.util.stream.Collectors.joining;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Model;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.tape.wire.ModeData;
import dev.lockstep.conformance.internal.tape.wire.ModeList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a drive can do, learnt as a host would: from the changeable mask of page 10h and its PS bit.
 *
 * @param bits the protection bits of page 10h that it has
 * @param hasControlSwp whether it has SWP in the Control page, and saves that page like page 10h
 */
public record DriveAbilities(
    Set<String> bits,
    boolean canChangeRew,
    boolean canSave,
    boolean hasControlSwp,
    int initiators,
    int volumes) {

  public static DriveAbilities of(Bus bus) {
    ModeData mask = ModeCommands.require(bus, "changeable");
    boolean canSave = ModeCommands.require(bus, "current").isSaveable();
    ControlCommands control = new ControlCommands(bus);
    boolean hasControlSwp =
        control.page("changeable").filter(ControlCommands::hasSwp).isPresent()
            && control
                .page("current")
                .filter(page -> page.has(ModeList.CONTROL_PAGE, 0, 0x80) == canSave)
                .isPresent();
    return new DriveAbilities(
        mask.bits(),
        mask.hasRew(),
        canSave,
        hasControlSwp,
        bus.device().initiators(),
        bus.device().volumes());
  }

  public String profile() {
    return bits.size() == ModeData.BITS.size()
        ? "all-bits"
        : bits.isEmpty() ? "no-bits" : String.join("+", bits);
  }

  /** A drive unlike the two reference drives gets the same models, with its own constants. */
  List<ModelInstance> stages() {
    Map<String, String> constants =
        Map.of(
            "Bits",
            bits.stream().map(bit -> '"' + bit + '"').collect(joining(", ", "{", "}")),
            "CanSave",
            canSave ? "TRUE" : "FALSE");
    List<ModelInstance> stages = new ArrayList<>();
    stages.add(new ModelInstance(model("medium"), constants, false, 10));
    stages.add(new ModelInstance(model("pages"), constants, false, 5));
    if (volumes > 1) {
      stages.add(new ModelInstance(model("volumes"), constants, false, 4));
    }
    Map<String, String> watching = new HashMap<>(constants);
    watching.put("Watched", initiators > 1 ? "{0, 1}" : "{0}");
    stages.add(new ModelInstance(model("attention"), watching, false, 2));
    if (volumes > 1 && (bits.contains("PerstWP") || bits.contains("PermWP"))) {
      stages.add(new ModelInstance(model("swap"), constants, false, 1));
    }
    if (hasControlSwp) {
      stages.add(new ModelInstance(BundledModels.load().get("tape/control"), constants, false, 2));
    }
    return List.copyOf(stages);
  }

  private Model model(String concern) {
    return BundledModels.load()
        .get("tape/" + concern + (bits.isEmpty() ? "-no-bits" : "-all-bits"));
  }
}
