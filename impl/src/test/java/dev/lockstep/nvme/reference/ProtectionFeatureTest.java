package dev.lockstep.nvme.reference;

import static dev.lockstep.nvme.Commands.commit;
import static dev.lockstep.nvme.Commands.download;
import static dev.lockstep.nvme.Commands.getFeatures;
import static dev.lockstep.nvme.Commands.image;
import static dev.lockstep.nvme.Commands.setFeatures;
import static dev.lockstep.nvme.NvmeEvent.CONTROLLER_RESET;
import static dev.lockstep.nvme.NvmeEvent.DISABLE;
import static dev.lockstep.nvme.NvmeEvent.ENABLE;
import static dev.lockstep.nvme.NvmeEvent.POWER_CYCLE;
import static dev.lockstep.nvme.NvmeEvent.SUBSYSTEM_RESET;
import static dev.lockstep.nvme.reference.Profile.BOTH;
import static dev.lockstep.nvme.reference.Profile.FEATURES;
import static dev.lockstep.nvme.reference.Profile.MULTI_DOMAIN;
import static dev.lockstep.nvme.reference.Profile.RPMB;
import static dev.lockstep.nvme.reference.Profile.SHARED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.nvme.Bench;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProtectionFeatureTest {

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "WP-2 unlock BP0,                 0x12, 0x01, 0x000, 0x11",
    "WP-2 unlock BP1,                 0x12, 0x08, 0x000, 0x0A",
    "WP-2 lock both,                  0x09, 0x12, 0x000, 0x12",
    "WP-2 LUPC from either state,     0x0A, 0x1B, 0x000, 0x1B",
    "WP-3 no request,                 0x19, 0x00, 0x000, 0x19",
    "WP-3 beside LUPC,                0x13, 0x08, 0x000, 0x0B",
    "WP-5 BP0,                        0x12, 0x04, 0x002, 0x12",
    "WP-5 BP1,                        0x12, 0x20, 0x002, 0x12",
    "WP-6 five,                       0x12, 0x05, 0x002, 0x12",
    "WP-6 six,                        0x12, 0x30, 0x002, 0x12",
    "WP-6 seven,                      0x12, 0x07, 0x002, 0x12",
    "WP-7 unlock,                     0x13, 0x01, 0x10E, 0x13",
    "WP-7 lock,                       0x1A, 0x10, 0x10E, 0x1A",
  })
  void setsStates(String rule, int before, int request, int status, int after) {
    assertSet(Bench.of(FEATURES), before, request, status, after);
  }

  @ParameterizedTest(name = "{0} {2}")
  @CsvSource({
    "REPORT_FORBIDDEN_CHANGE_FIRST,          0x13, 0x29, 0x002, 0x13, 0x10E, 0x13",
    "REPORT_FORBIDDEN_CHANGE_FIRST,          0x1A, 0x0D, 0x002, 0x1A, 0x10E, 0x1A",
    "REFUSE_REPEATED_LOCK_UNTIL_POWER_CYCLE, 0x13, 0x03, 0x000, 0x13, 0x10E, 0x13",
    "APPLY_ACCEPTABLE_FIELD,                 0x13, 0x09, 0x10E, 0x13, 0x10E, 0x0B",
    "APPLY_ACCEPTABLE_FIELD,                 0x12, 0x21, 0x002, 0x12, 0x002, 0x11",
    "REFUSE_RESERVED_BITS,                   0x12, 0x41, 0x000, 0x11, 0x002, 0x12",
  })
  void takesEitherOutcome(
      OpenOutcome other, int before, int request, int status, int after, int status2, int after2) {
    assertSet(Bench.of(FEATURES), before, request, status, after);
    assertSet(Bench.of(FEATURES, other), before, request, status2, after2);
  }

  @ParameterizedTest
  @ValueSource(ints = {0x09, 0x13, 0x1A})
  void statesSurviveEveryResetButNoPowerCycle(int states) {
    Bench bench = Bench.of(FEATURES).run(setFeatures(states));
    bench.undergo(CONTROLLER_RESET).undergo(SUBSYSTEM_RESET).undergo(DISABLE).undergo(ENABLE);
    assertThat(bench.states()).as("WP-8").isEqualTo(states);
    assertThat(bench.undergo(POWER_CYCLE).states()).as("WP-1").isEqualTo(0x12);
  }

  @Test
  void rpmbControlShowsAsFourAndRefusesChanges() {
    Bench bench = Bench.of(BOTH).enableRpmb(0b01);
    assertThat(bench.states()).as("WP-9").isEqualTo(0x24);
    assertThat(bench.status(setFeatures(0x01))).as("WP-10").isEqualTo(0x10E);
    assertThat(bench.status(setFeatures(0x10))).as("WP-10").isEqualTo(0x10E);
    assertThat(bench.status(setFeatures(0x00))).as("WP-3").isZero();
    assertThat(bench.status(setFeatures(0x24))).as("WP-5").isEqualTo(0x002);
    assertThat(bench.configuration().get(257)).isEqualTo((byte) 0b01);
  }

  @Test
  void onlyMultipleDomainsForbidLockingUntilPowerCycle() {
    assertSet(Bench.of(MULTI_DOMAIN), 0x11, 0x03, 0x10E, 0x11);
    assertSet(Bench.of(MULTI_DOMAIN), 0x11, 0x18, 0x10E, 0x11);
    assertSet(Bench.of(SHARED), 0x11, 0x1B, 0x000, 0x1B);
  }

  @Test
  void saveBitChangesNothing() {
    Bench bench = Bench.of(FEATURES, OpenOutcome.APPLY_ACCEPTABLE_FIELD);
    assertThat(bench.status(setFeatures(0x09).withCdw(10, 0x80000085))).isEqualTo(0x10D);
    assertThat(bench.states()).isEqualTo(0x12);
  }

  @Test
  void selectsDefaultSavedAndCapabilities() {
    Bench bench = Bench.of(FEATURES).run(setFeatures(0x0B));
    assertThat(IntStream.range(0, 4).map(select -> bench.submit(getFeatures(select)).dw0()))
        .containsExactly(0x0B, 0x12, 0x12, 0x4);
    assertThat(IntStream.range(4, 8).map(select -> bench.status(getFeatures(select))))
        .containsOnly(0x002);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void defaultUnderRpmbTakesEitherValue(int select) {
    Bench other = Bench.of(BOTH, OpenOutcome.REPORT_LOCKED_DEFAULT_UNDER_RPMB);
    assertThat(Bench.of(BOTH).enableRpmb(0).submit(getFeatures(select)).dw0()).isEqualTo(0x24);
    assertThat(other.enableRpmb(0).submit(getFeatures(select)).dw0()).isEqualTo(0x12);
  }

  @Test
  void everyControllerEnforcesTheSharedState() {
    Bench bench = Bench.of(SHARED).run(setFeatures(0x0B));
    assertThat(bench.device().admin(1, getFeatures(0)).dw0()).isEqualTo(0x0B);
    assertThat(bench.status(1, setFeatures(0x01))).isEqualTo(0x10E);
    assertThat(bench.status(1, download(image(1)))).isZero();
    assertThat(bench.status(1, commit(6, 0))).isEqualTo(0x11E);
    assertThat(bench.status(1, commit(6, 1))).isZero();
  }

  @Test
  void refusesOtherFeaturesAndNamespaces() {
    assertThat(Bench.of(RPMB).status(getFeatures(0))).isEqualTo(0x002);
    assertThat(Bench.of(RPMB).status(setFeatures(0x12))).isEqualTo(0x002);
    Bench bench = Bench.of(FEATURES);
    assertThat(bench.status(setFeatures(0x09).withCdw(10, 0x84))).isEqualTo(0x002);
    assertThat(bench.status(setFeatures(0x09).withNsid(1))).isEqualTo(0x00B);
    assertThat(bench.status(getFeatures(0).withNsid(1))).isEqualTo(0x00B);
    assertThat(bench.run(setFeatures(0x01).withNsid(-1)).states()).isEqualTo(0x11);
  }

  private static void assertSet(Bench bench, int before, int request, int status, int after) {
    assertThat(bench.run(setFeatures(before)).status(setFeatures(request))).isEqualTo(status);
    assertThat(bench.states()).isEqualTo(after);
  }
}
