package dev.lockstep.tape.reference;

import static dev.lockstep.tape.reference.Commands.cdb;
import static dev.lockstep.tape.reference.Commands.hex;
import static dev.lockstep.tape.reference.Commands.modeSelect;
import static dev.lockstep.tape.reference.Commands.modeSense;
import static dev.lockstep.tape.reference.Commands.page;
import static dev.lockstep.tape.reference.Commands.selectBlockLength;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModeCommandsTest {
  private static final String PAGE = "90 0E 00 00 00 00 00 64 40 00 ";
  private static final String CURRENT = PAGE + "1C 00 00 00 01 06";
  private static final String CONTROL = "8A 0A 00 00 00 00 00 00 FF FF 00 00";
  private static final String DESCRIPTOR = "00 00 00 00 00 00 02 00";

  @ParameterizedTest
  @CsvSource({
    "1A 00 10 00 FF 00, 1B 00 80 08" + DESCRIPTOR + CURRENT,
    "1A 08 3F 00 FF 00, 1F 00 80 00" + CONTROL + CURRENT,
    "5A 00 3F FF 00 00 00 01 00 00, 00 2A 00 80 00 00 00 08" + DESCRIPTOR + CONTROL + CURRENT,
    "5A 08 10 00 00 00 00 01 00 00, 00 16 00 80 00 00 00 00" + CURRENT,
    "1A 08 50 00 FF 00, 13 00 80 00 90 0E 00 00 00 00 00 00 00 00 04 00 00 00 00 07",
    "1A 08 90 00 FF 00, 13 00 80 00" + PAGE + "18 00 00 00 01 00",
    "1A 08 D0 00 FF 00, 13 00 80 00" + PAGE + "1C 00 00 00 01 00",
    "1A 00 10 00 03 00, 1B 00 80",
    "5A 00 10 00 00 00 00 00 02 00, 00 1E",
    "1A 00 10 00 00 00, ''"
  })
  void modeSenseReturnsTheseBytes(String cdb, String expected) {
    Bench bench = Bench.of().run(modeSelect(14, true), selectBlockLength(512));
    assertThat(bench.data(cdb(cdb))).isEqualTo(hex(expected));
  }

  @Test
  void aDriveTakesExactlyTheBitsInItsChangeableMask() {
    for (int mask = 0; mask < 16; mask++) {
      for (int wanted = 0; wanted < 16; wanted++) {
        Bench bench = Bench.of(ReferenceDrive.builder().bits(Bench.named(mask)));
        boolean allowed = (wanted & ~mask) == 0;
        assertThat(bench.bits(1)).isEqualTo(mask);
        assertThat(bench.answer(modeSelect(wanted, false)))
            .as("TP-17")
            .isEqualTo(allowed ? Bench.GOOD : "5/26/00");
        assertThat(bench.bits()).isEqualTo(allowed ? wanted : 0);
      }
    }
  }

  @Test
  void aDriveThatCannotSaveSaysSo() {
    Bench bench = Bench.of(ReferenceDrive.builder().canSave(false));
    assertThat(bench.answer(modeSelect(8, true))).as("TP-17").isEqualTo("5/24/00");
    assertThat(bench.answer(modeSense(10, 3))).isEqualTo("5/39/00");
    assertThat(bench.data(modeSense(6, 0))).isEqualTo(hex("13 00 00 00" + page(0)));
  }

  @ParameterizedTest
  @CsvSource({
    "6, 00 00 00 00, 4, 4",
    "6, 00 00 00 08" + DESCRIPTOR + ", 4, 12",
    "10, 00 00 00 00 00 00 00 00, 8, 8",
    "10, 00 00 00 00 00 00 00 08" + DESCRIPTOR + ", 8, 16"
  })
  void aListMayEndOnlyBetweenItsParts(int form, String start, int headerEnd, int pageStart) {
    byte[] list = hex(start + page(8));
    for (int length = 0; length <= list.length; length++) {
      Bench bench = Bench.of();
      boolean whole = length == 0 || length == pageStart || length == list.length;
      assertThat(bench.answer(modeSelect(form, false, Arrays.copyOf(list, length))))
          .as("TP-18, %d bytes", length)
          .isEqualTo(whole ? Bench.GOOD : "5/1A/00");
      assertThat(bench.bits()).isEqualTo(length == list.length ? 8 : 0);
      boolean fixed = whole && length > 0 && pageStart > headerEnd;
      assertThat(bench.data(cdb("1A 00 10 00 0C 00"))).endsWith(hex(fixed ? "02 00" : "00 00"));
    }
  }

  @Test
  void noOtherBitOfThePageCanChange() {
    Bench bench = Bench.of();
    Set<Integer> accepted = Set.of(7, 10 * 8 + 2, 15 * 8, 15 * 8 + 1, 15 * 8 + 2);
    for (int bit = 0; bit < 16 * 8; bit++) {
      byte[] list = hex("00 00 00 00" + page(0));
      list[4 + bit / 8] ^= (byte) (1 << bit % 8);
      if (!accepted.contains(bit)) {
        assertThat(bench.answer(modeSelect(6, false, list))).as("bit %d", bit).isEqualTo("5/26/00");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1A 00 0F 00 FF 00, '', 5/24/00",
    "1A 00 10 01 FF 00, '', 5/24/00",
    "15 00 00 00 14 00, 00 00 00 00" + CURRENT + ", 5/24/00",
    "15 00 00 00 04 00, 00 00 00 00, GOOD",
    "15 10 00 00 14 00, 13 00 80 00" + CURRENT + ", GOOD",
    "15 10 00 00 14 00, 00 00 00 00, 5/1A/00",
    "15 10 00 00 04 00, 00 00 00 00 FF, GOOD",
    "15 10 00 00 08 00, 00 00 00 04 00 00 00 00, 5/26/00",
    "15 10 00 00 0C 00, 00 00 00 08 42 00 00 00 00 00 02 00, 5/26/00",
    "15 10 00 00 0C 00, 00 00 00 08 7F 00 00 00 00 00 02 00, GOOD"
  })
  void unusualRequestsGetTheseAnswers(String cdb, String list, String answer) {
    assertThat(Bench.of().answer(cdb(cdb).sending(hex(list)))).isEqualTo(answer);
  }
}
