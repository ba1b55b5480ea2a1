package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.monitor.Records;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults that need a long history, or two concerns at once, and the replay of plain requests. */
class HistoriesTest {
  private static final Value POWER_CYCLE = Records.of("op", "power-cycle");

  private static Value unlock() {
    return Records.of("op", "set", "port", 0, "bp0", 1, "bp1", 0, "save", false, "reserved", false);
  }

  private static Conformance sixtyFourthResetFlipsTheLocks() {
    return Conformance.nvme(
            () ->
                new Wrapped(Profile.FEATURES) {
                  private int resets;

                  @Override
                  public void event(int port, NvmeEvent event) {
                    inner.event(port, event);
                    resets = event == NvmeEvent.CONTROLLER_RESET ? resets + 1 : 0;
                    if (resets == 64) {
                      setState(0, state(0) == UNLOCKED ? LOCKED : UNLOCKED);
                      setState(1, state(1) == UNLOCKED ? LOCKED : UNLOCKED);
                    }
                  }
                })
        .withChecker(Bundled.CHECKER);
  }

  /** A Firmware Commit between the request for the block and its reading spoils the reply. */
  private static Conformance aCommitSpoilsAnRpmbReply() {
    return Conformance.nvme(
            () ->
                new Wrapped(Profile.BOTH) {
                  private boolean asked;
                  private boolean lost;

                  @Override
                  public Completion admin(int port, AdminCommand command) {
                    Completion answer = inner.admin(port, command);
                    boolean spoilt = lost && command.opcode() == 0x82;
                    lost = asked && command.opcode() == 0x10;
                    asked = message(command) == 7;
                    return spoilt ? answer.withData(flipped(answer.data())) : answer;
                  }
                })
        .withChecker(Bundled.CHECKER);
  }

  private static byte[] flipped(byte[] frame) {
    byte[] copy = frame.clone();
    copy[256] ^= 1;
    return copy;
  }

  @Test
  void aCounterIsFoundAndItsCountIsTold() {
    Mismatch mismatch =
        sixtyFourthResetFlipsTheLocks().withMismatchLimit(1).run().mismatches().get(0);

    assertThat(mismatch.toString())
        .contains("(step 1, 64 times in all)")
        .hasLineCount(mismatch.rules().size() + 8);
    assertThat(mismatch.trace()).hasSize(65);
  }

  @Test
  void aStepOfAnotherConcernComesWithinAnExchange(@TempDir Path folder) throws IOException {
    Conformance test = aCommitSpoilsAnRpmbReply();
    Mismatch mismatch = test.withMismatchLimit(1).run().mismatches().get(0);
    Path file = Files.writeString(folder.resolve("mixed.itf.json"), mismatch.toItf());

    assertThat(mismatch.toString()).contains("(after its command ", "Firmware Commit");
    assertThat(mismatch.trace()).hasSizeLessThan(4);
    assertThat(test.replay(SavedTrace.read(file)).verdict()).isEqualTo(Report.Verdict.MISMATCH);
    assertThat(
            Conformance.nvme(() -> new Wrapped(Profile.BOTH))
                .withChecker(Bundled.CHECKER)
                .replay(SavedTrace.read(file))
                .verdict())
        .isEqualTo(Report.Verdict.CONFORMS);
  }

  @Test
  void aListOfRequestsIsReplayed() {
    Conformance sound =
        Conformance.nvme(() -> new Wrapped(Profile.FEATURES)).withChecker(Bundled.CHECKER);
    Conformance deaf =
        Conformance.nvme(
                Faulty.events(Profile.FEATURES, NvmeEvent.POWER_CYCLE, (device, port) -> {}))
            .withChecker(Bundled.CHECKER);
    List<Value> requests = List.of(unlock(), POWER_CYCLE);

    assertThat(sound.replay(requests).verdict()).isEqualTo(Report.Verdict.CONFORMS);
    assertThat(deaf.replay(requests).verdict()).isEqualTo(Report.Verdict.MISMATCH);
    assertThat(sound.replay(List.of()).verdict()).isEqualTo(Report.Verdict.INCOMPLETE);
    assertThat(sound.replay(List.of(Records.of("op", "dance"))).problem())
        .get()
        .asString()
        .contains("dance");
    assertThat(sound.replay(List.of(Records.of("op", "finish"))).verdict())
        .isEqualTo(Report.Verdict.INCOMPLETE);
  }
}
