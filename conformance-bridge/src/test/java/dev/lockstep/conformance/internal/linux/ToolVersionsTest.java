package dev.lockstep.conformance.internal.linux;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.subsystem.transport.PassthruSubsystem;
import dev.lockstep.conformance.internal.tape.transport.SgRawDrive;
import dev.lockstep.conformance.tools.results.CannotAttachException;
import dev.lockstep.conformance.tools.results.DeviceLostException;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stand-ins print what the real versions were seen to print. */
class ToolVersionsTest {
  private static final AdminCommand READ = AdminCommand.of(0x02).receiving(20);
  private static final ScsiCommand READ_BLOCK = ScsiCommand.of(new byte[] {8, 0, 0, 0, 8, 0});

  private static final String NVME =
      """
      good='Admin Command Get Log Page is Success and result:'
      data() {
        has --read || return 0
        if has --raw-binary; then printf 'result:00000099 "AB"'; return; fi
        echo '       0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f'
        echo '0000: 72 65 73 75 6c 74 3a 30 30 30 30 30 30 39 39 20 "result:00000099."'
        echo '0010: 22 41 42 22                                      ""AB"l"'
      }
      """;

  private static final String SHORT_BLOCK =
      """
      cat >&2 <<END
      SCSI Status: Check Condition\s

      Sense Information:
      Fixed format, current; Sense key: No Sense
       Raw sense data (in hex):
              f0 00 20 00 00 00 04 0a  00 00 00 00 00 00 00 00
              00 00

      Writing 4 bytes of data to stdout
      END
      """;

  @TempDir Path folder;

  @ParameterizedTest(name = "nvme-cli {0}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          1.12    # --opcode           # has --raw-binary || echo NVMe command result:00000012 >&2
          2.3     # --opcode           # echo "$good 0x00000012" >&2
          2.16    # --opcode --verbose # echo "$good 0x00000012" >&2
          3.0-a.5 # --opcode --verbose # echo "$good 0x12" >&2
          3.0-rc1 # --opcode --verbose # ! has --verbose || echo "$good 0x12"
          DW1 set # --opcode --verbose # ! has --verbose || echo "$good 0x8000000700000012"
          """)
  void theResultAndTheDataArrive(String version, String help, String result) throws IOException {
    String strict = help.contains("--verbose") ? "" : "! has --verbose || exit 1\n";
    try (Attached<NvmeDevice> attached = nvme(help, strict + result + "\ndata")) {
      Completion whole =
          Completion.of(0).withDw0(0x12).withData("result:00000099 \"AB\"".getBytes(US_ASCII));
      for (int run = 0; run < 2; run++) {
        assertThat(attached.device().admin(0, READ))
            .as(version)
            .usingRecursiveComparison()
            .isEqualTo(whole);
      }
      assertThat(attached.device().admin(0, AdminCommand.of(0x0A)).dw0()).isEqualTo(0x12);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "NVMe Status:BOOT PARTITION WRITE PROHIBITED: locked(411e) Command Result:80000000",
    "NVMe status: Boot Partition Write Prohibited: locked(0x411e)"
  })
  void aRefusalArrives(String line) throws IOException {
    try (Attached<NvmeDevice> attached = nvme("--opcode", "echo '" + line + "' >&2; exit 1")) {
      assertThat(attached.device().admin(0, READ).status()).isEqualTo(0x11E);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          data                                              # cannot read an answer
          echo "$good 0x0"                                  # cannot read an answer
          echo "$good 0x0"; data | sed /^0000/d             # cannot read an answer
          echo "$good 0x0" >&2; printf 'twenty bytes of text' # cannot read an answer
          echo "$good 0x0"; data; exit 1                    # exited with status 1
          echo 'passthru: Invalid argument' >&2; exit 1     # exited with status 1
          """)
  void partOfACompletionIsNoAnswer(String script, String what) throws IOException {
    try (Attached<NvmeDevice> attached = nvme("--opcode --verbose", script)) {
      assertThatThrownBy(() -> attached.device().admin(0, READ))
          .isInstanceOf(DeviceLostException.class)
          .hasMessageContaining(what);
    }
  }

  @ParameterizedTest
  @CsvSource({"Invalid argument", "Cannot allocate memory"})
  void aTransferThatTheKernelRefusesIsNotTheDevicesFault(String why) throws IOException {
    try (Attached<NvmeDevice> attached =
        nvme("--opcode", "echo 'passthru: " + why + "' >&2; exit 1")) {
      assertThatThrownBy(() -> attached.device().admin(0, READ.receiving(256 << 10)))
          .hasMessageContainingAll("Lockstep asked for 262144 bytes", "not at fault", why)
          .hasMessageNotContaining("no answer from the device");
    }
  }

  @Test
  void rowsThatADumpLeavesOutAreFilledIn() throws IOException {
    String script =
        """
        cat <<END
        $good 0x0
               0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f
        0000: 41 41 41 41 41 41 41 41 41 41 41 41 41 41 41 42 "AAAAAAAAAAAAAAAB"
        *
        0030: 43 43 43 43 43 43 43 43 43 43 43 43 43 43 43 43 "CCCCCCCCCCCCCCCC"
        *
        0060:

        END
        """;
    try (Attached<NvmeDevice> attached = nvme("--opcode --verbose", script)) {
      assertThat(attached.device().admin(0, READ.receiving(96)).data())
          .asString(US_ASCII)
          .isEqualTo("AAAAAAAAAAAAAAAB".repeat(3) + "C".repeat(48));
    }
  }

  @Test
  void aStatusIsKnownInTheSpellingOfAnOldSgRaw() throws IOException {
    try (Attached<TapeDevice> attached =
        tape("--request", "echo 'SCSI Status: Task set Full ' >&2; exit 99")) {
      assertThat(attached.device().execute(0, READ_BLOCK).status()).isEqualTo(0x28);
    }
  }

  @Test
  void aLinkToAControllerIsFollowedForTheTool() throws IOException {
    try (Attached<NvmeDevice> attached = nvme("--opcode", "echo \"$good 0x0\" >&2")) {
      Path target = Files.move(folder.resolve("node"), folder.resolve("nvme7")).toRealPath();
      Files.createSymbolicLink(folder.resolve("node"), target);
      attached.device().admin(0, AdminCommand.of(0x0A));

      assertThat(new StandIn(folder).runs().get(0)).startsWith("admin-passthru " + target + " ");
    }
  }

  @Test
  void aToolThatLacksWhatIsNeededNamesTheVersion() {
    assertThatThrownBy(() -> nvme("no such command", ""))
        .isInstanceOf(CannotAttachException.class)
        .hasMessageContaining("install nvme-cli 1.6 or later");
    assertThatThrownBy(() -> tape("no such option", ""))
        .isInstanceOf(CannotAttachException.class)
        .hasMessageContaining("install sg3-utils 1.42 or later");
  }

  @ParameterizedTest
  @CsvSource({"--request, ! has --cmdset=1", "--request --cmdset, has --cmdset=1"})
  void sgRawDeliversAShortBlockWithOrWithoutCmdset(String help, String check) throws IOException {
    String script = check + " || exit 1\n" + SHORT_BLOCK + "printf ABCD; exit 20";
    byte[] sense = HexFormat.of().parseHex("f00020000000040a00000000000000000000");
    try (Attached<TapeDevice> attached = tape(help, script)) {
      assertThat(attached.device().execute(0, READ_BLOCK.receiving(64 << 10)))
          .usingRecursiveComparison()
          .isEqualTo(ScsiResponse.of(2, sense, "ABCD".getBytes(US_ASCII)));
    }
  }

  @Test
  void halfABlockIsNoAnswer() throws IOException {
    try (Attached<TapeDevice> attached = tape("--request", SHORT_BLOCK + "printf AB; exit 20")) {
      assertThatThrownBy(() -> attached.device().execute(0, READ_BLOCK.receiving(8)))
          .isInstanceOf(DeviceLostException.class);
    }
  }

  @Test
  void anOldSgRawIsNotAskedForMoreThanItMoves() throws IOException {
    try (Attached<TapeDevice> attached = tape("--request", "")) {
      assertThatThrownBy(() -> attached.device().execute(0, READ_BLOCK.receiving(65_537)))
          .hasMessageContainingAll("sg3-utils 1.46 or later", "not at fault");
    }
    assertThat(folder.resolve("runs")).doesNotExist();
  }

  private Attached<NvmeDevice> nvme(String help, String script) throws IOException {
    return PassthruSubsystem.attach(
        new StandIn(folder).install("nvme", help, NVME + script).setup());
  }

  private Attached<TapeDevice> tape(String help, String script) throws IOException {
    return SgRawDrive.attach(new StandIn(folder).install("sg_raw", help, script).setup());
  }
}
