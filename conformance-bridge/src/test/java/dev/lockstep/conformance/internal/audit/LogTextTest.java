package dev.lockstep.conformance.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.internal.nvme.audit.KernelEvent;
import dev.lockstep.conformance.internal.nvme.audit.KernelParser;
import dev.lockstep.conformance.internal.text.BadTextException;
import dev.lockstep.conformance.tools.audit.Audit;
import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** Logs as people save them, damage them and overfill them. */
class LogTextTest {
  private static final List<String> CHARSETS = List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE");
  private static final List<String> ENDS = List.of("\n", "\r\n", "\r", " \n", "\n\n", "\r\n\t\r\n");
  private static final List<String> SPLINTERS =
      List.of(
          "",
          "\n",
          "\u001B[2J",
          "\u009B",
          "\u202E",
          "\\u001b",
          "=",
          "-1",
          "99999999999999999999",
          "0x",
          "\"",
          "{",
          "[",
          ")",
          "#",
          "lockstep: ",
          "nvme_setup_cmd:",
          "\"port\":65535,",
          "7");

  /** A host that commits to a locked partition, and then leaves it unlocked. */
  private static final String STEPS = "get put:1 set:1C reset set:08 get";

  @Property(seed = "85", tries = 300)
  void aSetupGivesBackItsCommand(
      @ForAll Dialect dialect,
      @ForAll @IntRange(max = 999) int controller,
      @ForAll @IntRange(max = 3) int kind,
      @ForAll @Size(7) int[] dwords)
      throws BadTextException {
    AdminCommand command = AdminCommand.of(List.of(0x02, 0x10, 0x11, 0x81).get(kind));
    for (int index = 0; index < 6; index++) {
      command = command.withCdw(10 + index, dwords[index]);
    }
    command = command.withNsid(dwords[6]);
    KernelEvent.Setup setup = (KernelEvent.Setup) parse(dialect.setup(controller, 3, command));
    assertThat(setup.controller()).isEqualTo(controller);
    assertThat(setup.command()).usingRecursiveComparison().isEqualTo(command);
  }

  @Property(seed = "85", tries = 300)
  void aCompletionGivesBackItsStatusAndResult(
      @ForAll Dialect dialect, @ForAll @IntRange(max = 0x7FF) int status, @ForAll int dw0)
      throws BadTextException {
    Completion answer = Completion.of(status).withDw0(dw0);
    KernelEvent.Complete end = (KernelEvent.Complete) parse(dialect.complete(2, 3, answer));
    assertThat(end.completion()).usingRecursiveComparison().isEqualTo(answer);
  }

  @Property(seed = "85", tries = 150)
  void howALogIsSavedChangesNothing(@ForAll long seed) {
    Random random = new Random(seed);
    String log = log(random.nextInt(6));
    String end = pick(ENDS, random);
    String saved = (random.nextBoolean() ? "\uFEFF" : "") + log.replace("\n", end);
    saved = random.nextBoolean() ? saved.toUpperCase(Locale.ROOT) : saved;
    saved = random.nextBoolean() ? saved.stripTrailing() : saved;
    long spacing = end.lines().count();
    AuditReport report =
        Audits.of(saved.getBytes(Charset.forName(pick(CHARSETS, random))), Map.of(), false);
    assertThat(Audits.findings(report, line -> (line - 1) / spacing + 1))
        .isEqualTo(Audits.findings(Audits.of(log)))
        .contains("HOST-2@", "HOST-4@");
  }

  @Example
  void aLogThatIsCutAnywhereNeverBlamesASoundDevice() {
    for (int kind : List.of(0, 1, 3, 5)) {
      String log = log(kind);
      for (int length = log.indexOf('\n', 40); length < log.length(); length++) {
        // The status ends a line, so most cuts that leave a well-formed event are near there.
        if (length % 23 == 0 || log.indexOf('\n', length) - length < 8) {
          assertThat(Audits.of(log.substring(0, length)).mismatches().kept())
              .as(log.substring(0, length))
              .isEmpty();
        }
      }
    }
  }

  @Example
  void aCutIsNamedAndWhatMayFollowItIsNotHeldAgainstTheHost() {
    for (String log : List.of(log(1), log(5), log(1) + "# lockstep: power-cycle\n")) {
      AuditReport report = Audits.of(log.substring(0, log.length() - 4));
      assertThat(report.notes()).anyMatch(note -> note.contains("the last line is cut off"));
      assertThat(Audits.findings(report)).contains("HOST-2@", "HOST-4?@");
    }
  }

  @Property(seed = "85", tries = 500)
  void damageGivesAReportOrALineNumberAndNeverAControlCode(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder log = new StringBuilder(log(Math.min(5, random.nextInt(9))));
    for (int edits = random.nextInt(3); edits >= 0; edits--) {
      int at = 4 + random.nextInt(log.length() - 4);
      log.replace(at, at + random.nextInt(3), pick(SPLINTERS, random));
    }
    String said;
    try {
      said = Audits.of(log.toString()).toString();
    } catch (UncheckedIOException e) {
      said = String.valueOf(e.getMessage());
      assertThat(said).matches("line \\d+: .+");
    }
    assertThat(said).doesNotContainPattern("[\\p{Cc}\\p{Cf}]");
  }

  @Example
  void aDamagedLineThatMattersIsRefused() {
    assertRefused(log(1).replaceFirst("status=0x0", "status=ok"), "line 2: status must be a");
    assertRefused(log(1).replaceFirst(" 00 00\\)", ")"), "line 3: cdw10 must have 24 bytes");
    assertRefused(log(1).replaceFirst("\n", ""), "line 1: two events have run together");
    assertRefused(log(1) + "# lockstep: powercylce\n", "is no mark; the forms are");
    assertRefused(log(5).replaceFirst("< .*\n", ""), "line 3: a request comes before the answer");
    assertRefused(log(5).replace("\"dw0\":18", "\"dw0\":\"12h\""), "line 5: \"dw0\" must be");
    assertRefused(log(5).replace("version 1", "version 2"), "line 1: only version 1");
    assertRefused(log(5).replace("\"version\":1", "\"version\":2"), "line 3: only version 1");
  }

  @Example
  void whatIsBeyondALimitIsRefusedEvenInTheLastLine() {
    assertRefused(log(5) + "> {\"a\":" + "[".repeat(32), "limit of 32 levels");
    assertThat(Audits.of(log(5).replace("{}", "{\"a\":" + "[".repeat(31) + "]".repeat(31) + "}")))
        .isEqualTo(Audits.of(log(5)));
    assertRefused(log(1) + "nvme_setup_cmd: " + "x".repeat(4096), "limit of 4096 characters");
    assertRefused(
        IntStream.rangeClosed(0, 256)
            .mapToObj(number -> Dialect.NEW.setup(number, 1, AdminCommand.of(0x06)))
            .collect(Collectors.joining()),
        "line 257: more than the limit of 256 controllers");
  }

  @Example
  void anEndlessLineIsRefusedOnceItPassesTheLimit() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 'x';
          }

          @Override
          public int read(byte[] buffer, int offset, int length) {
            Arrays.fill(buffer, offset, offset + length, (byte) 'x');
            return length;
          }
        };
    assertThatThrownBy(
            () -> new Audit(Bundled.CHECKER, Optional.empty()).of(endless, Map.of(), false))
        .hasMessageContaining("line 1: longer than the limit");
  }

  @Example
  void coloursFromGrepHideNoEvent() {
    String coloured =
        log(1).replaceAll("nvme_setup_cmd", "\u001B[01;31m\u001B[K$0\u001B[m\u001B[K");
    assertThat(Audits.of(coloured)).isEqualTo(Audits.of(log(1)));
  }

  @Example
  void aRecordingNeedsNeitherItsHeadNorItsArrows() {
    String bare =
        log(5).lines().skip(3).map(line -> line.substring(2) + "\n").collect(Collectors.joining());
    assertThat(Audits.findings(Audits.of(bare))).isEqualTo("HOST-2@3 HOST-4@9");
  }

  private static void assertRefused(String log, String why) {
    assertThatThrownBy(() -> Audits.of(log)).hasMessageContaining(why);
  }

  /** Returns a trace in the dialect with this number or, past the last, a recording. */
  private static String log(int kind) {
    ReferenceSubsystem device = ReferenceSubsystem.of(Profile.FEATURES);
    return kind < Dialect.values().length
        ? Story.tell(new Traced(device, Dialect.values()[kind], true), STEPS).log()
        : Audits.recordNvme(device, recorded -> Story.tell(recorded, STEPS));
  }

  private static KernelEvent parse(String line) throws BadTextException {
    return KernelParser.parse(1, line.strip().toLowerCase(Locale.ROOT)).orElseThrow();
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
