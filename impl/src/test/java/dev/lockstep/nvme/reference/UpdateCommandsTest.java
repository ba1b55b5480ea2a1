package dev.lockstep.nvme.reference;

import static dev.lockstep.nvme.Commands.BLANK;
import static dev.lockstep.nvme.Commands.SIZE;
import static dev.lockstep.nvme.Commands.commit;
import static dev.lockstep.nvme.Commands.download;
import static dev.lockstep.nvme.Commands.image;
import static dev.lockstep.nvme.Commands.setFeatures;
import static dev.lockstep.nvme.NvmeEvent.CONTROLLER_RESET;
import static dev.lockstep.nvme.NvmeEvent.ENABLE;
import static dev.lockstep.nvme.NvmeEvent.FACTORY_RESET;
import static dev.lockstep.nvme.NvmeEvent.POWER_CYCLE;
import static dev.lockstep.nvme.NvmeEvent.SUBSYSTEM_RESET;
import static dev.lockstep.nvme.reference.Profile.FEATURES;
import static dev.lockstep.nvme.reference.Profile.RPMB;
import static dev.lockstep.nvme.reference.Profile.SHARED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.nvme.Bench;
import dev.lockstep.nvme.BootRead;
import dev.lockstep.nvme.NvmeEvent;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class UpdateCommandsTest {
  private static final int HALF = SIZE / 2;
  private static final byte[] OLD = image(1);
  private static final byte[] NEW = image(2);

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void replacesOnlyTheNamedPartition(int partition) {
    Bench bench = Bench.of(FEATURES).run(download(NEW, 0, 4096), download(NEW, 4096, SIZE));
    bench.run(setFeatures(0x09), commit(6, partition));
    assertThat(bench.contents(partition)).as("UP-3").isEqualTo(NEW);
    assertThat(bench.contents(1 - partition)).as("UP-3").isEqualTo(BLANK);
    assertThat(bench.states()).as("UP-6").isEqualTo(0x09);
    assertThat(bench.active()).as("UP-6").isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {0x11, 0x19})
  void lockedPartitionIsReadableButNotWritable(int states) {
    Bench bench = holdingOld(FEATURES).run(setFeatures(states), download(NEW));
    assertThat(bench.status(commit(6, 1))).as("UP-4").isEqualTo(0x11E);
    assertThat(bench.contents(1)).as("WP-14, WP-15").isEqualTo(OLD);
    assertThat(bench.contents(0)).isEqualTo(BLANK);
  }

  @Test
  void contentsAndActivePartitionSurviveAllButAFactoryReset() {
    Bench bench = holdingOld(FEATURES).run(commit(7, 1));
    bench.undergo(CONTROLLER_RESET).undergo(SUBSYSTEM_RESET).undergo(POWER_CYCLE);
    assertThat(bench.active()).as("UP-5, UP-12").isEqualTo(1);
    assertThat(bench.contents(1)).isEqualTo(OLD);
    assertThat(bench.undergo(FACTORY_RESET).active()).isZero();
    assertThat(bench.contents(1)).isEqualTo(BLANK);
  }

  @Test
  void aReadAndItsPartitionNeverChangeEachOther() {
    Bench bench = holdingOld(FEATURES);
    int whole = 1 << 31 | SIZE / 4096;
    BootRead altered = bench.device().bootRead(0, whole);
    altered.data()[0]++;
    assertThat(altered.view()).isEqualTo(ByteBuffer.wrap(altered.data()));
    assertThat(altered.data()).isNotEqualTo(OLD);

    BootRead early = bench.device().bootRead(0, whole);
    assertThat(early.view().isReadOnly()).isTrue();
    bench.run(download(NEW)).device().holdCommit(0, commit(6, 1));
    bench.device().finishCommit();
    BootRead late = bench.device().bootRead(0, whole);
    bench.run(download(OLD), commit(6, 1)).undergo(FACTORY_RESET);
    assertThat(early.data()).isEqualTo(OLD);
    assertThat(late.data()).isEqualTo(NEW);
  }

  @Test
  void downloadsRespectFwugMdtsAndTheSize() {
    Bench bench = new Bench(ReferenceSubsystem.builder(FEATURES).fwug(3).mdts(4).build());
    assertThat(bench.status(download(NEW, 0, 8192))).as("FWUG").isEqualTo(0x002);
    assertThat(bench.status(download(NEW, 0, 73728))).as("MDTS").isEqualTo(0x002);
    assertThat(bench.status(download(NEW, 0, 12288).sending(new byte[12284]))).isEqualTo(0x002);
    assertThat(bench.status(download(NEW, 0, 12288).withNsid(1))).isEqualTo(0x002);
    bench.run(download(NEW, 0, 61440), download(NEW, 61440, 122880));
    assertThat(bench.status(download(NEW, 122880, 135168))).as("too long").isEqualTo(0x002);
    bench.run(download(NEW, 122880, SIZE), setFeatures(0x08), commit(6, 1));
    assertThat(bench.contents(1)).isEqualTo(NEW);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 0xFF})
  void imageWithoutItsLastDwordIsNotWhole(int fwug) {
    Bench bench = new Bench(ReferenceSubsystem.builder(RPMB).fwug(fwug).build());
    assertThat(bench.run(download(NEW, 0, SIZE - 4)).status(commit(6, 1))).isEqualTo(0x107);
    bench.run(download(NEW, 0, SIZE - 4), download(NEW, SIZE - 4, SIZE), commit(6, 1));
    assertThat(bench.contents(1)).isEqualTo(NEW);
  }

  @ParameterizedTest
  @EnumSource(names = {"POWER_CYCLE", "SUBSYSTEM_RESET", "CONTROLLER_RESET", "DISABLE"})
  void everyResetDiscardsTheDownload(NvmeEvent event) {
    Bench bench = Bench.of(FEATURES).run(download(NEW)).undergo(event).undergo(ENABLE);
    assertThat(bench.run(setFeatures(0x08)).status(commit(6, 1))).isEqualTo(0x107);
    assertThat(bench.contents(1)).isEqualTo(BLANK);
  }

  @ParameterizedTest
  @CsvSource({"0, 0x106", "1, 0x106", "2, 0x106", "3, 0x106", "4, 2", "5, 2", "6, 0x107", "7, 0"})
  void firstDownloadAfterAnyCommitDiscardsThePieces(int action, int status) {
    Bench bench = holdingOld(FEATURES).run(download(NEW, 0, HALF));
    assertThat(bench.status(commit(action, 1))).isEqualTo(status);
    assertThat(bench.status(download(NEW, HALF, SIZE))).as("UP-9").isEqualTo(0x002);
    assertThat(bench.status(download(NEW, 0, HALF))).as("UP-9").isZero();
    assertThat(bench.contents(1)).as("UP-10").isEqualTo(OLD);
  }

  @Test
  void commitThatNamesANamespaceIsRefused() {
    Bench bench = holdingOld(FEATURES).run(download(NEW));
    assertThat(bench.status(commit(6, 1).withNsid(1))).isEqualTo(0x002);
    assertThat(bench.contents(1)).isEqualTo(OLD);
  }

  @ParameterizedTest
  @EnumSource(names = {"COMMIT_PARTIAL_IMAGE", "COMMIT_PARTIAL_IMAGE_WITH_JUNK"})
  void partialImageMayBeCommittedButNeverWithDiscardedData(OpenOutcome outcome) {
    Bench bench = holdingOld(FEATURES, outcome).run(download(image(3))).undergo(CONTROLLER_RESET);
    bench.run(download(NEW, 0, HALF), commit(6, 1));
    byte[] expected = OLD.clone();
    if (outcome == OpenOutcome.COMMIT_PARTIAL_IMAGE_WITH_JUNK) {
      Arrays.fill(expected, (byte) 0xFF);
    }
    System.arraycopy(NEW, 0, expected, 0, HALF);
    assertThat(bench.contents(1)).isEqualTo(expected);
  }

  @Test
  void imageIsKeptOrDroppedAfterACommit() {
    assertThat(holdingOld(FEATURES).run(commit(6, 0)).contents(0)).isEqualTo(OLD);
    Bench other = holdingOld(FEATURES, OpenOutcome.DROP_IMAGE_AT_COMMIT);
    assertThat(other.status(commit(6, 0))).isEqualTo(0x107);
  }

  @Test
  void activatingALockedPartitionTakesEitherOutcome() {
    assertThat(Bench.of(FEATURES).run(setFeatures(0x1B), commit(7, 1)).active()).isEqualTo(1);
    Bench other = Bench.of(FEATURES, OpenOutcome.REFUSE_ACTIVATING_LOCKED_PARTITION);
    assertThat(other.status(commit(7, 1))).isEqualTo(0x11E);
    assertThat(other.active()).isZero();
    assertThat(other.run(setFeatures(0x08), commit(7, 1)).active()).isEqualTo(1);
  }

  @Test
  void spreadSequenceIsRefusedOrTreatedAsPartial() {
    OpenOutcome partial = OpenOutcome.COMMIT_PARTIAL_IMAGE;
    Bench asPartial = holdingOld(SHARED, partial, OpenOutcome.TREAT_SPREAD_SEQUENCE_AS_PARTIAL);
    List<Bench> benches = List.of(holdingOld(SHARED), holdingOld(SHARED, partial), asPartial);
    assertThat(benches.stream().map(bench -> bench.run(download(NEW)).status(1, commit(6, 1))))
        .containsExactly(0x107, 0x107, 0);
    benches.forEach(bench -> assertThat(bench.contents(1)).isEqualTo(OLD));
  }

  @Test
  void spreadSequenceMayBeJoined() {
    Bench bench = holdingOld(SHARED, OpenOutcome.JOIN_SPREAD_SEQUENCE).run(download(OLD, 0, HALF));
    assertThat(bench.status(1, download(NEW, 0, HALF))).as("UP-2").isZero();
    bench.run(download(NEW, HALF, SIZE));
    assertThat(bench.status(1, commit(6, 1))).isZero();
    assertThat(bench.contents(1)).isEqualTo(NEW);
  }

  @Test
  void controllersKeepTheirOwnPieces() {
    Bench bench = holdingOld(SHARED).run(download(NEW, 0, HALF));
    assertThat(bench.status(1, download(OLD))).isZero();
    bench.device().event(1, CONTROLLER_RESET);
    assertThat(bench.run(download(NEW, HALF, SIZE), commit(6, 1)).contents(1)).isEqualTo(NEW);
  }

  @Test
  void piecesOutOfOrderTakeEitherOutcome() {
    Bench bench = Bench.of(FEATURES).run(download(NEW, 0, 8192));
    assertThat(bench.status(download(NEW, 4096, HALF))).isEqualTo(0x114);
    assertThat(bench.status(download(NEW, HALF, SIZE))).isEqualTo(0x002);
    Bench other = holdingOld(FEATURES, OpenOutcome.ACCEPT_PIECES_IN_ANY_ORDER);
    other.run(download(NEW, HALF, SIZE), download(OLD, 0, 4096), download(NEW, 0, HALF));
    assertThat(other.run(commit(6, 1)).contents(1)).isEqualTo(NEW);
  }

  /** Returns a device with both partitions unlocked, and the old image just committed to BP1. */
  private static Bench holdingOld(Profile profile, OpenOutcome... outcomes) {
    return Bench.of(profile, outcomes).run(download(OLD), setFeatures(0x09), commit(6, 1));
  }
}
