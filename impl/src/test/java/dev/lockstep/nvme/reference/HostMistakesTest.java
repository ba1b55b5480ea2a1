package dev.lockstep.nvme.reference;

import static dev.lockstep.nvme.Commands.BLANK;
import static dev.lockstep.nvme.Commands.SIZE;
import static dev.lockstep.nvme.Commands.download;
import static dev.lockstep.nvme.Commands.image;
import static dev.lockstep.nvme.Commands.setFeatures;
import static dev.lockstep.nvme.NvmeEvent.CONTROLLER_RESET;
import static dev.lockstep.nvme.NvmeEvent.POWER_CYCLE;
import static dev.lockstep.nvme.reference.Profile.FEATURES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Bench;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mistakes that real hosts have made, and how the reference answers them. */
class HostMistakesTest {
  private static final byte[] IMAGE = image(1);

  private final Bench bench = Bench.of(FEATURES);

  @Test
  void downloadAloneIsNoUpdate() {
    assertThat(bench.run(download(IMAGE)).contents(1)).isEqualTo(BLANK);
  }

  @ParameterizedTest
  @ValueSource(ints = {0x00, 0x08})
  void defaultCommitActionConcernsAFirmwareSlot(int unlock) {
    bench.run(setFeatures(unlock), download(IMAGE));
    assertThat(bench.status(commitWith(0x80000000))).isEqualTo(0x106);
    assertThat(bench.contents(1)).isEqualTo(BLANK);
  }

  @Test
  void driverThatNeverUnlocksIsRefused() {
    assertThat(bench.run(download(IMAGE)).status(commitWith(0x80000030))).isEqualTo(0x11E);
    assertThat(bench.contents(1)).isEqualTo(BLANK);
  }

  @Test
  void driverThatNeitherVerifiesNorLocksSucceeds() {
    bench.run(setFeatures(0x08), download(IMAGE), commitWith(0x80000030), commitWith(0x80000038));
    assertThat(bench.active()).isEqualTo(1);
    assertThat(bench.states()).isEqualTo(0x0A);
  }

  @Test
  void lockHelperWithTheWrongValueUnlocksBoth() {
    assertThat(bench.run(setFeatures(0x09)).states()).isEqualTo(0x09);
  }

  @Test
  void resetDoesNotClearLockedUntilPowerCycle() {
    assertThat(bench.run(setFeatures(0x1B)).undergo(CONTROLLER_RESET).states()).isEqualTo(0x1B);
    assertThat(bench.status(setFeatures(0x09))).isEqualTo(0x10E);
    assertThat(bench.undergo(POWER_CYCLE).states()).isEqualTo(0x12);
  }

  @Test
  void resetDoesNotLockAgain() {
    assertThat(bench.run(setFeatures(0x09)).undergo(CONTROLLER_RESET).states()).isEqualTo(0x09);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, SIZE / 4})
  void onePieceTooManyIsRefusedAtOnce(int offset) {
    AdminCommand empty = AdminCommand.of(0x11).withCdw(10, 0xFFFFFFFF).withCdw(11, offset);
    assertThat(bench.run(download(IMAGE)).status(empty)).isEqualTo(0x002);
  }

  private static AdminCommand commitWith(int cdw10) {
    return AdminCommand.of(0x10).withCdw(10, cdw10);
  }
}
