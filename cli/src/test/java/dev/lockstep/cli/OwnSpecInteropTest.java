package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs in Python and in the shell, against specifications that are not bundled. */
@Tag("interop")
class OwnSpecInteropTest {
  private static final String SLOTS = "../examples/python/Slots.tla";
  private static final String CODE = "../examples/python/slots.py";
  private static final String HELLO =
      "{\"version\":1,\"device\":\"spec\",\"events\":[\"factory-reset\"]}";

  @TempDir Path folder;

  /** Tests a program that does this for each step. */
  private Invocation shell(String step, Object... options) {
    String script =
        "while read -r line; do case $line in *hello*) echo '"
            + HELLO
            + "';; *event*) echo '{}';; *) "
            + step
            + ";; esac; done";
    return Invocation.of(
        Stream.of(
                List.of("conform", SLOTS, "--out", folder),
                List.of(options),
                List.of("--", "sh", "-c", script))
            .flatMap(List::stream)
            .toArray());
  }

  @Test
  void theExampleConforms() throws IOException {
    Path log = folder.resolve("log");
    Invocation run =
        Invocation.of("conform", SLOTS, "--format", "json", "--record", log, "--", "python3", CODE);

    assertThat(run.code()).as("%s", run).isZero();
    assertThat(run.json().get("untested")).isEmpty();
    assertThat(
            Invocation.of("audit", log, "--spec", SLOTS, "--format", "json")
                .json()
                .get("steps")
                .asInt())
        .isGreaterThan(30_000);
  }

  @Test
  void itsFaultIsSavedAndTheSpecificationIsFoundAgain() throws Exception {
    Invocation run =
        Invocation.of(
            "conform",
            SLOTS,
            "--constant",
            "Image={v7}",
            "--out",
            folder,
            "--",
            "python3",
            CODE,
            "--faulty");
    Path trace = folder.resolve("commit.itf.json");
    JsonNode meta = new ObjectMapper().readTree(trace.toFile()).get("#meta");
    String code = Path.of(CODE).toAbsolutePath().toString();
    List<Object> elsewhere = new ArrayList<>(List.of("env", "-C", folder));
    elsewhere.addAll(Programs.lockstep("replay", trace, "--", "python3", code, "--faulty"));

    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out())
        .startsWith("MISMATCH  Commit  A download must")
        .contains("1  Download(v7)", "2  PowerCycle", "3  Commit(b)");
    assertThat(meta).allMatch(JsonNode::isTextual);
    assertThat(Programs.run(folder, Map.of(), "", elsewhere).out()).startsWith("MISMATCH  Commit");
    assertThat(Invocation.of("replay", trace, "--", "python3", CODE).code()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "not json|not one JSON object",
        "{}|must be a value",
        "{\"response\":\"ok\"}|the response to an action must be",
        "{\"response\":{\"state\":{\"active\":1.5}}}|1.5 is not an integer",
        "{\"response\":{\"state\":{\"locked\":{\"#set\":3}}}}|is malformed",
        "{\"response\":{\"state\":{\"activ\":\"a\"}}}|no variable",
        "{\"error\":\"unknown action\"}|unknown action"
      })
  void aMalformedAnswerHasNoVerdict(String answer, String cause) {
    Invocation run = shell("echo '" + answer + "'");

    assertThat(run.code()).as("%s", run).isEqualTo(3);
    assertThat(run.out()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource({"'echo broken >&2; exit 7', exited with status 7", "sleep 600, did not answer"})
  void aProgramThatDiesOrHangsFails(String step, String observed) {
    Invocation run = shell(step, "--timeout", 1, "--max-steps", 1);

    assertThat(run.code()).as("%s", run).isEqualTo(1);
    assertThat(run.out()).contains("observed  the device " + observed, "Shrunk from");
  }

  @Test
  void aModelWithStepsTakesStringsForModelValues() {
    String spec = "../conformance-bridge/src/test/resources/replay/Sym.tla";
    List<Object> line = new ArrayList<>(List.of("conform", spec, "--max-steps", 500, "--"));
    line.addAll(Programs.lockstep("serve", spec));
    Invocation run = Invocation.of(line.toArray());

    assertThat(run.code()).as("%s", run).isZero();
    assertThat(run.out()).contains("16 of 16 reachable pairs");
  }

  @Test
  void thePageSimulatesIt() {
    assertThat(Invocation.of("report", "--spec", SLOTS, "--out", folder).code()).isZero();
    try (Browser browser = new Browser()) {
      browser.view(1360, "light");
      browser.driver.get(folder.resolve("index.html").toUri().toString());
      browser.one("#commands button[aria-label='Download, v2']").click();

      assertThat(browser.texts("#answer .changes")).containsExactly("staged → v2");
      assertThat(browser.texts("#machine-choice label"))
          .containsExactly("active", "holds", "locked", "staged");
      assertThat(browser.one("body").getText())
          .contains("A power cycle must release")
          .doesNotContain("NVMe", "tape", "Alloy");
      assertThat(browser.complaints()).isEmpty();
    }
  }
}
