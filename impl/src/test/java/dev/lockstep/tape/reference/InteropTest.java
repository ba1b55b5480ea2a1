package dev.lockstep.tape.reference;

import static dev.lockstep.tape.reference.Commands.cdb;
import static dev.lockstep.tape.reference.Commands.modeSense;
import static dev.lockstep.tape.reference.Commands.selectControl;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.internal.Sense;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Has the decoders of sdparm and sg3_utils read the drive's bytes from files. */
@Tag("interop")
class InteropTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {6, 10})
  void sdparmDecodesEveryCombinationOfBits(int form) throws Exception {
    for (int bits = 0; bits < 16; bits++) {
      Bench bench = Bench.of().select(bits);
      ScsiCommand withDescriptor =
          cdb(form == 6 ? "1A 00 10 00 FF 00" : "5A 00 10 00 00 00 00 00 FF 00");
      for (ScsiCommand command : List.of(modeSense(form, 0), withDescriptor)) {
        List<String> line =
            new ArrayList<>(
                List.of("sdparm", "--pdt=1", "--all", "--inhex=" + save(bench.data(command))));
        if (form == 6) {
          line.add("--six");
        }
        assertThat(output(line))
            .as("bits %X, %s", bits, command)
            .contains(
                "Device configuration (SSC) mode page:",
                "WDT 100",
                "LOIS 1",
                "EEG 1",
                "SWP_T " + (bits >> 3),
                "ASOCWP " + (bits >> 2 & 1),
                "PERSWP " + (bits >> 1 & 1),
                "PRMWP " + (bits & 1));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sdparmTellsTheTwoSwpBitsApartAmongAllPages(boolean control) throws Exception {
    Bench bench = Bench.of().select(control ? 0 : 8).run(selectControl(control, false));
    Path pages = save(bench.data(cdb("5A 00 3F 00 00 00 00 00 FF 00")));
    assertThat(output(List.of("sdparm", "--pdt=1", "--all", "--inhex=" + pages)))
        .containsSubsequence(
            "Control mode page:",
            "D_SENSE 0",
            control ? "SWP 1" : "SWP 0",
            "Device configuration (SSC) mode page:",
            control ? "SWP_T 0" : "SWP_T 1");
  }

  @Test
  void sgVpdDecodesTheListOfPagesAndTheSerialNumber() throws Exception {
    Bench bench = Bench.of();
    assertThat(output(List.of("sg_vpd", "--inhex=" + save(bench.data(cdb("12 01 00 00 FF 00"))))))
        .contains("Supported VPD pages [sv]", "Unit serial number [sn]");
    assertThat(output(List.of("sg_vpd", "--inhex=" + save(bench.data(cdb("12 01 80 00 FF 00"))))))
        .contains("Unit serial number: LSTAPE0001");
  }

  @ParameterizedTest
  @EnumSource
  void sgDecodeSenseNamesEverySenseCode(Sense sense) throws Exception {
    List<String> lines =
        output(List.of("sg_decode_sense", "--file=" + save(sense.response().sense())));
    assertThat(String.join(" ", lines).replace(" Additional sense:", ":"))
        .startsWith("Fixed format, current; Sense key: " + name(sense));
  }

  private static String name(Sense sense) {
    return switch (sense) {
      case NO_SENSE, INCORRECT_LENGTH -> "No Sense: No additional sense information";
      case FILEMARK_DETECTED -> "No Sense: Filemark detected";
      case BEGINNING_OF_PARTITION -> "No Sense: Beginning-of-partition/medium detected";
      case INITIALIZING_COMMAND_REQUIRED ->
          "Not Ready: Logical unit not ready, initializing command required";
      case MANUAL_INTERVENTION_REQUIRED ->
          "Not Ready: Logical unit not ready, manual intervention required";
      case MEDIUM_NOT_PRESENT -> "Not Ready: Medium not present";
      case PARAMETER_LIST_LENGTH_ERROR -> "Illegal Request: Parameter list length error";
      case INVALID_OPERATION_CODE -> "Illegal Request: Invalid command operation code";
      case INVALID_FIELD_IN_CDB -> "Illegal Request: Invalid field in cdb";
      case INVALID_FIELD_IN_PARAMETER_LIST -> "Illegal Request: Invalid field in parameter list";
      case SAVING_NOT_SUPPORTED -> "Illegal Request: Saving parameters not supported";
      case MEDIUM_MAY_HAVE_CHANGED -> "Unit Attention: Not ready to ready change";
      case POWER_ON_OR_RESET -> "Unit Attention: Power on, reset, or bus device reset occurred";
      case MODE_PARAMETERS_CHANGED -> "Unit Attention: Mode parameters changed";
      case WRITE_PROTECTED -> "Data Protect: Write protected";
      case HARDWARE_WRITE_PROTECTED -> "Data Protect: Hardware write protected";
      case SOFTWARE_WRITE_PROTECTED -> "Data Protect: Logical unit software write protected";
      case ASSOCIATED_WRITE_PROTECT -> "Data Protect: Associated write protect";
      case PERSISTENT_WRITE_PROTECT -> "Data Protect: Persistent write protect";
      case PERMANENT_WRITE_PROTECT -> "Data Protect: Permanent write protect";
      case SEQUENTIAL_POSITIONING_ERROR -> "Data Protect: Sequential positioning error";
      case END_OF_DATA -> "Blank Check: End-of-data detected";
      case VOLUME_OVERFLOW -> "Volume Overflow: End-of-partition/medium detected";
    };
  }

  private Path save(byte[] bytes) throws IOException {
    return Files.writeString(
        folder.resolve("input.hex"), HexFormat.ofDelimiter(" ").formatHex(bytes) + "\n");
  }

  /** Returns a tool's lines with single spaces. A missing tool throws, and so fails the test. */
  private List<String> output(List<String> command) throws IOException, InterruptedException {
    Path output = folder.resolve("output.txt");
    Process tool =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(tool.waitFor(30, TimeUnit.SECONDS)).as("%s ends", command).isTrue();
    } finally {
      tool.destroyForcibly();
    }
    List<String> lines = Files.readAllLines(output);
    assertThat(tool.exitValue()).as("%s printed %s", command, lines).isZero();
    return lines.stream().map(line -> line.strip().replaceAll(" +", " ")).toList();
  }
}
