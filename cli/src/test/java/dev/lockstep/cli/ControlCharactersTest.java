package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.lockstep.cli.internal.output.Output;
import dev.lockstep.cli.internal.output.ProgressLine;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;
import picocli.CommandLine;
import picocli.CommandLine.Help;

class ControlCharactersTest {
  private static final String RAW = "\033[2J\177\233";
  private static final String ESCAPED = "\\u001b[2J\\u007f\\u009b";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 7, 8, 0xD, 0x1B, 0x7F, 0x85, 0x9B, 0x61C, 0x200F, 0x202E, 0x2066})
  void eachWayOfWritingEscapesAndJsonKeepsItsContent(int code) throws IOException {
    String raw = Character.toString(code);
    StringWriter text = new StringWriter();
    PrintWriter out = new Output.Escaping(new PrintWriter(text));

    out.print((char) code);
    out.print(raw.toCharArray());
    out.printf("%s%n", raw);

    assertThat(text).hasToString("\\u%04x".formatted(code).repeat(3) + System.lineSeparator());
    TextNode json = new TextNode("\\" + raw);
    assertThat(new ObjectMapper().readTree(Output.Escaping.text(json.toString()))).isEqualTo(json);
  }

  @Test
  void otherTextIsLeftAlone() {
    assertThat(Output.Escaping.text("a\tb\né 漢 😀 \\ $1")).isEqualTo("a\tb\né 漢 😀 \\ $1");
  }

  @Test
  void aStringInATraceIsEscapedOnlyForPeople() throws Exception {
    Path module = module("s = \"" + RAW + "\"");

    assertThat(Invocation.of("check", module).out()).contains("s = \"" + ESCAPED + "\"");

    Invocation json = Invocation.of("check", module, "--format", "json");
    assertThat(json.out()).doesNotContain("\033", "\177", "\233");
    assertThat(json.json().at("/results/0/trace/0/s").asText()).isEqualTo(RAW);

    String xml = Invocation.of("check", module, "--format", "junit").out();
    assertThat(xml).doesNotContain("\033", "\177", "\233");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(xml)))
                .getDocumentElement()
                .getTextContent())
        .contains("[2J\177\233");
  }

  @Test
  void aQuotedLineIsEscaped() throws IOException {
    Invocation run = Invocation.of("check", module("s = unknown \\* " + RAW));

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).contains("unknown \\* " + ESCAPED);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aNameIsEscaped() throws IOException {
    Files.writeString(folder.resolve("a\033b.als"), "sig A {} run show {}");

    assertThat(Invocation.of("check", folder).out()).contains("a\\u001bb:show");
    assertThat(Invocation.of("check", folder, "--list").out()).contains("a\\u001bb:show");
  }

  @Test
  void aComplaintIsEscaped() {
    assertThat(Invocation.of("check", "--" + RAW).err()).contains(ESCAPED).doesNotContain("\033");
  }

  @Test
  void theProgressLineStillErasesItself() {
    StringWriter err = new StringWriter();
    try (ProgressLine line = new ProgressLine(new Output.Escaping(new PrintWriter(err)), true)) {
      line.show(RAW + "\n!");
      line.warn(RAW);
    }

    assertThat(err.toString().split("\r\033\\[K", -1))
        .containsExactly("", ESCAPED + " !", "lockstep: " + ESCAPED + System.lineSeparator(), "");
  }

  @Test
  void helpKeepsItsColours() {
    StringWriter text = new StringWriter();
    CommandLine commands =
        new CommandLine(Lockstep.class).setColorScheme(Help.defaultColorScheme(Help.Ansi.ON));

    Lockstep.run(commands, new PrintWriter(text), new PrintWriter(text), "check", "--help");

    assertThat(text.toString()).contains("\033[").doesNotContain("\\u001b");
  }

  private Path module(String initial) throws IOException {
    Files.writeString(folder.resolve("Odd.cfg"), "INIT Init NEXT Next INVARIANT Never");
    return Files.writeString(
        folder.resolve("Odd.tla"),
        """
        ---- MODULE Odd ----
        VARIABLE s
        Init == %s
        Next == UNCHANGED s
        Never == s = ""
        ====
        """
            .formatted(initial));
  }
}
