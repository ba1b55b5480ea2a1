package dev.lockstep.tape.reference;

import static dev.lockstep.tape.TapeEvent.FACTORY_RESET;
import static dev.lockstep.tape.TapeEvent.POWER_CYCLE;
import static dev.lockstep.tape.TapeEvent.REMOVE;
import static dev.lockstep.tape.reference.Commands.ERASE;
import static dev.lockstep.tape.reference.Commands.INQUIRY;
import static dev.lockstep.tape.reference.Commands.LOAD;
import static dev.lockstep.tape.reference.Commands.READ_POSITION;
import static dev.lockstep.tape.reference.Commands.REWIND;
import static dev.lockstep.tape.reference.Commands.TEST_UNIT_READY;
import static dev.lockstep.tape.reference.Commands.UNLOAD;
import static dev.lockstep.tape.reference.Commands.cdb;
import static dev.lockstep.tape.reference.Commands.filemarks;
import static dev.lockstep.tape.reference.Commands.hex;
import static dev.lockstep.tape.reference.Commands.modeSelect;
import static dev.lockstep.tape.reference.Commands.read;
import static dev.lockstep.tape.reference.Commands.space;
import static dev.lockstep.tape.reference.Commands.write;
import static dev.lockstep.tape.reference.OpenOutcome.ACCEPT_UNLOAD_WITHOUT_VOLUME;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReferenceDriveTest {

  @Test
  void mediumCommandsNeedAMountedVolume() {
    List<ScsiCommand> commands =
        List.of(
            TEST_UNIT_READY,
            REWIND,
            read(0, 1),
            write("AA"),
            filemarks(1),
            space(3, 0),
            ERASE,
            READ_POSITION,
            UNLOAD);
    Bench bench = Bench.of().run(UNLOAD).undergo(POWER_CYCLE);
    assertThat(commands).as("TP-20").map(bench::answer).containsOnly("2/04/02");
    assertThat(commands).as("TP-20").map(bench.undergo(REMOVE)::answer).containsOnly("2/3A/00");
    assertThat(bench.answer(LOAD)).isEqualTo("2/3A/00");
    assertThat(Bench.of(ACCEPT_UNLOAD_WITHOUT_VOLUME).run(UNLOAD).answer(UNLOAD))
        .isEqualTo(Bench.GOOD);
  }

  @Test
  void aFactoryResetForgetsEverything() {
    Bench bench = Bench.of().run(write("AA"), REWIND, modeSelect(15, true)).undergo(FACTORY_RESET);
    assertThat(bench.answer(TEST_UNIT_READY)).isEqualTo("2/3A/00");
    assertThat(bench.insert(0, false).contents()).isEmpty();
    assertThat(List.of(bench.bits(), bench.bits(3))).containsOnly(0);
  }

  @Test
  void inquiryNamesARemovableTapeWithinBothLengthLimits() {
    Bench bench = Bench.of();
    assertThat(bench.data(INQUIRY)).hasSize(36).startsWith(hex("01 80 05 02 1F"));
    assertThat(bench.data(cdb("12 00 00 00 05 00"))).hasSize(5);
    assertThat(bench.data(INQUIRY.receiving(7))).hasSize(7);
  }

  @Test
  void inquiryListsItsPagesAndGivesASerialNumberDespiteAUnitAttention() {
    Bench bench = new Bench(ReferenceDrive.create());
    assertThat(bench.data(cdb("12 01 00 00 FF 00"))).isEqualTo(hex("01 00 00 02 00 80"));
    assertThat(bench.data(cdb("12 01 80 00 04 00"))).isEqualTo(hex("01 80 00 0A"));
    assertThat(bench.data(cdb("12 01 80 01 00 00")))
        .hasSize(14)
        .endsWith("LSTAPE0001".getBytes(US_ASCII));
    assertThat(bench.attentions(0)).as("TP-22").isEqualTo("6/29/00");
  }

  @Test
  void unloadWithHoldDemountsAndKeepsTheCartridge() {
    Bench bench = Bench.of().run(write("AA")).select(4).run(cdb("1B 00 00 00 08 00"));
    assertThat(bench.answer(TEST_UNIT_READY)).isEqualTo("2/04/02");
    assertThat(bench.run(LOAD).bits()).as("TP-5").isZero();
    assertThat(bench.contents()).isEqualTo("AA");
  }

  @ParameterizedTest
  @CsvSource({
    "'', 5/20/00",
    "FF 00 00 00 00 00, 5/20/00",
    "00 00, 5/24/00",
    "5A 00 10 00 FF 00, 5/24/00",
    "12 01 83 00 FF 00, 5/24/00",
    "12 00 80 00 FF 00, 5/24/00",
    "03 01 00 00 FF 00, 5/24/00",
    "0A 00 FF FF FF 00, 5/24/00",
    "34 06 00 00 00 00 00 00 00 00, 5/24/00",
    "00 00 00 00 00 00 00 00 00 00 00 00, GOOD"
  })
  void unusualCdbsGetTheseAnswers(String cdb, String answer) {
    assertThat(Bench.of().answer(cdb(cdb))).isEqualTo(answer);
  }

  @Test
  void misuseOfTheInterfaceThrows() {
    TapeDevice drive = Bench.of(ReferenceDrive.builder().volumes(3)).drive();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> drive.execute(2, INQUIRY))
        .withMessage("There is no initiator 2; the last one is 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> drive.insert(3, false))
        .withMessage("There is no volume 3; the last one is 2");
    assertThatIllegalStateException().isThrownBy(() -> drive.insert(0, true));
    assertThat(drive.execute(0, ERASE).status()).as("the tab stays clear").isZero();
    assertThatIllegalArgumentException().isThrownBy(() -> drive.event(TapeEvent.INSERT));
    assertThatIllegalArgumentException().isThrownBy(() -> ReferenceDrive.builder().initiators(0));
    assertThatIllegalArgumentException().isThrownBy(() -> INQUIRY.receiving(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> ScsiResponse.of(256, hex(""), hex("")));
  }
}
