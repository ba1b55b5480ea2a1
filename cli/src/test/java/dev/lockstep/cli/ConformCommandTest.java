package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xml.sax.InputSource;

/** {@code conform} and {@code replay}. */
@Tag("thorough")
class ConformCommandTest {
  @TempDir Path folder;

  private Invocation on(List<String> device, Object... arguments) {
    return Invocation.of(
        Stream.of(List.of(arguments), List.of("--out", folder, "--"), device)
            .flatMap(List::stream)
            .toArray());
  }

  static Path storedTrace() throws Exception {
    return Path.of(ConformCommandTest.class.getResource("version-1.itf.json").toURI());
  }

  @Test
  void theReferenceGetsTheFullSuite() throws IOException {
    Invocation run = Invocation.of("conform", "tape", "--profile", "no-bits", "--format", "json");
    JsonNode report = run.json();

    assertThat(run.code()).isZero();
    assertThat(report.get("verdict").asText()).isEqualTo("conforms");
    assertThat(report.at("/pairs/covered").asLong())
        .isPositive()
        .isEqualTo(report.at("/pairs/reachable").asLong());
    assertThat(report.get("commands").asLong()).isGreaterThan(report.get("steps").asLong());
    assertThat(report.get("untested").toString()).contains("\"TP-7\"").doesNotContain("\"TP-2\"");
    assertThat(report.get("mismatches")).isEmpty();
    assertThat(report.get("rules").toString())
        .contains("{\"id\":\"TP-2\",\"status\":\"passed\"}")
        .contains("{\"id\":\"TP-7\",\"status\":\"not-tested\",\"reason\":\"it does not arise")
        .contains("\"outcomes\":[\"holds the position\"]");
  }

  @Test
  void aScopeWidensTheReferenceAndTheNumberOfCoresChangesNothing() throws Exception {
    Object[] arguments =
        "conform tape --profile no-bits --scope volumes=3 --suite quick --max-steps 4000 --format json"
            .split(" ");
    Invocation here = Invocation.of(arguments);
    Invocation alone =
        Programs.run(
            folder,
            Map.of("JDK_JAVA_OPTIONS", "-XX:ActiveProcessorCount=1"),
            "",
            Programs.lockstep(arguments));

    assertThat(here.code()).as("%s", here).isZero();
    assertThat(alone.out()).isEqualTo(here.out());
    assertThat(Invocation.of("conform", "tape", "--scope", "tapes=3").err())
        .contains("a scope gives pieces, controllers or volumes");
    assertThat(Invocation.of("check", "--scope", "volumes=3", "--only", "*/volumes-no-bits").out())
        .containsPattern("volumes-no-bits +holds +\\(?1\\d\\d states");
  }

  @ParameterizedTest
  @CsvSource({
    "nvme, features, 1500",
    "nvme, shared, 3000",
    "nvme, multi-domain, 3000",
    "nvme, rpmb, 2000",
    "nvme, both, 3000",
    "namespace, shared, 6000",
    "tape, all-bits, 12000",
    "tape, no-bits, 2000"
  })
  void theReferencePassesThroughServe(String family, String profile, int steps) {
    Invocation run =
        on(
            Programs.lockstep("serve", family, "--profile", profile),
            "conform",
            family,
            "--max-steps",
            steps);

    assertThat(run.code()).as("%s", run).isZero();
    assertThat(run.out()).contains("CONFORMS  profile " + profile);
  }

  @Test
  void aFaultIsSavedAndCanBeRunAgain() throws Exception {
    Path saved = folder.resolve("wp-8.itf.json");
    Files.writeString(saved, "somebody's notes");
    Path second = folder.resolve("wp-8.2.itf.json");

    Invocation run = on(FaultyProgram.command(), "conform", "nvme", "--max-steps", 600);

    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out())
        .startsWith("MISMATCH  WP-8")
        .contains("Run it again: lockstep replay " + second + " -- ");
    assertThat(saved).hasContent("somebody's notes");
    assertThat(on(FaultyProgram.command(), "replay", second).code()).isEqualTo(1);
    assertThat(Invocation.of("replay", second).code()).as("on the reference").isZero();
  }

  @Test
  void aTraceOfFormatVersion1FailsAtItsLastStep() throws Exception {
    Invocation run = on(FaultyProgram.command(), "replay", storedTrace(), "--format", "json");
    JsonNode mismatch = run.json().at("/mismatches/0");

    assertThat(run.code()).isEqualTo(1);
    assertThat(mismatch.get("rules").toString()).isEqualTo("[\"WP-8\"]");
    assertThat(mismatch.at("/trace/2/observed/value").asInt()).isEqualTo(0x12);
    assertThat(mismatch.get("flaky").asBoolean()).isFalse();
    assertThat(Path.of(mismatch.get("file").asText())).exists();
  }

  @Test
  void aTraceOfFormatVersion2KeepsItsFormAndIsSavedAgainWithOnlyStrings() throws Exception {
    Path trace = storedTrace().resolveSibling("version-2.itf.json");
    Path log = folder.resolve("log");
    Invocation run =
        on(FaultyProgram.command(), "replay", trace, "--format", "json", "--record", log);
    JsonNode saved =
        new ObjectMapper().readTree(Path.of(run.json().at("/mismatches/0/file").asText()).toFile());

    assertThat(log).content().contains("\"nsid\":4294967295");
    assertThat(saved.get("#meta")).allMatch(JsonNode::isTextual);
    assertThat(saved.at("/#meta/lockstep.version").asText()).isEqualTo("3");
  }

  @Test
  void junitXmlHasACaseForEachRule() throws Exception {
    String xml = on(FaultyProgram.command(), "replay", storedTrace(), "--format", "junit").out();

    assertThat(find(xml, "//testcase[starts-with(@name, 'WP-8 ')]/failure"))
        .contains("Controller reset");
    assertThat(find(xml, "//testcase[starts-with(@name, 'RP-1 ')]/skipped/@message")).isNotEmpty();
    assertThat(find(xml, "//testsuite/@failures")).isEqualTo("2");
  }

  @Test
  void aTraceOpensHoweverItWasSaved() throws Exception {
    String text = Files.readString(storedTrace()).replace("\n", "\r\n");
    for (byte[] bytes :
        List.of(
            ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8),
            text.getBytes(StandardCharsets.UTF_16))) {
      assertThat(Invocation.of("replay", Files.write(folder.resolve("a trace.json"), bytes)).code())
          .isZero();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"version\" : 1 | \"version\" : 4 | 2 | format version 4, and this Lockstep reads versions 1 to 3",
        "\"lockstep\" | \"other\" | 2 | not a trace that Lockstep saved",
        "\"vars\" | vars | 2 | not valid JSON at line",
        "\"nvme\" | \"floppy\" | 2 | neither nvme nor tape nor namespace",
        "\"request\" : | \"asked\" : | 2 | step 1 has no request",
        "controller-reset | hammer | 3 | cannot be followed",
        "-features | -both | 3 | does not describe this device"
      })
  void aDamagedTraceIsNoPass(String from, String to, int code, String message) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("t.json"), Files.readString(storedTrace()).replace(from, to));

    Invocation run = Invocation.of("replay", file);

    assertThat(run.code()).isEqualTo(code);
    assertThat(run.err() + run.out()).contains(message);
  }

  @Test
  void aDeviceThatExitsIsExitThreeWithItsLastWords() throws IOException {
    String hello = "read line; echo '{\"version\":1,\"device\":\"nvme\"}'; read line; ";
    for (String before : List.of("", hello)) {
      Invocation run =
          on(
              List.of("sh", "-c", before + "echo out of flash >&2; exit 7"),
              "conform",
              "nvme",
              "--format",
              "json");

      assertThat(run.code()).isEqualTo(3);
      assertThat(run.json().get("verdict").asText()).isEqualTo("incomplete");
      assertThat(run.json().get("message").asText())
          .contains("Last request: {\"op\":", "out of flash")
          .doesNotContain("Exception");
    }
  }

  @Test
  void beingStoppedPutsTheDeviceBack() throws Exception {
    Path requests = folder.resolve("requests.jsonl");
    List<String> line =
        new ArrayList<>(Programs.lockstep("conform", "nvme", "--out", folder, "--"));
    line.addAll(List.of("sh", "-c", "tee \"$0\" | \"$@\"", requests.toString()));
    line.addAll(FaultyProgram.command());
    Process run = new ProcessBuilder(line).redirectOutput(Redirect.DISCARD).start();
    while (run.isAlive()
        && !(Files.exists(requests) && Files.readString(requests).contains("power-cycle"))) {
      Thread.sleep(20);
    }

    run.toHandle().destroy();

    assertThat(new String(run.getErrorStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("stopped; the device is as it was found");
  }

  @Test
  void aDryRunExitsWith0() {
    Invocation run =
        on(
            FaultyProgram.command(),
            "conform",
            "nvme",
            "--dry-run",
            "--allow",
            "overwrite,irreversible");

    assertThat(run.code()).isZero();
    assertThat(run.out())
        .contains("Would send", "it touches real firmware", "dry run")
        .doesNotContain("Passed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "conform | name a family",
        "conform floppy | floppy",
        "conform nvme --profile feature | no profile 'feature'; choose from features, shared",
        "conform nvme --profile both -- true | --profile picks a reference device",
        "conform nvme --shard 3/2 | I from 1 to N",
        "conform nvme --shard 3 | takes I/N",
        "conform nvme --max-steps 0 | start at 1",
        "conform nvme --soak -1 | cannot be negative",
        "conform nvme --allow all | all",
        "replay missing.itf.json | there is no such file"
      })
  void badArgumentsAreNamed(String line, String message) {
    Invocation run = Invocation.of((Object[]) line.split(" "));

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  private static String find(String xml, String path) throws Exception {
    return XPathFactory.newInstance()
        .newXPath()
        .evaluate(path, new InputSource(new StringReader(xml)));
  }
}
