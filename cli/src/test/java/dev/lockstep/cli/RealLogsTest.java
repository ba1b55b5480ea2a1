package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code audit} on what a Linux 6.12 kernel traced, and on logs in which nobody is at fault. */
class RealLogsTest {
  private static final Path LOGS =
      Path.of("src", "test", "resources", "dev", "lockstep", "cli", "logs");
  private static final Path EXAMPLES = Path.of("..", "examples", "logs");
  private static final String EVENT =
      "kworker-38 [000] ..... 412.1: nvme_setup_cmd: nvme0: qid=0, cmdid=%d, nsid=0, flags=0x0, meta=0x0, cmd=(%s)";
  private static final String END =
      "kworker-38 [000] ..... 412.1: nvme_complete_rq: nvme0: qid=0, cmdid=%d, res=0x0, retries=0, flags=0x0, status=0x0";

  @TempDir private Path folder;

  private static Invocation audit(Path log, String... options) {
    return Invocation.of(Stream.concat(Stream.of("audit", log), Stream.of(options)).toArray());
  }

  @Test
  void aCarefulUpdateIsSaidToHaveWorked() {
    Invocation run = audit(LOGS.resolve("careful-update.trace-cmd"));

    assertThat(run.code()).isZero();
    assertThat(run.out())
        .startsWith("One Boot Partition update was tried, and it worked.")
        .contains("The update of BP0 worked", "The device conforms");
  }

  @ParameterizedTest
  @ValueSource(strings = {"no-feature.trace", "no-feature.perf"})
  void aControllerWithoutTheFeatureHasNoVerdict(String log) throws IOException {
    Invocation run = audit(LOGS.resolve(log));

    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out())
        .startsWith("One Boot Partition update was tried, and it failed.")
        .contains("The controller has no feature 85h", "The driver started the controller again")
        .doesNotContain("conforms");
    assertThat(audit(LOGS.resolve(log), "--format", "json").json().get("verdict").asText())
        .isEqualTo("incomplete");
  }

  @Test
  void anUpdateThatAResetSpoiledIsSaidToHaveFailed() throws IOException {
    Path log = LOGS.resolve("reset-discards-image.trace");

    assertThat(audit(log).out())
        .startsWith("One Boot Partition update was tried, and it failed.")
        .contains("1/07 Invalid Firmware Image, because the reset at line 25 discarded the image");
    assertThat(audit(log, "--format", "json").json().get("happened").findValuesAsText("line"))
        .containsExactly("25", "57");
  }

  @Test
  void aReadOfTheWrongPartitionIsNamed() {
    assertThat(audit(LOGS.resolve("reads-back-bp0.trace")).out())
        .contains("it read BP0 instead of BP1")
        .doesNotContain("without reading it back");
  }

  @Test
  void firmwareForASlotMayComeOutOfOrder() {
    Invocation run = audit(LOGS.resolve("fw.trace"), "--nothing-hidden");

    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out()).contains("committed firmware to a slot").doesNotContain("HOST-1");
  }

  @Test
  void aWriteThatTheControlPageStopsIsNoFault() {
    Invocation run = audit(LOGS.resolve("ctl.log"));

    assertThat(run.code()).isZero();
    assertThat(run.out())
        .startsWith("One tape write was tried, and it failed.")
        .contains("The device conforms");
  }

  /**
   * Returns a trace in which Locked Until Power Cycle is gone after some commands of the driver.
   */
  private Path lockLostAfter(String commands) throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(EXAMPLES.resolve("lost-lock.trace")));
    int id = 0;
    for (String command : commands.split("; ", -1)) {
      id++;
      lines.addAll(lines.size() - 2, List.of(EVENT.formatted(id, command), END.formatted(id)));
    }
    return Files.write(folder.resolve("reset.trace"), lines);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nvme_admin_delete_sq sqid=1; nvme_admin_delete_cq cqid=1; nvme_admin_identify cns=1, ctrlid=0; nvme_admin_create_cq cqid=1, qsize=1023, cq_flags=0x3, irq_vector=1",
        "nvme_fabrics_type_property_set attrib=0, ofst=0x14, value=0x460000; nvme_fabrics_type_property_set attrib=0, ofst=0x14, value=0x460001"
      })
  void theDriversResetIsSeenAsAResetOrAPowerCycle(String commands) throws IOException {
    Path log = lockLostAfter(commands);
    Invocation open = audit(log);
    Invocation marked = audit(log, "--nothing-hidden");

    assertThat(open.code()).isZero();
    assertThat(open.out()).containsOnlyOnce("The driver started the controller again");
    assertThat(marked.code()).isEqualTo(1);
    assertThat(marked.out()).contains("MISMATCH", "WP-8");
  }

  @Test
  void anotherPropertyIsNoReset() throws IOException {
    assertThat(
            audit(lockLostAfter("nvme_fabrics_type_property_set attrib=0, ofst=0x44, value=0x1"))
                .out())
        .doesNotContain("The driver started");
  }

  @Test
  void adviceIsShownAsAdviceAndCanBeWaived() throws IOException {
    Path log = EXAMPLES.resolve("careless-host.trace");
    Invocation plain = audit(log, "--nothing-hidden");
    Invocation some = audit(log, "--nothing-hidden", "--waive", "host-3");
    Invocation all = audit(log, "--nothing-hidden", "--waive", "HOST-3,HOST-4", "--format", "json");

    assertThat(plain.code()).isEqualTo(1);
    assertThat(plain.out()).contains("HOST-3  The host should", "--waive HOST-3");
    assertThat(some.code()).isEqualTo(1);
    assertThat(some.out()).contains("WAIVED  line 10", "HOST MISTAKE  line 2");
    assertThat(all.code()).isZero();
    assertThat(all.json().get("waived")).hasSize(2);
    assertThat(audit(log, "--waive", "HOST-99").code()).isEqualTo(2);
  }

  @Test
  void aWaivedWrongAnswerIsShownAndNotCalledConforming() {
    Invocation run =
        audit(
            EXAMPLES.resolve("lost-lock.trace"),
            "--mark",
            "6:reset",
            "--nothing-hidden",
            "--waive",
            "WP-4,WP-8");

    assertThat(run.code()).isZero();
    assertThat(run.out()).contains("WAIVED  line 7").doesNotContain("conforms");
  }
}
