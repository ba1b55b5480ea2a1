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
  void everyOverlayShowsOnItsWitnessAfterEachFactoryReset() {
    Independent.nvmeOverlays().forEach(IndependentTest::assertShowsTwice);
    Independent.tapeOverlays().forEach(IndependentTest::assertShowsTwice);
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
        fault.name(), NvmeScript.run(faulty, fault.witness), NvmeScript.run(sound, fault.witness));
  }

  private static void assertShows(TapeFault fault, TapeDevice faulty, Set<TapeAbility> abilities) {
    TapeDevice sound = new Drive(TapeBuild.standard(abilities, null));
    assertDiffer(
        fault.name(), TapeScript.run(faulty, fault.witness), TapeScript.run(sound, fault.witness));
  }

  private static <D> void assertShowsTwice(Overlay<D> overlay) {
    String name = overlay.faulty().name();
    D device = overlay.faulty().device().get();
    List<String> answers = overlay.witness().apply(device);
    assertDiffer(name, answers, overlay.witness().apply(overlay.sound().get()));
    assertThat(overlay.witness().apply(device)).as(name).isEqualTo(answers);
  }

  private static void assertDiffer(String fault, List<String> faulty, List<String> sound) {
    assertThat(faulty).as(fault).hasSizeLessThanOrEqualTo(MAX_STEPS).isNotEqualTo(sound);
  }
}
