package dev.lockstep.conformance.independent;

import dev.lockstep.conformance.independent.Independent.Faulty;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.TapeDevice;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A fault that is laid over a sound device.
 *
 * @param witness sends the steps that show the fault, and returns their answers
 */
record Overlay<D>(
    Faulty<D> faulty, Supplier<? extends D> sound, Function<D, List<String>> witness) {

  /**
   * Describes a fault in a subsystem with every ability.
   *
   * @param rules those that a report may blame, the most direct first
   * @param witness in the language of {@link NvmeScript}
   */
  static Overlay<NvmeDevice> subsystem(
      String name, String rules, NvmeProfile profile, String witness, Slip<NvmeCall> slip) {
    Supplier<Subsystem> sound =
        () -> new Subsystem(NvmeBuild.standard(profile, EnumSet.allOf(NvmeAbility.class), null));
    return new Overlay<>(
        new Faulty<>(
            name, List.of(rules.split(" ")), () -> new SlippingSubsystem(sound.get(), slip)),
        sound,
        device -> NvmeScript.run(device, witness));
  }

  /** Describes a fault in a drive in the same way, with a witness for {@link TapeScript}. */
  static Overlay<TapeDevice> drive(
      String name, String rules, String witness, Slip<TapeCall> slip, TapeAbility... lacks) {
    Set<TapeAbility> abilities = EnumSet.allOf(TapeAbility.class);
    abilities.removeAll(List.of(lacks));
    Supplier<Drive> sound = () -> new Drive(TapeBuild.standard(abilities, null));
    return new Overlay<>(
        new Faulty<>(name, List.of(rules.split(" ")), () -> new SlippingDrive(sound.get(), slip)),
        sound,
        device -> TapeScript.run(device, witness));
  }
}
