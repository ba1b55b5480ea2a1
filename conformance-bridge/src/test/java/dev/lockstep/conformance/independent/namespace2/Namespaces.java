package dev.lockstep.conformance.independent.namespace2;

import dev.lockstep.nvme.NvmeDevice;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** Simulated drives with Namespace Write Protection, for measuring a conformance tester. */
public final class Namespaces {
  /** A drive with one fault, and the section that the fault violates. */
  public record Faulty(String name, String breaks, Supplier<NvmeDevice> device) {}

  private Namespaces() {}

  /** Returns, by name, drives that obey the standard in different ways. */
  public static Map<String, Supplier<NvmeDevice>> sound() {
    Map<String, Supplier<NvmeDevice>> drives = new LinkedHashMap<>();
    for (Model model : Model.values()) {
      drives.put(label(model), () -> Drive.sound(model));
    }
    return Collections.unmodifiableMap(drives);
  }

  /** Returns drives that each differ from a sound one by a single fault. */
  public static List<Faulty> faulty() {
    return Arrays.stream(Fault.values())
        .map(fault -> new Faulty(label(fault), fault.breaks(), () -> Drive.faulty(fault)))
        .toList();
  }

  private static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
