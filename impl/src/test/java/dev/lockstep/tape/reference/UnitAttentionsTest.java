package dev.lockstep.tape.reference;

import static dev.lockstep.tape.TapeEvent.REMOVE;
import static dev.lockstep.tape.TapeEvent.RESET;
import static dev.lockstep.tape.reference.Commands.INQUIRY;
import static dev.lockstep.tape.reference.Commands.LOAD;
import static dev.lockstep.tape.reference.Commands.REQUEST_SENSE;
import static dev.lockstep.tape.reference.Commands.UNLOAD;
import static dev.lockstep.tape.reference.Commands.cdb;
import static dev.lockstep.tape.reference.Commands.hex;
import static dev.lockstep.tape.reference.Commands.modeSelect;
import static dev.lockstep.tape.reference.Commands.selectBlockLength;
import static dev.lockstep.tape.reference.Commands.write;
import static dev.lockstep.tape.reference.OpenOutcome.REPORT_EVERY_UNIT_ATTENTION;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.TapeEvent;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class UnitAttentionsTest {

  @ParameterizedTest
  @EnumSource(names = {"RESET", "POWER_CYCLE", "FACTORY_RESET"})
  void aResetAlertsEveryInitiatorOnce(TapeEvent event) {
    Bench bench = Bench.of(ReferenceDrive.builder().initiators(3)).select(8);
    bench.drive().event(event);
    assertThat(List.of(0, 1, 2)).as("TP-21").map(bench::attentions).containsOnly("6/29/00");
  }

  @Test
  void aChangeAlertsOnlyTheOthers() {
    Bench bench = Bench.of(ReferenceDrive.builder().initiators(3));
    for (ScsiCommand change :
        List.of(
            modeSelect(8, false),
            modeSelect(12, false),
            modeSelect(14, false),
            modeSelect(15, false),
            selectBlockLength(2))) {
      bench.run(change);
      assertThat(List.of(0, 1, 2))
          .as("TP-16")
          .map(bench::attentions)
          .containsExactly("", "6/2A/01", "6/2A/01");
      assertThat(bench.run(change).attentions(1)).as("no change").isEmpty();
    }
  }

  @Test
  void aCommandThatReportsOneIsNotCarriedOut() {
    Bench bench = Bench.of();
    bench.drive().event(RESET);
    assertThat(bench.run(INQUIRY).answer(write("AA"))).isEqualTo("6/29/00");
    assertThat(bench.contents()).isEmpty();
  }

  @Test
  void requestSenseReturnsAndClearsOne() {
    Bench bench = new Bench(ReferenceDrive.create());
    assertThat(bench.data(REQUEST_SENSE))
        .isEqualTo(hex("70 00 06 00 00 00 00 0A 00 00 00 00 29 00 00 00 00 00"));
    assertThat(bench.data(cdb("03 00 00 00 08 00"))).isEqualTo(hex("70 00 00 00 00 00 00 0A"));
  }

  @Test
  void allThatAreDueMayBeReported() {
    Bench bench = Bench.of(REPORT_EVERY_UNIT_ATTENTION).select(8).run(UNLOAD);
    bench.drive().event(RESET);
    assertThat(bench.attentions(1)).isEqualTo("6/29/00 6/28/00 6/2A/01");
  }

  /** Every condition is reported here, so a 6/2A/01 would show (TP-13). */
  @ParameterizedTest
  @CsvSource({
    "REPORT_EVERY_UNIT_ATTENTION, 6/28/00, 6/28/00, ''",
    "MOUNT_WITHOUT_UNIT_ATTENTION, 6/28/00, '', ''",
    "DEMOUNT_WITHOUT_UNIT_ATTENTION, '', 6/28/00, ''",
    "ALERT_SENDER_OF_LOAD_UNLOAD, 6/28/00, 6/28/00, 6/28/00"
  })
  void mountsAndDemountsRaiseOnlyAMediumChange(
      OpenOutcome outcome, String demount, String mount, String sender) {
    Bench bench = Bench.of(REPORT_EVERY_UNIT_ATTENTION, outcome).select(7).settle();
    assertThat(List.of(0, 1)).map(bench.run(UNLOAD)::attentions).containsExactly(sender, demount);
    assertThat(List.of(0, 1)).map(bench.run(LOAD)::attentions).containsExactly(sender, mount);
    assertThat(bench.run(LOAD).attentions(1)).as("a LOAD that only rewinds").isEmpty();
    bench.drive().event(REMOVE);
    assertThat(List.of(0, 1)).map(bench::attentions).containsOnly(demount);
    bench.drive().insert(0, false);
    assertThat(List.of(0, 1)).map(bench::attentions).containsOnly(mount);
  }
}
