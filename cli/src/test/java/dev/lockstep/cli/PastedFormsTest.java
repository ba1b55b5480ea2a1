package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code explain} and {@code run} take lines as tools print them and as people type them. */
class PastedFormsTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    NVMe status: Boot Partition Write Prohibited: The partition is locked(0x411e) | 1/1E  Boot Partition Write Prohibited
    NVMe status: INVALID_FIELD: A field has a wrong value(4002)                   | 0/02  Invalid Field in Command
    nvme0: Admin Cmd(0x10), I/O Error (sct 0x1 / sc 0x1e) DNR                     | 1/1E  Boot Partition Write Prohibited
    [  12.5] nvme0n1: Write(0x1) @ LBA 8, 8 blocks, I/O Error (sct 0x0 / sc 0x20) | 0/20  Namespace is Write Protected
    NVME Admin command error:INVALID_OPCODE(2001)                                 | 0/01  Invalid Command Opcode
    nvme nvme0: Identify Controller failed (16386)                                | 0/02  Invalid Field in Command
    status_field    : 0x2002(Invalid Field in Command: A wrong value)             | 0/02  Invalid Field in Command
    6002                                                                          | 0/02  Invalid Field in Command
    411e                                                                          | 1/1E  Boot Partition Write Prohibited
    2/81                                                                          | 2/81  Unrecovered Read Error
    Unrecovered Read Error                                                        | 2/81  Unrecovered Read Error
    072700                                                                        | 7/27/00  write protected
    70 00 07 00 00 00 00 0a 00 00 00 00 27 04 00 00 00 00                         | 7/27/04  protected by PerstWP
    72 07 27 05 00 00 00 00                                                       | 7/27/05  protected by PermWP
    Sense Key : Data Protect                                                      | 7/xx/xx  Data Protect
    st 0:0:0:0: [st0] Sense Key : Data Protect [current]                          | 7/xx/xx  Data Protect
    Add. Sense: Write protected                                                   | 7/27/00  write protected
    st 2:0:0:0: [st0] Write protected                                             | 7/27/00  write protected
    7/30/0C                                                                       | 7/30/0C  Data Protect: WORM medium - overwrite attempted
    """)
  void explainNamesTheStatus(String line, String status) {
    Invocation run = Invocation.of("explain", line);

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.out().lines().findFirst().orElseThrow()).endsWith(" " + status);
  }

  @Test
  void aNumberThatMakesSenseInBothBasesGetsBothReadings() throws IOException {
    assertThat(Invocation.of("explain", "286").out())
        .containsSubsequence("1/1E", "as decimal", "Or it is", "2/86  Access Denied", "as hex");
    assertThat(Invocation.of("explain", "286", "--format", "json").json().get("otherReadings"))
        .hasSize(1);
    assertThat(Invocation.of("explain", "6002").out()).doesNotContain("Or it is");
  }

  @ParameterizedTest
  @ValueSource(strings = {"7/30/0C", "2/81"})
  void aStatusThatNoRuleProducesIsSaidToBeSo(String status) {
    assertThat(Invocation.of("explain", status).out())
        .contains("No rule names this status.")
        .doesNotContain("Produced by");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    nvme | nvme get-log /dev/nvme0 -i 0x15 -l 16 -L 0                    | Get Log Page 15h of BP0, bytes 00h to 0Fh
    nvme | nvme get-log /dev/nvme0 -i 0x15 -L 32 -l 16                   | Get Log Page 15h of BP0, bytes 20h to 2Fh
    nvme | sudo nvme boot-part-log /dev/nvme0 --lsp=1 --output-file=F    | Get Log Page 15h of BP1
    nvme | nvme get-feature /dev/nvme0 -f 0x85 -v                        | Get Features 85h
    nvme | nvme set-feature /dev/nvme0 -f 0x85 -v 0x08                   | CDW11 08h
    nvme | nvme set-feature /dev/nvme0 -f 0x85 -V 0x09 -v                | CDW11 09h
    nvme | nvme fw commit /dev/nvme0 --action=7 --bpid=1                 | Firmware Commit activate BP1
    tape | insert; sg_raw -r 1k /dev/sg3 1a 00 10 00 ff 00               | MODE SENSE(6)
    tape | insert; sg_raw --nosense /dev/sg3 00 00 00 00 00 00           | TEST UNIT READY
    tape | insert; mt-st -f /dev/nst0 rewind                             | REWIND
    tape | $ sg_turs -v /dev/sg3                                         | TEST UNIT READY
    nvme | nvme reset /dev/nvme0 && nvme get-feature /dev/nvme0 -f 85    | Get Features 55h
    namespace | nvme write /dev/nvme0n1 -s 0 -c 0 -z 512                 | Write
    """)
  void runSendsWhatTheToolWould(String family, String line, String sent) {
    Invocation run = Invocation.of("run", family, "-c", line);

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.out()).containsPattern("sent .*" + Pattern.quote(sent));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "nvme id-ctrl /dev/nvme0 | grep -i bpcap; there is no shell here",
        "sdparm --set=SWP; --words lists",
        "unlcok bp1; nearest valid form: unlock"
      })
  void aLineThatIsNoCommandGetsAdviceThatFits(String line, String advice) {
    Invocation run = Invocation.of("run", "nvme", "-c", line);

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(advice);
  }

  @Test
  void aLineWithoutAStatusGetsTheFormsOfOne() {
    assertThat(Invocation.of("explain", "nvme nvme0: Device not ready (-19)").err())
        .contains("write a status as");
  }
}
