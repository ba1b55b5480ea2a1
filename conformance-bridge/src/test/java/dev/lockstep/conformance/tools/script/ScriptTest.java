package dev.lockstep.conformance.tools.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.internal.nvme.script.NvmeLanguage;
import dev.lockstep.conformance.internal.script.Arguments;
import dev.lockstep.conformance.internal.script.Language;
import dev.lockstep.conformance.internal.tape.script.TapeLanguage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reading scripts. */
class ScriptTest {
  private static final Language NVME = new NvmeLanguage();
  private static final Language TAPE = new TapeLanguage();

  private static Script read(Language language, byte[] bytes) throws IOException {
    return Script.read(new Parser(language), new ByteArrayInputStream(bytes));
  }

  private static Script nvme(String text) throws IOException {
    return read(NVME, text.getBytes(UTF_8));
  }

  @Provide
  Arbitrary<List<String>> lines() {
    return Arbitraries.of(
            "unlock bp1",
            "lock both until-power-cycle",
            "nvme set-feature /dev/nvme0 -f 0x85 --value=1bh",
            "port 1 fw-commit --action=6 -b 1",
            "admin-passthru --opcode=0x0a --cdw10=133",
            "rpmb --cmd=read-config",
            "power-cycle")
        .list()
        .ofMinSize(1)
        .ofMaxSize(8);
  }

  @Provide
  Arbitrary<String> charsets() {
    return Arbitraries.of("UTF-8", "UTF-16LE", "UTF-16BE");
  }

  @Provide
  Arbitrary<String> lineEnds() {
    return Arbitraries.of("\n", "\r\n", "\r");
  }

  @Property(tries = 300, seed = "85")
  void theWayThatAScriptIsSavedChangesNothing(
      @ForAll("lines") List<String> lines,
      @ForAll("charsets") String charset,
      @ForAll("lineEnds") String end,
      @ForAll boolean mark,
      @ForAll boolean capitals,
      @ForAll @IntRange(max = 2) int blanks)
      throws IOException {
    String text = String.join(" \t# café" + end + (" " + end).repeat(blanks), lines) + end;
    String saved = (mark ? "\uFEFF" : "") + (capitals ? text.toUpperCase(Locale.ROOT) : text);
    Script script = read(NVME, saved.getBytes(Charset.forName(charset)));

    assertThat(script.problems()).isEmpty();
    assertThat(script.unended()).isEmpty();
    assertThat(script.statements())
        .map(one -> one.text().toLowerCase(Locale.ROOT))
        .isEqualTo(lines);
    assertThat(script.statements().get(lines.size() - 1).line())
        .isEqualTo(1 + (lines.size() - 1L) * (1 + blanks));
  }

  @Property(tries = 300, seed = "85")
  void aCutInsideALineIsAlwaysNoticed(
      @ForAll("lines") List<String> lines,
      @ForAll("charsets") String charset,
      @ForAll @IntRange(max = 1000) int lost)
      throws IOException {
    byte[] whole = ("\uFEFF" + String.join("\n", lines) + "\n").getBytes(Charset.forName(charset));
    Script script = read(NVME, Arrays.copyOf(whole, lost % whole.length));

    if (script.problems().isEmpty() && script.unended().isEmpty()) {
      assertThat(script.statements())
          .map(Statement::text)
          .isNotEmpty()
          .isEqualTo(lines.subList(0, script.statements().size()));
    }
  }

  @Provide
  Arbitrary<String> soup() {
    List<String> words =
        Stream.of(NVME, TAPE)
            .flatMap(
                language ->
                    language.completions(List.of()).stream()
                        .flatMap(
                            verb ->
                                Stream.concat(
                                    Stream.of("\n" + verb, "\n" + verb, verb),
                                    language.completions(List.of(verb)).stream())))
            .toList();
    return Arbitraries.oneOf(
            Arbitraries.of(words),
            Arbitraries.of(words),
            Arbitraries.of(
                "0",
                "1",
                "0x85",
                "FFFFFFFFh",
                "9".repeat(30),
                "-1",
                "-",
                "--",
                "''",
                "'",
                ";",
                "#",
                "\\\n",
                "7/27/xx",
                "/dev/nvme1",
                "mt",
                "-f",
                "\033[2J"),
            Arbitraries.strings().ofMaxLength(3))
        .list()
        .ofMaxSize(12)
        .map(list -> String.join(" ", list).replace("= ", "="));
  }

  @Property(tries = 1500, seed = "85")
  void anyWordsAreReadOrGetAPrintableMessageWithTheirLine(@ForAll("soup") String text)
      throws IOException {
    for (Language language : List.of(NVME, TAPE)) {
      Script script = read(language, ("state\n" + text).getBytes(UTF_8));

      assertThat(script.problems())
          .allMatch(
              problem ->
                  problem.matches("line \\d+: \\P{Cc}+(\n  (nearest valid form: |--words ).+)?"));
      assertThat(script.statements()).allMatch(one -> one.text().matches("\\P{Cc}+"));
    }
  }

  @Property(tries = 300, seed = "85")
  void anyBytesAreReadOrRefused(@ForAll byte[] bytes) throws IOException {
    Script script = read(TAPE, bytes);

    assertThat(script.statements().size() + script.problems().size()).isPositive();
  }

  @Property(tries = 200, seed = "85")
  void aNumberMeansTheSameInEachForm(@ForAll @LongRange(max = Arguments.DWORD) long number) {
    assertThat(Stream.of("%d", "0x%x", "0X%08X", "%Xh", "0%xH"))
        .map(form -> Arguments.number(String.format(Locale.ROOT, form, number), Arguments.DWORD))
        .containsOnly(number);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          unlcok bp1 => there is no command 'unlcok' => unlock bp0|bp1|both
          unlock bp2 => 'bp2' does not fit => unlock bp0|bp1|both
          unlock => the partition is missing => unlock bp0
          unlock bp0 bp1 => 'bp1' is one word too many => unlock bp0
          lock bp0 until => try until-power-cycle => lock bp0
          set-features -v 1 => there is no command => set-feature -v|--value=N
          set-feature --valu=1 => there is no option '--valu' => set-feature -v|--value=N
          set-feature => --value is missing => set-feature
          set-feature -v 011 => could be octal, decimal or hex => set-feature
          set-feature -v 1b => '1b' is no number => set-feature
          set-feature -v 1 -v 2 => --value is given twice => set-feature
          set-feature -v 0x100000000 => is more than 4294967295 => set-feature
          fw-commit --bpid=2 => 2 is more than 1 => fw-commit
          fw-commit -a 7 --hold => only action 6 can be held => fw-commit
          fw-download --fw=absent.bin => 'absent.bin' does not exist => fw-download
          fw-download --size=6 => whole dwords => fw-download
          fw-download -o 0xFFFFFFFF => the limit of 64 MiB => fw-download
          rpmb write-config --enable => --key or --keyfile is missing => rpmb
          expect 7/27/04 => a status is written as 1/0E => expect success
          expect rule WP-80 => try WP-8 => expect success
          expect success or => the result is missing => expect success
          reset; expect success => an event has no answer => expect success
          port => the number is missing => port|initiator N
          version 1 => the version must come first => version 1
          """)
  void aBadLineGetsItsNumberItsCauseAndTheNearestForm(String line, String cause, String form)
      throws IOException {
    assertThat(nvme("get-feature\n\n" + line + "\nreset\n").problems())
        .singleElement()
        .asString()
        .startsWith("line 3: ")
        .contains(cause, "\n  nearest valid form: " + form);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          expect success => expect must come after
          set-feature –v 1 => typographic
          re\033[32mset => control character
          fw-download -f "a b => not closed
          port 1 reset /dev/nvme0 => not both
          unlock \\ => cut off after a backslash
          `# only a comment` => has no commands
          """)
  void otherFaultsAreNamed(String text, String cause) throws IOException {
    assertThat(nvme(text + "\n").problems()).singleElement().asString().contains(cause);
  }

  @Test
  void aLaterVersionGetsOneMessage() throws IOException {
    assertThat(nvme("# new\nversion 2\nfrobnicate\n").problems())
        .singleElement()
        .asString()
        .startsWith("line 2: this Lockstep reads scripts of version 1, not '2'");
  }

  @Test
  void aBackslashContinuesALineButNotAComment() throws IOException {
    assertThat(nvme("lock \\\r\n bp0 # or C:\\\nreset\n").statements())
        .map(one -> one.line() + " " + one.text())
        .containsExactly("1 lock bp0", "3 reset");
  }

  @Test
  void keysAreNotEchoed() throws IOException {
    assertThat(
            nvme("rpmb program-key -K 'a b'; rpmb program-key --key=c; rpmb program-key -kd\n")
                .statements())
        .map(Statement::text)
        .containsExactly(
            "rpmb program-key -K ***", "rpmb program-key --key=***", "rpmb program-key -k***");
  }

  @Test
  void inputBeyondALimitIsRefused(@TempDir Path folder) throws IOException {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return '\n';
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            Arrays.fill(bytes, offset, offset + length, (byte) '\n');
            return length;
          }
        };
    Path large = folder.resolve("large.bin");
    try (RandomAccessFile file = new RandomAccessFile(large.toFile(), "rw")) {
      file.setLength((64 << 20) + 4);
    }

    assertThat(Script.read(new Parser(NVME), endless).problems())
        .containsExactly("the script is longer than the limit of 4 MiB");
    assertThat(nvme("#".repeat(65_536) + "\nreset\n").problems()).isEmpty();
    assertThat(nvme("#".repeat(65_537)).problems())
        .containsExactly("line 1: longer than the limit of 65536 characters");
    assertThat(nvme("reset \\\n".repeat(10_000)).problems())
        .containsExactly("line 1: longer than the limit of 65536 characters");
    assertThat(nvme("state\n".repeat(100_002)).problems())
        .containsExactly("line 100001: more than the limit of 100,000 statements");
    assertThat(nvme("nonsense\n".repeat(50)).problems()).hasSize(20);
    assertThat(nvme("fw-download -f '" + large + "'\n").problems())
        .singleElement()
        .asString()
        .contains("limit of 64 MiB");
  }

  @Test
  void completionFollowsTheForms() {
    assertThat(NVME.completions(List.of("nvme")))
        .contains("set-feature", "expect")
        .doesNotContain("weof");
    assertThat(NVME.completions(List.of("port", "1", "LOCK")))
        .containsExactly("bp0", "bp1", "both", "until-power-cycle");
    assertThat(NVME.completions(List.of("fw-commit")))
        .containsExactly("--action=", "--bpid=", "--slot=", "--hold");
    assertThat(NVME.completions(List.of("expect", "bp0"))).contains("unlocked");
    assertThat(TAPE.completions(List.of("set")))
        .containsExactly("swp", "assocwp", "perstwp", "permwp", "--save");
  }
}
