package dev.lockstep.conformance.independent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.independent.Independent.Faulty;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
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
  void everyPlainFaultShowsOnItsWitnessAfterEachFactoryReset() {
    NvmePlainBatch.ALL.forEach(IndependentTest::assertShowsTwice);
    TapePlainBatch.ALL.forEach(IndependentTest::assertShowsTwice);
  }

  @Test
  void everyFaultOfTheFirmwareBatchesShowsOnItsWitness() {
    Stream.of(7, 8)
        .flatMap(Independent::firmwareOverlays)
        .forEach(IndependentTest::assertShowsAtLength);
  }

  @Test
  void plainSubsystemsNeedNoRpmbAndNoFirmwareSlot() {
    for (Overlay<NvmeDevice> overlay : NvmePlainBatch.ALL) {
      Subsystem sound = (Subsystem) overlay.sound().get();
      List<NvmeCall> calls = new ArrayList<>();
      overlay
          .witness()
          .apply(
              new SlippingSubsystem(sound, Slip.<NvmeCall>on().does(NvmeEffects.also(calls::add))));
      assertThat(sound.build.profile().usesRpmb()).as(overlay.faulty().name()).isFalse();
      for (int action = 0; action < 4; action++) {
        assertThat(calls)
            .as(overlay.faulty().name())
            .isNotEmpty()
            .noneMatch(NvmeSigns.action(action));
      }
    }
  }

  @Test
  void plainDrivesNeedOneCartridgeAndNothingIrreversible() {
    for (Overlay<TapeDevice> overlay : TapePlainBatch.ALL) {
      Drive sound = (Drive) overlay.sound().get();
      List<TapeCall> calls = new ArrayList<>();
      overlay
          .witness()
          .apply(new SlippingDrive(sound, Slip.<TapeCall>on().does(TapeEffects.also(calls::add))));
      assertThat(calls)
          .as(overlay.faulty().name())
          .noneMatch(call -> call.withTab || call.event == TapeEvent.REMOVE)
          .noneMatch(TapeSigns.carries(Cause.PERM))
          .noneMatch(TapeSigns.ERASE.and(call -> (call.command.cdb()[1] & 1) != 0))
          .filteredOn(TapeSigns.IN)
          .hasSize(1);
    }
  }

  @Test
  void thePlainBatchesStandApartFromTheOthers() {
    assertThat(names(Independent.plainNvme()))
        .hasSize(30)
        .doesNotHaveDuplicates()
        .doesNotContainAnyElementsOf(names(Independent.allFaultyNvme()));
    assertThat(names(Independent.plainTape()))
        .hasSize(30)
        .doesNotHaveDuplicates()
        .doesNotContainAnyElementsOf(names(Independent.allFaultyTape()));
  }

  @Test
  void thePlainFaultsOfTheFirstBatchEndWhereHistoryBegins() {
    assertThat(names(Independent.firstPlainNvme()))
        .hasSize(44)
        .endsWith(NvmeFault.ACTIVE_BP_LOST_AT_POWER_CYCLE.name());
    assertThat(names(Independent.firstPlainTape()))
        .hasSize(39)
        .endsWith(TapeFault.RESET_NOT_REPORTED_TO_SECOND_INITIATOR.name());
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

  private static <D> void assertShowsAtLength(Overlay<D> overlay) {
    assertThat(overlay.witness().apply(overlay.faulty().device().get()))
        .as(overlay.faulty().name())
        .isNotEqualTo(overlay.witness().apply(overlay.sound().get()));
  }

  private static <D> List<String> names(List<Faulty<D>> devices) {
    return devices.stream().map(Faulty::name).toList();
  }

  private static void assertDiffer(String fault, List<String> faulty, List<String> sound) {
    assertThat(faulty).as(fault).hasSizeLessThanOrEqualTo(MAX_STEPS).isNotEqualTo(sound);
  }
}
