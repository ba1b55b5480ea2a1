package dev.lockstep.tape.reference;

import static dev.lockstep.tape.TapeEvent.POWER_CYCLE;
import static dev.lockstep.tape.TapeEvent.REMOVE;
import static dev.lockstep.tape.TapeEvent.RESET;
import static dev.lockstep.tape.reference.Commands.ERASE;
import static dev.lockstep.tape.reference.Commands.LOAD;
import static dev.lockstep.tape.reference.Commands.REWIND;
import static dev.lockstep.tape.reference.Commands.UNLOAD;
import static dev.lockstep.tape.reference.Commands.cdb;
import static dev.lockstep.tape.reference.Commands.filemarks;
import static dev.lockstep.tape.reference.Commands.hex;
import static dev.lockstep.tape.reference.Commands.modeSelect;
import static dev.lockstep.tape.reference.Commands.modeSense;
import static dev.lockstep.tape.reference.Commands.page;
import static dev.lockstep.tape.reference.Commands.space;
import static dev.lockstep.tape.reference.Commands.write;
import static dev.lockstep.tape.reference.Commands.writeFixed;
import static dev.lockstep.tape.reference.OpenOutcome.NAME_LAST_ACTIVE_CAUSE;
import static dev.lockstep.tape.reference.OpenOutcome.RECORD_BITS_DESPITE_TAB;
import static dev.lockstep.tape.reference.OpenOutcome.REFUSE_RECORDING_BITS_UNDER_ANY_CAUSE;
import static dev.lockstep.tape.reference.OpenOutcome.REPORT_FORBIDDEN_CHANGE_FIRST;
import static dev.lockstep.tape.reference.OpenOutcome.REPORT_GENERIC_WRITE_PROTECT;
import static dev.lockstep.tape.reference.OpenOutcome.SHOW_LAST_RECORDED_BITS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.TapeEvent;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bits are numbered as in {@link Commands#page}, and the tab is 16. */
class WriteProtectionTest {
  private static final int TAB = 16;
  private static final List<ScsiCommand> WRITES =
      List.of(write("CC"), filemarks(1), filemarks(0), ERASE, cdb("19 00 00 00 00 00"));

  static IntStream everySetOfCauses() {
    return IntStream.range(1, 32);
  }

  @ParameterizedTest
  @MethodSource("everySetOfCauses")
  void everyCauseStopsWritingButNotReading(int causes) {
    Bench bench = under(causes);
    assertThat(bench.bits()).as("TP-1").isEqualTo(causes & 15);
    assertThat(bench.data(modeSense(6, 0))[2]).as("TP-15").isEqualTo((byte) 0x80);
    assertThat(bench.data(modeSense(10, 0))[3]).as("TP-15").isEqualTo((byte) 0x80);
    String first = "7/27/0" + (Integer.numberOfLeadingZeros(causes) - 26);
    assertThat(WRITES).as("TP-2").map(bench::answer).containsOnly(first);
    assertThat(bench.position()).isZero();
    assertThat(bench.contents()).as("TP-3").isEqualTo("AA | BB");
    assertThat(bench.run(space(1, -1), space(0, -1)).position()).as("TP-3").isZero();
  }

  @ParameterizedTest
  @MethodSource("everySetOfCauses")
  void theSenseCodeMayBeGenericOrNameAnotherCause(int causes) {
    String last = "7/27/0" + (5 - Integer.numberOfTrailingZeros(causes));
    assertThat(under(causes, NAME_LAST_ACTIVE_CAUSE).answer(ERASE)).isEqualTo(last);
    assertThat(under(causes, REPORT_GENERIC_WRITE_PROTECT).answer(ERASE)).isEqualTo("7/27/00");
  }

  @Test
  void clearingOneCauseLeavesTheOthers() {
    Bench bench = under(14);
    assertThat(bench.select(6).answer(ERASE)).as("TP-4").isEqualTo("7/27/03");
    assertThat(bench.select(2).answer(ERASE)).as("TP-4").isEqualTo("7/27/04");
    assertThat(bench.select(0).data(modeSense(6, 0))[2]).as("TP-15").isZero();
    assertThat(WRITES).as("TP-2").map(bench::answer).containsOnly(Bench.GOOD);
  }

  @Test
  void assocWpChangesAnywhereAndEndsWithTheMount() {
    Bench bench = under(0).run(space(0, 1)).select(4).select(0).select(4);
    assertThat(bench.position()).as("TP-6").isOne();
    assertThat(bench.run(LOAD).bits()).as("a LOAD that only rewinds").isEqualTo(4);
    assertThat(bench.position()).isZero();
    assertThat(bench.run(UNLOAD).bits()).as("TP-5").isZero();
    assertThat(bench.run(LOAD).bits()).as("TP-5").isZero();
    assertThat(bench.select(4).insert(0, false).bits()).as("TP-5").isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void recordedBitsStayWithTheirVolume(int bits) {
    Bench bench = under(0).select(bits);
    assertThat(bench.position()).as("TP-9").isZero();
    assertThat(bench.insert(1, false).run(write("CC")).bits()).as("TP-7").isZero();
    assertThat(bench.insert(0, false).bits()).as("TP-7").isEqualTo(bits);
    for (TapeEvent event : List.of(RESET, POWER_CYCLE)) {
      assertThat(bench.undergo(event).answer(ERASE)).as("TP-19").startsWith("7/27");
      assertThat(bench.bits()).as("TP-19").isEqualTo(bits);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 2, 1, 7/3B/00",
    "0, 13, 1, 7/3B/00",
    "2, 0, 1, 7/3B/00",
    "1, 0, 0, 7/27/05",
    "1, 8, 1, 7/27/05",
    "3, 15, 1, GOOD"
  })
  void recordedBitsChangeOnlyAtBopAndPermWpNeverClears(
      int before, int wanted, int position, String answer) {
    Bench bench = under(before, REPORT_GENERIC_WRITE_PROTECT).run(space(0, position));
    assertThat(bench.answer(modeSelect(wanted, true))).as("TP-8, TP-10").isEqualTo(answer);
    assertThat(bench.bits()).isEqualTo(answer.equals(Bench.GOOD) ? wanted : before);
    assertThat(bench.position()).isEqualTo(position);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 12})
  void onlySwpCanBeSetWithNoVolumeMounted(int bits) {
    for (Bench bench : List.of(Bench.of().run(UNLOAD), Bench.of().undergo(REMOVE))) {
      assertThat(bench.answer(modeSelect(bits, false))).as("TP-11").isEqualTo("2/04/03");
      assertThat(bench.bits()).isZero();
      assertThat(bench.select(8).insert(1, false).answer(ERASE)).as("TP-14").isEqualTo("7/27/02");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RESET", "POWER_CYCLE"})
  void onlySwpIsSavedAndRestored(TapeEvent event) {
    Bench bench = Bench.of();
    assertThat(bench.select(8).undergo(event).bits()).as("TP-14").isZero();
    assertThat(bench.run(modeSelect(15, true)).bits(3)).as("TP-12").isEqualTo(8);
    assertThat(bench.bits(2)).as("default").isZero();
    assertThat(bench.select(1).undergo(event).bits()).as("TP-14").isEqualTo(9);
    assertThat(bench.select(1).run(modeSelect(6, true, new byte[0])).bits(3)).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "16, 2, 7/27/01, GOOD, 7/27/01", "18, 0, 7/27/01, GOOD, 7/27/01", "16, 12, GOOD, GOOD, GOOD",
    "8, 9, GOOD, GOOD, 7/27/02", "4, 6, GOOD, GOOD, 7/27/03", "2, 3, GOOD, GOOD, 7/27/04",
    "3, 1, GOOD, GOOD, 7/27/05", "2, 0, GOOD, GOOD, GOOD", "0, 15, GOOD, GOOD, GOOD"
  })
  void anotherCauseMayForbidRecordingABit(
      int causes, int wanted, String usual, String lenient, String strict) {
    ScsiCommand command = modeSelect(wanted, false);
    assertThat(under(causes).answer(command)).isEqualTo(usual);
    assertThat(under(causes, RECORD_BITS_DESPITE_TAB).answer(command)).isEqualTo(lenient);
    assertThat(under(causes, REFUSE_RECORDING_BITS_UNDER_ANY_CAUSE).answer(command))
        .isEqualTo(strict);
  }

  @ParameterizedTest
  @CsvSource({
    "RESET, , 0, 1",
    "RESET, KEEP_ASSOC_WP_AT_RESET, 4, 1",
    "RESET, REWIND_AT_RESET, 0, 0",
    "POWER_CYCLE, KEEP_ASSOC_WP_AT_RESET, 0, 0"
  })
  void aResetMayKeepAssocWpOrRewind(TapeEvent event, OpenOutcome outcome, int bits, int position) {
    Bench bench = (outcome == null ? under(4) : under(4, outcome)).run(space(0, 1)).undergo(event);
    assertThat(bench.bits()).isEqualTo(bits);
    assertThat(bench.position()).isEqualTo(position);
  }

  @Test
  void recordedBitsMayStillShowAfterADemount() {
    assertThat(under(7).run(UNLOAD).bits()).isZero();
    Bench bench = under(7, SHOW_LAST_RECORDED_BITS).run(UNLOAD);
    assertThat(bench.bits()).isEqualTo(3);
    assertThat(bench.answer(modeSelect(3, false))).as("TP-18").isEqualTo(Bench.GOOD);
    assertThat(bench.answer(modeSelect(1, false))).as("TP-8").isEqualTo("7/3B/00");
    assertThat(bench.answer(modeSelect(2, false))).as("TP-10").isEqualTo("7/27/05");
    assertThat(bench.insert(1, false).run(write("CC")).bits()).as("TP-7").isZero();
  }

  @Test
  void eitherOfTwoErrorsMayComeFirst() {
    List<ScsiCommand> commands =
        List.of(
            writeFixed(1, hex("CC")),
            cdb("10 02 00 00 01 00"),
            modeSelect(6, false, hex("00 00 00 00" + page(0).replace("64", "65"))));
    assertThat(commands).map(under(1)::answer).containsExactly("5/24/00", "5/24/00", "5/26/00");
    assertThat(commands)
        .map(under(1, REPORT_FORBIDDEN_CHANGE_FIRST)::answer)
        .containsOnly("7/27/05");
  }

  private static Bench under(int causes, OpenOutcome... outcomes) {
    Bench bench = Bench.of(outcomes).run(write("AA"), filemarks(1), write("BB"), REWIND);
    return bench.select(causes & 3).insert(0, causes >= TAB).select(causes & 15);
  }
}
