package dev.lockstep.tape.reference;

import static dev.lockstep.tape.TapeEvent.FACTORY_RESET;
import static dev.lockstep.tape.TapeEvent.REMOVE;
import static dev.lockstep.tape.TapeEvent.RESET;
import static dev.lockstep.tape.reference.Bench.GOOD;
import static dev.lockstep.tape.reference.Commands.ERASE;
import static dev.lockstep.tape.reference.Commands.LOAD;
import static dev.lockstep.tape.reference.Commands.REWIND;
import static dev.lockstep.tape.reference.Commands.UNLOAD;
import static dev.lockstep.tape.reference.Commands.cdb;
import static dev.lockstep.tape.reference.Commands.controlPage;
import static dev.lockstep.tape.reference.Commands.filemarks;
import static dev.lockstep.tape.reference.Commands.hex;
import static dev.lockstep.tape.reference.Commands.modeSelect;
import static dev.lockstep.tape.reference.Commands.modeSense;
import static dev.lockstep.tape.reference.Commands.page;
import static dev.lockstep.tape.reference.Commands.selectControl;
import static dev.lockstep.tape.reference.Commands.write;
import static dev.lockstep.tape.reference.OpenOutcome.NAME_LAST_ACTIVE_CAUSE;
import static dev.lockstep.tape.reference.OpenOutcome.REFUSE_RECORDING_BITS_UNDER_ANY_CAUSE;
import static dev.lockstep.tape.reference.OpenOutcome.REPORT_GENERIC_WRITE_PROTECT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.TapeEvent;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** TP-23: the SWP bit of the Control page. */
class ControlPageTest {
  private static final ScsiCommand SET = selectControl(true, false);
  private static final ScsiCommand CLEAR = selectControl(false, false);
  private static final ScsiCommand SENSE = cdb("1A 08 0A 00 FF 00");
  private static final ScsiCommand SENSE_SAVED = cdb("1A 08 CA 00 FF 00");
  private static final String ON = "8A 0A 00 00 08 00 00 00 FF FF 00 00";
  private static final String OFF = "8A 0A 00 00 00 00 00 00 FF FF 00 00";
  private static final String MASK = "8A 0A 00 00 08 00 00 00 00 00 00 00";

  @ParameterizedTest
  @CsvSource({
    "1A 08 0A 00 FF 00, 0F 00 80 00" + ON,
    "1A 08 0A FF FF 00, 0F 00 80 00" + ON,
    "1A 08 4A 00 FF 00, 0F 00 80 00" + MASK,
    "1A 08 8A 00 FF 00, 0F 00 80 00" + OFF,
    "1A 08 CA 00 FF 00, 0F 00 80 00" + OFF,
    "5A 00 0A 00 00 00 00 00 FF 00, 00 1A 00 80 00 00 00 08 00 00 00 00 00 00 00 00" + ON,
    "1A 08 7F 00 FF 00, 1F 00 80 00" + MASK + "90 0E 00 00 00 00 00 00 00 00 04 00 00 00 00 07",
    "1A 08 10 00 04 00, 13 00 80 00"
  })
  void modeSenseReturnsTheseBytes(String cdb, String expected) {
    assertThat(Bench.of().run(SET).data(cdb(cdb))).isEqualTo(hex(expected));
  }

  @Test
  void itStopsWritingButNotReadingUntilItIsCleared() {
    List<ScsiCommand> writes = List.of(write("BB"), filemarks(1), ERASE);
    Bench bench = Bench.of().run(write("AA"), SET, REWIND);
    assertThat(writes).map(bench::answer).containsOnly("7/27/02");
    assertThat(bench.contents()).isEqualTo("AA");
    assertThat(writes).map(bench.run(CLEAR)::answer).containsOnly(GOOD);
    assertThat(bench.data(SENSE)).isEqualTo(hex("0F 00 00 00" + OFF));
  }

  @Test
  void itTakesPartInTheOpenOutcomesLikeAnyCause() {
    assertThat(Bench.of(REPORT_GENERIC_WRITE_PROTECT).run(SET).answer(ERASE)).isEqualTo("7/27/00");
    assertThat(Bench.of().select(4).run(SET).answer(ERASE)).isEqualTo("7/27/02");
    assertThat(Bench.of(NAME_LAST_ACTIVE_CAUSE).select(4).run(SET).answer(ERASE))
        .isEqualTo("7/27/03");
    assertThat(
            Bench.of(REFUSE_RECORDING_BITS_UNDER_ANY_CAUSE).run(SET).answer(modeSelect(2, false)))
        .isEqualTo("7/27/02");
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 4, 2})
  void itIsIndependentOfEachBitOfPage10h(int bit) {
    Bench bench = Bench.of().run(SET);
    assertThat(bench.bits()).isZero();
    assertThat(bench.select(bit).select(0).answer(ERASE)).isEqualTo("7/27/02");
    assertThat(bench.select(bit).run(CLEAR).bits()).isEqualTo(bit);
    assertThat(swp(bench, SENSE)).isFalse();
    assertThat(bench.answer(ERASE)).startsWith("7/27/");
  }

  @Test
  void itNeedsNoVolumeAndCoversEveryOne() {
    Bench bench = Bench.of().undergo(REMOVE).run(SET);
    assertThat(bench.insert(1, false).answer(ERASE)).isEqualTo("7/27/02");
    assertThat(bench.run(UNLOAD, LOAD).answer(ERASE)).isEqualTo("7/27/02");
    assertThat(bench.undergo(REMOVE).run(CLEAR).insert(1, false).answer(ERASE)).isEqualTo(GOOD);
  }

  @ParameterizedTest
  @EnumSource(names = {"RESET", "POWER_CYCLE"})
  void aRestartGivesItTheSavedValue(TapeEvent restart) {
    Bench bench = Bench.of().run(SET).undergo(restart);
    assertThat(bench.answer(ERASE)).isEqualTo(GOOD);
    bench.run(selectControl(true, true), CLEAR);
    assertThat(swp(bench, SENSE_SAVED)).isTrue();
    assertThat(swp(bench, cdb("1A 08 8A 00 FF 00"))).as("default").isFalse();
    assertThat(bench.undergo(restart).answer(ERASE)).isEqualTo("7/27/02");
    assertThat(List.of(bench.bits(), bench.bits(3))).containsOnly(0);
    assertThat(swp(bench.undergo(FACTORY_RESET), SENSE_SAVED)).isFalse();
  }

  @Test
  void savingOnePageSavesTheOtherToo() {
    assertThat(swp(Bench.of().run(SET, modeSelect(0, true)).undergo(RESET), SENSE)).isTrue();
    assertThat(Bench.of().select(8).run(selectControl(false, true)).bits(3)).isEqualTo(8);
  }

  @Test
  void aDriveThatCannotSaveSaysSo() {
    Bench bench = Bench.of(ReferenceDrive.builder().canSave(false));
    assertThat(bench.answer(selectControl(true, true))).isEqualTo("5/24/00");
    assertThat(bench.answer(SENSE_SAVED)).isEqualTo("5/39/00");
    assertThat(bench.data(SENSE)).isEqualTo(hex("0F 00 00 00" + controlPage(false)));
  }

  @Test
  void onlyAChangeAlertsAndOnlyTheOthers() {
    Bench bench = Bench.of();
    for (ScsiCommand change : List.of(SET, CLEAR)) {
      assertThat(bench.run(change).attentions(0)).isEmpty();
      assertThat(bench.attentions(1)).isEqualTo("6/2A/01");
      assertThat(bench.run(change).attentions(1)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"6, true", "6, false", "10, true", "10, false"})
  void bothPagesChangeTogetherOrNotAtAll(int form, boolean controlFirst) {
    String pages = controlFirst ? controlPage(true) + page(2) : page(2) + controlPage(true);
    ScsiCommand both = modeSelect(form, true, hex("00".repeat(form - 2) + pages));
    Bench bench = Bench.of().run(write("AA"));
    assertThat(bench.answer(both)).isEqualTo("7/3B/00");
    assertThat(List.of(swp(bench, SENSE), swp(bench, SENSE_SAVED))).containsOnly(false);
    assertThat(bench.attentions(1)).isEmpty();
    assertThat(bench.run(REWIND, both).bits()).isEqualTo(2);
    assertThat(List.of(swp(bench, SENSE), swp(bench, SENSE_SAVED))).containsOnly(true);
  }

  @Test
  void allPagesCanBeSentBackAsTheyCame() {
    Bench bench = Bench.of().select(14).run(SET).settle();
    ScsiCommand all = cdb("1A 00 3F 00 FF 00");
    byte[] before = bench.data(all);
    assertThat(bench.run(modeSelect(6, false, before)).data(all)).isEqualTo(before);
    assertThat(bench.attentions(1)).isEmpty();
  }

  @Test
  void aMalformedPageIsRefusedWithTheWholeList() {
    Bench bench = Bench.of();
    byte[] list = hex("00 00 00 00" + page(8) + controlPage(true));
    for (int length = 21; length < list.length; length++) {
      assertThat(bench.answer(modeSelect(6, false, Arrays.copyOf(list, length))))
          .as("%d bytes", length)
          .isEqualTo("5/1A/00");
    }
    Set<Integer> accepted = Set.of(7, 4 * 8 + 3);
    for (int bit = 0; bit < 12 * 8; bit++) {
      byte[] damaged = list.clone();
      damaged[20 + bit / 8] ^= (byte) (1 << bit % 8);
      if (!accepted.contains(bit)) {
        assertThat(bench.answer(modeSelect(6, false, damaged)))
            .as("bit %d", bit)
            .isEqualTo("5/26/00");
      }
    }
    assertThat(bench.answer(cdb("15 00 00 00 10 00").sending(SET.data())))
        .as("no PF")
        .isEqualTo("5/24/00");
    assertThat(bench.answer(cdb("1A 08 0A 01 FF 00"))).as("a subpage").isEqualTo("5/24/00");
    assertThat(bench.answer(ERASE)).isEqualTo(GOOD);
  }

  @Test
  void thePageComesWithSwpUnlessTheBuilderIsTold() {
    for (int mask = 0; mask < 16; mask++) {
      Set<ProtectionBit> bits = Bench.named(mask);
      assertHasPage(ReferenceDrive.builder().bits(bits), mask >= 8);
      assertHasPage(ReferenceDrive.builder().controlSwp(true).bits(bits), true);
      assertHasPage(ReferenceDrive.builder().bits(bits).controlSwp(false), false);
    }
  }

  private static void assertHasPage(ReferenceDrive.Builder design, boolean has) {
    Bench bench = Bench.of(design);
    assertThat(bench.answer(SENSE)).isEqualTo(has ? GOOD : "5/24/00");
    assertThat(bench.answer(SET)).isEqualTo(has ? GOOD : "5/26/00");
    assertThat(bench.answer(ERASE)).isEqualTo(has ? "7/27/02" : GOOD);
    assertThat(bench.data(cdb("1A 08 3F 00 FF 00")))
        .hasSize(bench.data(modeSense(6, 0)).length + (has ? 12 : 0));
  }

  private static boolean swp(Bench bench, ScsiCommand sense) {
    return (bench.data(sense)[8] & 8) != 0;
  }
}
