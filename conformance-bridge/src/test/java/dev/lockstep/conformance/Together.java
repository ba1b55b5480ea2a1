package dev.lockstep.conformance;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Model;
import java.nio.file.Path;

/** Models that have several concerns at once, which the observers put together from others. */
public final class Together {
  public static final Model TAPE = model("tape", "TapeTogether.tla", "Mixed.cfg");
  public static final Model ALERTED_TAPE = model("tape", "TapeTogether.tla", "Alerted.cfg");
  public static final Model UPDATE = model("nvme", "UpdateTogether.tla", "Update.cfg");

  private Together() {}

  private static Model model(String family, String module, String config) {
    Path folder = Path.of("src/test/resources/together");
    Path specs = BundledModels.load().folder();
    return Model.tla(folder.resolve(module), folder.resolve(config))
        .withLibrary(specs.resolve(family))
        .withLibrary(specs.resolve("common"));
  }
}
