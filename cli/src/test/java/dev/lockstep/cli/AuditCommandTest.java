package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditCommandTest {
  private static final Path LOGS = Path.of("..", "examples", "logs");

  @Test
  void aHostsMistakeExitsWith1AndLeavesTheDeviceItsVerdict() throws IOException {
    Invocation run = audit("careless-host.trace", "--nothing-hidden", "--format", "json");
    JsonNode json = run.json();
    assertThat(run.code()).isEqualTo(1);
    assertThat(json.get("verdict").asText()).isEqualTo("conforms");
    assertThat(json.fieldNames())
        .toIterable()
        .contains("steps", "commands", "pairs", "untested", "mismatches");
    assertThat(json.get("hostFindings"))
        .map(finding -> finding.get("rules").get(0).asText() + "@" + finding.get("line"))
        .containsExactly("HOST-4@2", "HOST-3@10");
  }

  @Test
  void marksDecideWhetherTheDeviceIsBlamed() {
    Invocation doubt = audit("lost-lock.trace");
    assertThat(doubt.code()).isZero();
    assertThat(doubt.out()).contains("IN DOUBT  line 7").doesNotContain("conforms");

    Invocation blame =
        audit("lost-lock.trace", "--mark", "6:reset", "--nothing-hidden", "--format", "junit");
    assertThat(blame.code()).isEqualTo(1);
    assertThat(blame.out()).contains("<failure", "WP-8 at line 7");
  }

  @Test
  void anEmptyLogHasNoVerdict(@TempDir Path folder) throws IOException {
    Invocation run = Invocation.of("audit", Files.createFile(folder.resolve("empty")));
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out()).startsWith("Incomplete.");
  }

  @Test
  void badInputExitsWith2AndNamesItsCause(@TempDir Path folder) throws IOException {
    Path packed = Files.write(folder.resolve("log.gz"), new byte[] {0x1F, (byte) 0x8B, 8, 0});
    Map.of(
            "no such file", audit("absent"),
            "compressed with gzip", Invocation.of("audit", packed),
            "is not a line number", audit("update.trace", "--mark", "reset"),
            "two or more controllers", audit("update.trace", "--shared", "nvme0"),
            "--profile takes one of", audit("update.trace", "--profile", "all-bits"),
            "--record needs", Invocation.of("conform", "nvme", "--record", folder.resolve("r")),
            "replaces only a recording", Invocation.of("serve", "nvme", "--record", packed))
        .forEach(
            (cause, run) -> {
              assertThat(run.code()).as(cause).isEqualTo(2);
              assertThat(run.err()).contains(cause);
              assertThat(run.out()).isEmpty();
            });
    assertThat(packed).hasSize(4);
  }

  @Test
  void bothEndsOfTheProtocolRecordTheSameExchange(@TempDir Path folder) throws IOException {
    Path host = folder.resolve("host.log");
    Path device = folder.resolve("device.log");
    List<Object> command =
        new ArrayList<>(List.of("conform", "nvme", "--max-steps", 20, "--record", host, "--"));
    command.addAll(Programs.lockstep("serve", "nvme", "--record", device));
    assertThat(Invocation.of(command.toArray()).out()).doesNotContain("MISMATCH");

    assertThat(host).hasSameTextualContentAs(device);
    JsonNode json = Invocation.of("audit", host, "--format", "json").json();
    assertThat(json.get("verdict").asText()).isEqualTo("conforms");
    assertThat(json.get("steps").asInt()).isGreaterThanOrEqualTo(20);
  }

  private static Invocation audit(String log, String... options) {
    List<Object> arguments = new ArrayList<>(List.of("audit", LOGS.resolve(log)));
    arguments.addAll(List.of(options));
    return Invocation.of(arguments.toArray());
  }
}
