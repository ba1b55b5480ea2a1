package dev.lockstep.tape.reference;

import static dev.lockstep.tape.TapeEvent.RESET;
import static dev.lockstep.tape.reference.Commands.ERASE;
import static dev.lockstep.tape.reference.Commands.READ_POSITION;
import static dev.lockstep.tape.reference.Commands.REWIND;
import static dev.lockstep.tape.reference.Commands.filemarks;
import static dev.lockstep.tape.reference.Commands.hex;
import static dev.lockstep.tape.reference.Commands.read;
import static dev.lockstep.tape.reference.Commands.selectBlockLength;
import static dev.lockstep.tape.reference.Commands.space;
import static dev.lockstep.tape.reference.Commands.write;
import static dev.lockstep.tape.reference.Commands.writeFixed;
import static dev.lockstep.tape.reference.OpenOutcome.REWIND_AFTER_ERASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MediumCommandsTest {

  @ParameterizedTest
  @CsvSource({
    // from, code, count, to, the first bytes of the sense data, ASC and ASCQ
    "0, 0, 2, 2, '', GOOD",
    "2, 0, -2, 0, '', GOOD",
    "3, 0, 0, 3, '', GOOD",
    "1, 0, 5, 3, F0 00 80 00 00 00 04, 0/00/01",
    "5, 0, -3, 3, F0 00 80 FF FF FF FE, 0/00/01",
    "1, 0, -2, 0, F0 00 40 FF FF FF FF, 0/00/04",
    "4, 0, 2, 5, F0 00 08 00 00 00 01, 8/00/05",
    "0, 1, 1, 3, '', GOOD",
    "5, 1, -1, 3, '', GOOD",
    "0, 1, 3, 5, F0 00 08 00 00 00 01, 8/00/05",
    "5, 1, -3, 0, F0 00 40 FF FF FF FF, 0/00/04",
    "1, 3, 0, 5, '', GOOD",
    "1, 2, 1, 1, 70 00 05 00 00 00 00, 5/24/00"
  })
  void spaceStopsWhereItShould(int from, int code, int count, int to, String sense, String answer) {
    Bench bench = at(from);
    ScsiResponse response = bench.submit(space(code, count));
    assertResponse(response, sense, answer);
    assertThat(bench.position()).isEqualTo(to);
  }

  @ParameterizedTest
  @CsvSource({
    // block length, from, flags, length, to, data, the first bytes of the sense data, ASC and ASCQ
    "0, 0, 0, 2, 1, A1 A2, '', GOOD",
    "0, 0, 0, 0, 0, '', '', GOOD",
    "0, 0, 0, 5, 1, A1 A2, F0 00 20 00 00 00 03, 0/00/00",
    "0, 0, 0, 1, 1, A1, F0 00 20 FF FF FF FF, 0/00/00",
    "0, 0, 2, 1, 1, A1, '', GOOD",
    "2, 0, 2, 5, 1, A1 A2, '', GOOD",
    "2, 0, 2, 1, 1, A1, F0 00 20 FF FF FF FF, 0/00/00",
    "0, 2, 0, 9, 3, '', F0 00 80 00 00 00 09, 0/00/01",
    "0, 5, 0, 9, 5, '', F0 00 08 00 00 00 09, 8/00/05",
    "2, 0, 1, 2, 2, A1 A2 B1 B2, '', GOOD",
    "2, 1, 1, 3, 3, B1 B2, F0 00 80 00 00 00 02, 0/00/01",
    "1, 4, 1, 3, 5, C1, F0 00 08 00 00 00 02, 8/00/05",
    "2, 4, 1, 3, 5, '', F0 00 20 00 00 00 03, 0/00/00",
    "0, 0, 1, 1, 0, '', 70 00 05 00 00 00 00, 5/24/00",
    "2, 0, 3, 1, 0, '', 70 00 05 00 00 00 00, 5/24/00"
  })
  void readReturnsWhatWasWritten(
      int blockLength,
      int from,
      int flags,
      int length,
      int to,
      String data,
      String sense,
      String answer) {
    Bench bench = at(from).run(selectBlockLength(blockLength));
    ScsiResponse response = bench.submit(read(flags, length));
    assertResponse(response, sense, answer);
    assertThat(response.data()).isEqualTo(hex(data));
    assertThat(bench.position()).isEqualTo(to);
  }

  @Test
  void aWriteDiscardsWhatFollowsUnlessItIsEmpty() {
    assertThat(at(1).run(write(""), filemarks(0)).contents()).isEqualTo("A1A2 B1B2 | | C1");
    assertThat(at(3).run(write("DD")).contents()).isEqualTo("A1A2 B1B2 | DD");
    assertThat(at(1).run(filemarks(1)).contents()).isEqualTo("A1A2 |");
  }

  @Test
  void fixedBlocksAreSeparateRecords() {
    Bench bench = Bench.of().run(selectBlockLength(2), writeFixed(3, hex("01 02 03 04 05 06 07")));
    assertThat(bench.answer(writeFixed(2, hex("01 02 03")))).isEqualTo("5/24/00");
    assertThat(bench.contents()).isEqualTo("0102 0304 0506");
    assertThat(bench.run(space(0, -1), write("FF")).contents()).isEqualTo("0102 0304 FF");
    assertThat(bench.undergo(RESET).answer(writeFixed(1, hex("01 02")))).isEqualTo("5/24/00");
  }

  @Test
  void eraseEndsTheDataAtThePosition() {
    Bench bench = at(3).run(ERASE);
    assertThat(bench.position()).isEqualTo(3);
    assertThat(bench.contents()).isEqualTo("A1A2 B1B2 |");
    Bench rewinding = at(1, REWIND_AFTER_ERASE).run(ERASE);
    assertThat(rewinding.position()).isZero();
    assertThat(rewinding.contents()).isEqualTo("A1A2");
  }

  @Test
  void readPositionCountsRecordsAndFilemarks() {
    assertThat(at(0).data(READ_POSITION)).isEqualTo(hex("80" + "00".repeat(19)));
    assertThat(at(4).data(READ_POSITION))
        .isEqualTo(hex("00000000 00000004 00000004 00000000 00000000"));
  }

  @Test
  void aVolumeOverflowsBeforeItsPositionDoes() {
    Bench bench = Bench.of();
    for (int i = 0; i < 128; i++) {
      bench.run(filemarks(0xFF_FFFF));
    }
    assertResponse(bench.submit(filemarks(200)), "F0 00 4D 00 00 00 C8", "D/00/02");
    assertThat(bench.run(space(1, -0x80_0000)).position()).isEqualTo(128 * 0xFF_FFFF - 0x80_0000);
  }

  @Test
  void aFullVolumeTakesDataOnlyInPlaceOfOther() {
    ScsiCommand write = writeFixed(16, new byte[16 << 20]);
    Bench bench = Bench.of().run(selectBlockLength(1 << 20));
    for (int i = 0; i < 15; i++) {
      bench.run(write);
    }
    assertThat(bench.answer(write)).isEqualTo("D/00/02");
    assertThat(bench.run(space(0, -1), write).position()).isEqualTo(255);
  }

  /** Returns a drive that has read some of: two records, two filemarks, and a shorter record. */
  private static Bench at(int position, OpenOutcome... outcomes) {
    Bench bench =
        Bench.of(outcomes).run(write("A1 A2"), write("B1 B2"), filemarks(2), write("C1"), REWIND);
    for (int i = 0; i < position; i++) {
      bench.submit(read(0, 2));
    }
    return bench;
  }

  private static void assertResponse(ScsiResponse response, String sense, String answer) {
    assertThat(Bench.describe(response)).isEqualTo(answer);
    assertThat(Arrays.copyOf(response.sense(), hex(sense).length)).isEqualTo(hex(sense));
  }
}
