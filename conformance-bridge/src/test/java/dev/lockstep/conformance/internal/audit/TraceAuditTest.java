package dev.lockstep.conformance.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.conformance.tools.results.Remark;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a kernel trace shows of a device, and what it hides. */
class TraceAuditTest {
  private static final AdminCommand GET = Story.command(0x0A, 0x85, 0);
  private static final AdminCommand PUT = Story.command(0x10, 0x80000030, 0);
  private static final String IO =
      "fio-7 [002] ..... 9.1: nvme_setup_cmd: nvme0: disk=nvme0n1, qid=3, cmdid=20481, nsid=1,"
          + " flags=0x0, meta=0x0, cmd=(nvme_cmd_read slba=8, len=7, ctrl=0x0, dsmgmt=0, reftag=0)\n"
          + "<idle>-0 [002] d.h1. 9.2: nvme_sq: nvme0: disk=nvme0n1, qid=3, head=5, tail=5\n"
          + "<idle>-0 [002] d.h1. 9.2: nvme_complete_rq: nvme0: disk=nvme0n1, qid=3, cmdid=20481,"
          + " res=0x0, retries=0, flags=0x0, status=0x4002\n";

  @ParameterizedTest
  @EnumSource(Dialect.class)
  void aCommitThatSucceedsOnALockedPartitionIsBlamed(Dialect dialect) {
    AuditReport report =
        Audits.of(
            dialect.setup(0, 1, GET)
                + dialect.complete(0, 1, done(0x12))
                + dialect.setup(0, 1, PUT)
                + dialect.complete(0, 1, done(0)));
    assertThat(Audits.findings(report)).isEqualTo("device@4 HOST-2@3");
    assertThat(report.mismatches().kept().get(0).last().judgement().rules()).contains("UP-4");
  }

  @ParameterizedTest
  @CsvSource({
    ", device?@4, device@4",
    "# lockstep: reset, device?@5, device@5",
    "# lockstep: subsystem-reset nvme0, device?@5, device@5",
    "# lockstep: power-cycle nvme1, device?@5, device@5",
    "# lockstep: power-cycle, , ",
    "# Power cycle, , ",
    "lockstep: power-cycle /dev/nvme0, , ",
    "bash-9 [000] ..... 7.1: tracing_mark_write: lockstep: power-cycle, , ",
    "# before the power cycle, device?@5, device@5"
  })
  void onlyAPowerCycleEndsTheLockUntilPowerCycle(
      @Nullable String mark, @Nullable String hidden, @Nullable String shown) {
    String log = set(0, 0x1B, 0) + (mark == null ? "" : mark + "\n") + get(0, 0x12);
    assertThat(Audits.findings(Audits.of(log))).isEqualTo(hidden == null ? "" : hidden);
    assertThat(Audits.findings(Audits.of(log, Map.of(), true)))
        .isEqualTo(shown == null ? "" : shown);
  }

  @Test
  void aDoubtNamesItsCause() {
    assertThat(doubts(set(0, 0x1B, 0) + get(0, 0x12)))
        .contains("could be explained by an unmarked power cycle");
    assertThat(doubts(get(0, 0x12) + set(1, 0x1B, 0) + get(0, 0x1B)))
        .contains("could be explained by another controller");
    assertThat(doubts(set(0, 0x1B, 0) + set(1, 0x03, 0) + get(0, 0x13)))
        .contains("an unmarked power cycle, and another controller");
    assertThat(doubts(get(0, 0x24) + pair(0, PUT, done(0))))
        .contains("Under RPMB an unmarked reset would have locked it");
  }

  @Test
  void nothingUnseenExcusesWhatItCouldNotCause() {
    assertThat(findings(get(0, 0x12) + get(0, 0x1B))).isEqualTo("device@4");
    assertThat(findings(get(0, 0x12) + set(1, 0x03, 0) + get(0, 0x1B))).isEqualTo("device@6");
    assertThat(findings(get(0, 0x12) + set(1, 0x1B, 0x002) + get(0, 0x1B))).isEqualTo("device@6");
    assertThat(findings(get(0, 0))).isEqualTo("device@2");
    assertThat(findings(set(0, 0x24, 0))).isEqualTo("device@2");
  }

  @Test
  void controllersAreApartUnlessTheyAreMarkedAsShared() {
    String log =
        Dialect.NEW.setup(0, 1, Story.command(0x09, 0x85, 0x1B))
            + Dialect.NEW.setup(1, 1, Story.command(0x09, 0x02, 0))
            + Dialect.NEW.complete(1, 1, Completion.of(0x002))
            + Dialect.NEW.complete(0, 1, done(0))
            + get(1, 0x12)
            + get(0, 0x1B);
    assertThat(findings(log)).isEmpty();
    assertThat(Audits.findings(Audits.of("# lockstep: shared nvme0 nvme1\n" + log, Map.of(), true)))
        .startsWith("device@7");
    assertThatThrownBy(() -> Audits.of(log + "# lockstep: shared nvme0 nvme1\n"))
        .hasMessageContaining("line 9: mark controllers as shared before their first command");
  }

  @Test
  void aMarkMayComeFromOutsideTheLog() {
    String log = set(0, 0x1B, 0) + get(0, 0x12);
    assertThat(Audits.findings(Audits.of(log, powerCycleBefore(3), true))).isEmpty();
    assertThat(Audits.findings(Audits.of(log, powerCycleBefore(1), true))).isEqualTo("device@4");
    assertThatThrownBy(() -> Audits.of(log, powerCycleBefore(6), true))
        .hasMessageContaining("the log ends at line 4");
  }

  @Test
  void otherQueuesDoNotDisturbACommandWithTheSameId() {
    AuditReport report =
        Audits.of(Dialect.NEW.setup(0, 1, GET) + IO + Dialect.NEW.complete(0, 1, done(0x12)));
    assertThat(Audits.findings(report)).isEmpty();
    assertThat(report.steps()).isOne();
    assertThat(report.commands()).isEqualTo(2);
  }

  @Test
  void aCommandWithoutACompletionMayHaveRunOnlyUntilItsTagIsUsedAgain() {
    String lost = Dialect.OLD.setup(0, 0x4001, Story.command(0x09, 0x85, 0x03));
    assertThat(findings(get(0, 0x12) + lost + get(0, 0x13))).isEmpty();
    assertThat(findings(get(0, 0x12) + lost + get(0, 0x12) + get(0, 0x13))).isEqualTo("device@7");
  }

  @Test
  void aCommandThatTheKernelCancelledIsNotJudged() {
    String cancelled = set(0, 0x1B, 0x371).replace("flags=0x2", "flags=0x3");
    AuditReport report = Audits.of(get(0, 0x12) + cancelled + get(0, 0x1B));
    assertThat(Audits.findings(report)).isEmpty();
    assertThat(report.unjudged().kept()).extracting(Remark::line).containsExactly(3L);
  }

  @Test
  void commandsInFlightTogetherMayRunInEitherOrder() {
    String both =
        get(0, 0x12)
            + Dialect.NEW.setup(0, 2, Story.command(0x09, 0x85, 0x1B))
            + Dialect.NEW.setup(0, 3, GET);
    String set = Dialect.NEW.complete(0, 2, done(0));
    assertThat(findings(both + Dialect.NEW.complete(0, 3, done(0x1B)) + set)).isEmpty();
    assertThat(findings(both + set + Dialect.NEW.complete(0, 3, done(0x12)))).isEmpty();
  }

  @Test
  void aReadThatSpansACommitIsAReadWhileWriting() {
    AdminCommand read = Story.command(0x02, 0x03FF0115, 0);
    assertThat(
            findings(
                set(0, 0x08, 0)
                    + Dialect.NEW.setup(0, 2, read)
                    + pair(0, PUT, done(0))
                    + Dialect.NEW.complete(0, 2, done(0))
                    + set(0, 0x10, 0)))
        .isEqualTo("HOST-5@3");
  }

  @Test
  void aHiddenSaveBitMayBeTheInvalidField() {
    assertThat(findings(set(0, 0x1B, 0x002) + get(0, 0x12))).isEmpty();
    assertThat(findings(get(0, 0x12) + set(0, 0x1B, 0x002))).isEmpty();
    assertThat(
            findings(
                get(0, 0x12)
                    + Dialect.OLD.setup(0, 1, Story.command(0x09, 0x85, 0x1B))
                    + Dialect.OLD.complete(0, 1, Completion.of(0x002))))
        .isEqualTo("device@4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CPU:2 [LOST 17 EVENTS]",
        "CPU:2 [LOST EVENTS]",
        "CPU:2 [17 EVENTS DROPPED]",
        "##### CPU 2 buffer started ####",
        "nvme 812 [002] 9.3: PERF_RECORD_LOST lost 17"
      })
  void lostEventsMayLieAnywhereSinceTheLastEventOfTheirCpu(String notice) {
    String odd = get(0, 0x12) + get(0, 0x1B);
    assertThat(findings(get(0, 0x12) + notice + "\n" + get(0, 0x1B))).isEmpty();
    assertThat(findings(IO + odd + notice + "\n")).isEqualTo("device?@7");
    assertThat(findings(odd + IO + notice + "\n")).isEqualTo("device@4");
    assertThat(findings(notice + "\n" + odd)).isEqualTo("device@5");
  }

  @Test
  void theFirstKernelsWithTheseEventsNameNoController() {
    String log =
        "nvme-5 [003] .... 2.9: nvme_setup_admin_cmd:  cmdid=1, flags=0x0, meta=0x0,"
            + " cmd=(nvme_admin_get_features cdw10=85"
            + " 00".repeat(23)
            + ")\n<idle>-0 [003] d.h. 2.9: nvme_complete_rq: cmdid=1, qid=0, res=7, retries=0,"
            + " flags=0x0, status=0\n";
    assertThat(findings(log)).isEqualTo("device@2");
  }

  @Test
  void dwordsThatATracerPrintedAsAStringAreNeverGuessed() {
    String commit = Dialect.TRACE_CMD.setup(0, 1, PUT).replaceFirst("ARRAY.*", "0");
    assertThatThrownBy(() -> Audits.of(commit + get(0, 0x12)))
        .hasMessageContaining("line 1: the tracer printed cdw10 as a string");
    assertThat(findings(commit.replace("opcode=16", "opcode=2") + get(0, 0))).isEqualTo("device@3");
  }

  @Test
  void aLogWithNothingRelevantIsIncomplete() {
    String firmware =
        pair(0, Story.command(0x11, 0x3FF, 0), done(0))
            + pair(0, Story.command(0x10, 0x0A, 0), done(0));
    for (String log :
        List.of(
            "",
            "\n\n",
            "# tracer: nop\n",
            "Dear diary\n",
            "{\"level\":\"info\"}\n",
            IO,
            firmware,
            pair(0, Story.command(0x0A, 0x04, 0), done(0x15F)),
            Dialect.NEW.setup(0, 1, GET),
            Dialect.NEW.complete(0, 1, done(0x12)),
            IO + "# lockstep: power-cycle nvme0\n")) {
      AuditReport report = Audits.of(log);
      assertThat(report.verdict()).as(log).isEqualTo(AuditReport.Verdict.INCOMPLETE);
      assertThat(report.untested()).contains("WP-1", "UP-2");
      assertThat(Audits.findings(report)).isEmpty();
    }
  }

  @Test
  void everyFindingIsCountedAndTheFirstAreKept() {
    AuditReport report = Audits.of(pair(0, PUT, Completion.of(0x11E)).repeat(150));
    assertThat(report.hostFindings().total()).isEqualTo(150);
    assertThat(report.hostFindings().kept()).hasSize(100).first().extracting("line").isEqualTo(1L);
  }

  private static Map<Long, List<String>> powerCycleBefore(long line) {
    return Map.of(line, List.of("power-cycle"));
  }

  private static String findings(String log) {
    return Audits.findings(Audits.of(log));
  }

  private static String doubts(String log) {
    AuditReport report = Audits.of(log);
    assertThat(report.mismatches().total() + report.hostFindings().total()).isZero();
    return report.unseen().kept().toString();
  }

  private static String get(int controller, int value) {
    return pair(controller, GET, done(value));
  }

  private static String set(int controller, int value, int status) {
    return pair(controller, Story.command(0x09, 0x85, value), Completion.of(status));
  }

  private static String pair(int controller, AdminCommand command, Completion answer) {
    return Dialect.NEW.setup(controller, 1, command) + Dialect.NEW.complete(controller, 1, answer);
  }

  private static Completion done(int dw0) {
    return Completion.of(0).withDw0(dw0);
  }
}
