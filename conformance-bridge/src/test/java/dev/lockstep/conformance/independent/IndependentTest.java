package dev.lockstep.conformance.independent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.independent.Independent.Faulty;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.TapeDevice;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class IndependentTest {
  private static final int MAX_STEPS = 12;

  @Test
  void everyNvmeFaultShowsOnItsWitness() {
    for (Faulty<NvmeDevice> faulty : Independent.faultyNvme()) {
      NvmeFault fault = NvmeFault.valueOf(faulty.name());
      Set<NvmeAbility> few = new HashSet<>(fault.needs);
      if (!few.contains(NvmeAbility.REGISTERS)) {
        few.add(NvmeAbility.LOG);
      }
      assertShows(fault, faulty.device().get(), EnumSet.allOf(NvmeAbility.class));
      assertShows(fault, new Subsystem(NvmeBuild.standard(fault.profile, few, fault)), few);
    }
  }

  @Test
  void everyTapeFaultShowsOnItsWitness() {
    for (Faulty<TapeDevice> faulty : Independent.faultyTape()) {
      TapeFault fault = TapeFault.valueOf(faulty.name());
      assertShows(fault, faulty.device().get(), EnumSet.allOf(TapeAbility.class));
      assertShows(fault, new Drive(TapeBuild.standard(fault.needs, fault)), fault.needs);
    }
  }

  @Test
  void everyFurtherNvmeFaultShowsOnItsWitnessAfterEachFactoryReset() {
    for (Faulty<NvmeDevice> faulty : Independent.moreFaultyNvme()) {
      NvmeSlip slip = NvmeSlip.valueOf(faulty.name());
      assertShowsTwice(slip, faulty, slip.sound(), device -> NvmeScript.run(device, slip.witness));
    }
  }

  @Test
  void everyFurtherTapeFaultShowsOnItsWitnessAfterEachFactoryReset() {
    for (Faulty<TapeDevice> faulty : Independent.moreFaultyTape()) {
      TapeSlip slip = TapeSlip.valueOf(faulty.name());
      assertShowsTwice(
          slip, faulty, TapeSlip.sound(), device -> TapeScript.run(device, slip.witness));
    }
  }

  @Test
  void everyNvmeLapseShowsOnItsWitnessAfterEachFactoryReset() {
    for (Faulty<NvmeDevice> faulty : Independent.furtherFaultyNvme()) {
      NvmeLapse lapse = NvmeLapse.valueOf(faulty.name());
      assertShowsTwice(
          lapse, faulty, lapse.sound(), device -> NvmeScript.run(device, lapse.witness));
    }
  }

  @Test
  void everyTapeLapseShowsOnItsWitnessAfterEachFactoryReset() {
    for (Faulty<TapeDevice> faulty : Independent.furtherFaultyTape()) {
      TapeLapse lapse = TapeLapse.valueOf(faulty.name());
      assertShowsTwice(
          lapse, faulty, lapse.sound(), device -> TapeScript.run(device, lapse.witness));
    }
  }

  @Test
  void everyNvmeFlawShowsOnItsWitnessAfterEachFactoryReset() {
    for (Faulty<NvmeDevice> faulty : Independent.latestFaultyNvme()) {
      NvmeFlaw flaw = NvmeFlaw.valueOf(faulty.name());
      assertShowsTwice(flaw, faulty, flaw.sound(), device -> NvmeScript.run(device, flaw.witness));
    }
  }

  @Test
  void everyTapeFlawShowsOnItsWitnessAfterEachFactoryReset() {
    for (Faulty<TapeDevice> faulty : Independent.latestFaultyTape()) {
      TapeFlaw flaw = TapeFlaw.valueOf(faulty.name());
      assertShowsTwice(flaw, faulty, flaw.sound(), device -> TapeScript.run(device, flaw.witness));
    }
  }

  @Test
  void everyNvmeBlunderShowsOnItsWitnessAfterEachFactoryReset() {
    for (Faulty<NvmeDevice> faulty : Independent.fifthFaultyNvme()) {
      NvmeBlunder blunder = NvmeBlunder.valueOf(faulty.name());
      assertShowsTwice(
          blunder, faulty, blunder.sound(), device -> NvmeScript.run(device, blunder.witness));
    }
  }

  @Test
  void everyTapeBlunderShowsOnItsWitnessAfterEachFactoryReset() {
    for (Faulty<TapeDevice> faulty : Independent.fifthFaultyTape()) {
      TapeBlunder blunder = TapeBlunder.valueOf(faulty.name());
      assertShowsTwice(
          blunder, faulty, blunder.sound(), device -> TapeScript.run(device, blunder.witness));
    }
  }

  @Test
  void everyDeviceRuleIsTheMainRuleOfSomeFault() {
    Set<String> broken = new HashSet<>();
    Independent.faultyNvme().forEach(faulty -> broken.add(faulty.rules().get(0)));
    Independent.faultyTape().forEach(faulty -> broken.add(faulty.rules().get(0)));
    Map.of("WP", 16, "RP", 9, "UP", 12, "TP", 21)
        .forEach(
            (family, count) -> {
              for (int number = 1; number <= count; number++) {
                assertThat(broken).contains(family + "-" + number);
              }
            });
  }

  @Test
  void soundDevicesRepeatThemselvesAfterAFactoryReset() {
    String nvme = "set:09 half:1 put:0 set:3B save:03 get:1 action:0 use:1 reset put:1 get";
    String tape = "in tur tur sel:s write sel:sp unload tur tur sense reset tur tur write";
    for (long seed = 0; seed < 40; seed++) {
      NvmeDevice subsystem = Independent.soundNvme(seed);
      TapeDevice drive = Independent.soundTape(seed);
      assertThat(NvmeScript.run(subsystem, nvme))
          .as(Independent.describeNvme(seed))
          .isEqualTo(NvmeScript.run(subsystem, nvme));
      assertThat(TapeScript.run(drive, tape))
          .as(Independent.describeTape(seed))
          .isEqualTo(TapeScript.run(drive, tape));
    }
  }

  private static void assertShows(NvmeFault fault, NvmeDevice faulty, Set<NvmeAbility> abilities) {
    NvmeDevice sound = new Subsystem(NvmeBuild.standard(fault.profile, abilities, null));
    assertDiffer(
        fault, NvmeScript.run(faulty, fault.witness), NvmeScript.run(sound, fault.witness));
  }

  private static void assertShows(TapeFault fault, TapeDevice faulty, Set<TapeAbility> abilities) {
    TapeDevice sound = new Drive(TapeBuild.standard(abilities, null));
    assertDiffer(
        fault, TapeScript.run(faulty, fault.witness), TapeScript.run(sound, fault.witness));
  }

  private static <D> void assertShowsTwice(
      Enum<?> fault, Faulty<D> faulty, D sound, Function<D, List<String>> witness) {
    D device = faulty.device().get();
    List<String> answers = witness.apply(device);
    assertDiffer(fault, answers, witness.apply(sound));
    assertThat(witness.apply(device)).as(fault.name()).isEqualTo(answers);
  }

  private static void assertDiffer(Enum<?> fault, List<String> faulty, List<String> sound) {
    assertThat(faulty).as(fault.name()).hasSizeLessThanOrEqualTo(MAX_STEPS).isNotEqualTo(sound);
  }
}
