package dev.lockstep.cli.internal.device;

import static java.util.stream.Collectors.joining;

import dev.lockstep.conformance.tools.DeviceFamily;
import java.util.ArrayList;
import java.util.List;
import java.util.ListResourceBundle;

/** The parts of the help that depend on which families there are. */
public final class FamilyHelp extends ListResourceBundle {
  @Override
  protected Object[][] getContents() {
    return new Object[][] {
      {"families", DeviceFamily.all().stream().map(String::valueOf).collect(joining("|"))},
      {"profiles", DeviceFamily.all().stream().map(FamilyHelp::profiles).collect(joining(" "))}
    };
  }

  private static String profiles(DeviceFamily family) {
    List<String> names = new ArrayList<>(family.profiles());
    names.set(0, names.get(0) + " (default)");
    return "For " + family + ": " + String.join(", ", names) + ".";
  }
}
