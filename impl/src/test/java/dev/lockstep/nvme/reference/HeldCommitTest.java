package dev.lockstep.nvme.reference;

import static dev.lockstep.nvme.Commands.BLANK;
import static dev.lockstep.nvme.Commands.SIZE;
import static dev.lockstep.nvme.Commands.commit;
import static dev.lockstep.nvme.Commands.download;
import static dev.lockstep.nvme.Commands.image;
import static dev.lockstep.nvme.Commands.securitySend;
import static dev.lockstep.nvme.Commands.setFeatures;
import static dev.lockstep.nvme.Frames.KEY;
import static dev.lockstep.nvme.Frames.configurationWrite;
import static dev.lockstep.nvme.NvmeEvent.CONTROLLER_RESET;
import static dev.lockstep.nvme.NvmeEvent.FACTORY_RESET;
import static dev.lockstep.nvme.reference.Profile.BOTH;
import static dev.lockstep.nvme.reference.Profile.FEATURES;
import static dev.lockstep.nvme.reference.Profile.SHARED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Bench;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HeldCommitTest {
  private static final byte[] NEW = image(1);

  @Test
  void finishedCommitWritesTheWholeImage() {
    Bench bench = hold(seeded(FEATURES, 1));
    assertThat(bench.states()).isEqualTo(0x0A);
    assertThat(bench.device().finishCommit().status()).isZero();
    assertThat(bench.contents(1)).isEqualTo(NEW);
  }

  @Test
  void refusedCommitIsNotHeld() {
    NvmeDevice device = Bench.of(FEATURES).run(download(NEW)).device();
    assertThat(device.holdCommit(0, commit(6, 1)).map(Completion::status)).contains(0x11E);
    assertThatIllegalStateException().isThrownBy(device::finishCommit);
    assertThatIllegalStateException().isThrownBy(device::failCommit);
  }

  @ParameterizedTest
  @EnumSource(names = {"POWER_CYCLE", "SUBSYSTEM_RESET", "CONTROLLER_RESET", "DISABLE"})
  void interruptionLeavesOldNewOrMixedContentsOverSeeds(NvmeEvent event) {
    List<Integer> changeovers = new ArrayList<>();
    for (int seed = 0; seed < 30; seed++) {
      Bench bench = hold(seeded(FEATURES, seed));
      int duringCommit = changeover(bench.contents(1));
      changeovers.add(changeover(bench.undergo(event).contents(1)));
      assertThat(changeovers).endsWith(duringCommit);
      assertThat(bench.contents(0)).isEqualTo(BLANK);
      assertThatIllegalStateException().isThrownBy(bench.device()::finishCommit);
    }
    assertVaried(changeovers);
  }

  @Test
  void successiveCommitsTearDifferentlyAndRepeatably() {
    Bench bench = seeded(FEATURES, 7);
    List<Integer> changeovers = failRepeatedly(bench);
    assertVaried(changeovers);
    assertThat(failRepeatedly(seeded(FEATURES, 7))).isEqualTo(changeovers);
    assertThat(failRepeatedly(bench.undergo(FACTORY_RESET))).isEqualTo(changeovers);
  }

  @Test
  void resetOfAnotherControllerLeavesTheCommitHeld() {
    Bench bench = hold(Bench.of(SHARED, OpenOutcome.JOIN_SPREAD_SEQUENCE));
    bench.device().event(1, CONTROLLER_RESET);
    assertThat(bench.device().finishCommit().status()).isZero();
    assertThat(bench.contents(1)).isEqualTo(NEW);
  }

  @Test
  void nothingElseChangesWhileACommitIsHeld() {
    Bench bench = hold(Bench.of(BOTH).programKey());
    AdminCommand lockByRpmb = securitySend(configurationWrite(KEY, 0, 1, 3));
    assertThat(
            Stream.of(setFeatures(0x10), lockByRpmb, download(NEW), commit(7, 1))
                .map(bench::status))
        .containsOnly(0x00C);
    assertThat(bench.configuration().getShort(252)).isZero();
    assertThatIllegalStateException().isThrownBy(() -> bench.device().holdCommit(0, commit(6, 1)));
  }

  private static Bench seeded(Profile profile, long seed) {
    return new Bench(ReferenceSubsystem.builder(profile).seed(seed).build());
  }

  private static Bench hold(Bench bench) {
    bench.run(download(NEW), setFeatures(0x08));
    assertThat(bench.device().holdCommit(0, commit(6, 1))).isEmpty();
    return bench;
  }

  private static List<Integer> failRepeatedly(Bench bench) {
    List<Integer> changeovers = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      bench.run(download(BLANK), setFeatures(0x08), commit(6, 1));
      assertThat(hold(bench).device().failCommit().status()).isEqualTo(0x006);
      changeovers.add(changeover(bench.contents(1)));
    }
    return changeovers;
  }

  /** Returns the number of new bytes, having checked that all the rest are old. */
  private static int changeover(byte[] contents) {
    int changeover = Arrays.equals(contents, NEW) ? SIZE : Arrays.mismatch(contents, NEW);
    assertThat(contents).isEqualTo(Arrays.copyOf(Arrays.copyOf(NEW, changeover), SIZE));
    return changeover;
  }

  private static void assertVaried(List<Integer> changeovers) {
    assertThat(changeovers).contains(0, SIZE).anyMatch(changeover -> changeover % 4 != 0);
  }
}
