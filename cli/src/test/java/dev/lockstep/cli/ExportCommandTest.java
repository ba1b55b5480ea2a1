package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("thorough")
class ExportCommandTest {
  @TempDir private Path folder;

  private Invocation export(String options, List<String> device) {
    List<Object> words = new ArrayList<>(List.of("export", "--out", folder));
    words.addAll(List.of(options.split(" ")));
    if (!device.isEmpty()) {
      words.add("--");
      words.addAll(device);
    }
    return Invocation.of(words.toArray());
  }

  private Invocation export(String options) {
    return export(options, List.of());
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  /** Run with -Dlockstep.rewrite to draw the README's diagram again. */
  @Test
  void theDiagramOfTheReadmeIsTheExportedOne() throws Exception {
    Path shown = Path.of("..", "docs", "protection.svg");
    Path drawn = folder.resolve("diagrams/nvme-protection-features.svg");

    assertThat(export("nvme --kind svg,dot").code()).isZero();

    if (System.getProperty("lockstep.rewrite") != null) {
      Files.copy(drawn, shown, StandardCopyOption.REPLACE_EXISTING);
    }
    assertThat(shown).hasSameTextualContentAs(drawn);
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(drawn.toFile())
                .getDocumentElement()
                .getTextContent())
        .contains("Locked Until Power Cycle", "prefers-color-scheme: dark")
        .doesNotContain("var(");
    assertThat(folder.resolve("diagrams/nvme-protection-features.dot"))
        .content()
        .startsWith("digraph \"nvme-protection-features\" {")
        .contains(
            "n2 [label=\"Locked Until Power Cycle\\n", "n2 -> n0 [label=\"Power cycle  WP-1\"];")
        .containsOnlyOnce("n2 ->");
  }

  @Test
  void anExportedTraceOpensInReplay() throws IOException {
    Invocation run = export("tape --profile no-bits --kind itf,vectors --walks 2");

    assertThat(run.code()).isZero();
    assertThat(run.out()).contains("tape-no-bits-quick.jsonl");
    assertThat(folder.resolve("diagrams")).doesNotExist();
    Path trace = files(folder.resolve("traces/tape-no-bits-quick")).get(0);
    Invocation replay = Invocation.of("replay", trace, "--format", "json");
    assertThat(replay.json().get("verdict").asText()).isEqualTo("conforms");
    assertThat(replay.json().get("profile").asText()).isEqualTo("no-bits");
  }

  @Test
  void aProgramIsFollowedAsTheReferenceIs() throws IOException {
    String options = "tape --kind vectors --walks 0";
    assertThat(export(options + " --profile no-bits").code()).isZero();

    // Without --force, this succeeds only if it comes to the same bytes.
    Invocation run = export(options, Programs.lockstep("serve", "tape", "--profile", "no-bits"));

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(files(folder)).hasSize(1);
  }

  @Test
  void aFileWithOtherContentsIsReplacedOnlyByForce() throws IOException {
    Path mine = Files.createDirectories(folder.resolve("diagrams")).resolve("nvme-rpmb.txt");
    Path edited = Files.writeString(mine.resolveSibling("nvme-download.dot"), "edited");
    Files.writeString(mine, "mine");

    Invocation refused = export("nvme --kind dot");

    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err()).contains("nvme-download.dot", "--force");
    assertThat(files(folder)).containsExactly(edited, mine);
    assertThat(edited).hasContent("edited");

    assertThat(export("nvme --kind dot --force").code()).isZero();
    assertThat(edited).content().startsWith("digraph");
    assertThat(mine).hasContent("mine");
  }

  @Test
  void aDeviceThatCannotBeFollowedLeavesNoFiles() throws IOException {
    Invocation precious = export("nvme", FaultyProgram.command());
    Invocation gone = export("nvme", Programs.lockstep("--version"));

    assertThat(precious.code()).isEqualTo(2);
    assertThat(precious.err()).contains("factory-reset");
    assertThat(gone.code()).isEqualTo(3);
    assertThat(gone.err()).contains("nothing was written").doesNotContain("Exception");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "disk | disk",
        "nvme extra | unexpected argument",
        "--kind png | png",
        "tape --profile rpmb | choose from all, all-bits, no-bits",
        "--walks -1 | --walks",
        "--volumes 2 | nvme or tape",
        "nvme --profile both -- absent | --profile",
        "nvme --kind svg -- absent | not diagrams"
      })
  void badArgumentsExitWith2(String options, String complaint) {
    Invocation run = export(options);

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(complaint);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFileIsNoFolder() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "kept");

    Invocation run = Invocation.of("export", "--out", file);

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("is not a folder");
    assertThat(file).hasContent("kept");
  }
}
