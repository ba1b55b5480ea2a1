package dev.lockstep.conformance.internal.audit;

import static dev.lockstep.conformance.internal.audit.DriveLog.GOOD;
import static dev.lockstep.conformance.internal.audit.DriveLog.LOAD;
import static dev.lockstep.conformance.internal.audit.DriveLog.LONG_ERASE;
import static dev.lockstep.conformance.internal.audit.DriveLog.READ;
import static dev.lockstep.conformance.internal.audit.DriveLog.REWIND;
import static dev.lockstep.conformance.internal.audit.DriveLog.SHORT_ERASE;
import static dev.lockstep.conformance.internal.audit.DriveLog.TEST_UNIT_READY;
import static dev.lockstep.conformance.internal.audit.DriveLog.UNLOAD;
import static dev.lockstep.conformance.internal.audit.DriveLog.UNLOAD_AND_HOLD;
import static dev.lockstep.conformance.internal.audit.DriveLog.WRITE_FILEMARK;
import static dev.lockstep.conformance.internal.audit.DriveLog.configurationPage;
import static dev.lockstep.conformance.internal.audit.DriveLog.controlPage;
import static dev.lockstep.conformance.internal.audit.DriveLog.fresh;
import static dev.lockstep.conformance.internal.audit.DriveLog.header;
import static dev.lockstep.conformance.internal.audit.DriveLog.unknown;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.conformance.tools.results.Remark;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What sound tape drives do is not blamed, and the faults that resemble it are. */
@Tag("thorough")
class DriveMannersTest {
  private static final int PERSISTENT = 2;
  private static final String FILEMARK = "0/00/01";
  private static final String END_OF_DATA = "8/00/05";

  @Test
  void aWriteThatTheControlPageStopsIsJudgedRight() throws IOException {
    AuditReport report = Audits.ofResource("control-page.log");

    assertThat(report.verdict()).isEqualTo(AuditReport.Verdict.CONFORMS);
    assertThat(report.unjudged().kept()).isEmpty();
    assertThat(report.untested()).doesNotContain("TP-23");
  }

  @Test
  void aWormCartridgeIsNamedAsTheReason() throws IOException {
    AuditReport report = Audits.ofResource("worm.log");

    assertThat(report.verdict()).isEqualTo(AuditReport.Verdict.CONFORMS);
    assertThat(unjudged(report)).singleElement().asString().contains("WORM (7/30/0C)");
  }

  @ParameterizedTest
  @CsvSource({"7/27/00, ''", "7/27/02, ''", "GOOD, TP-23", "7/27/01, TP-23", "7/27/04, TP-23"})
  void aWriteUnderTheControlPagesSwpMustBeRefused(String status, String rule) {
    assertThat(blamed(fresh().selectControl(true, false).send(WRITE_FILEMARK, status)))
        .isEqualTo(rule);
  }

  @Test
  void theBitMayBeSetBeforeTheLogBegins() {
    assertJudgedSound(
        unknown()
            .sense(0x10, header(true) + configurationPage(0))
            .send(WRITE_FILEMARK, "7/27/02")
            .selectControl(false, false)
            .send(WRITE_FILEMARK, GOOD));
  }

  @Test
  void aSenseOfTheBitBindsTheDrive() {
    String all = header(true) + controlPage(true) + configurationPage(0);

    assertThat(
            blamed(unknown().sense(0x0A, header(true) + controlPage(true)).send(SHORT_ERASE, GOOD)))
        .isEqualTo("TP-23");
    assertThat(blamed(unknown().sense(0x3F, all).send(WRITE_FILEMARK, GOOD))).isEqualTo("TP-23");
    assertThat(blamed(fresh().sense(0x0A, header(false) + controlPage(true)))).isEqualTo("TP-23");
    assertThat(
            blamed(fresh().sense(0x3F, header(false) + controlPage(true) + configurationPage(0))))
        .isEqualTo("TP-23");
  }

  @Test
  void theHeaderMustShowTheBit() {
    assertJudgedSound(fresh().selectControl(true, false).sense(0x1D, header(true) + "1d020000"));
    assertThat(
            rules(
                fresh()
                    .selectControl(true, false)
                    .sense(0x10, header(false) + configurationPage(0))))
        .startsWith("TP-15")
        .contains("TP-23");
  }

  @Test
  void theBitOutlastsAMountAndAPowerCycleRestoresItsSavedValue() {
    assertJudgedSound(
        fresh()
            .selectControl(true, false)
            .event("remove")
            .insert(1)
            .send(WRITE_FILEMARK, "7/27/00")
            .powerCycle()
            .send(WRITE_FILEMARK, GOOD));
    assertThat(blamed(fresh().selectControl(true, true).powerCycle().send(WRITE_FILEMARK, GOOD)))
        .isEqualTo("TP-23");
  }

  @Test
  void saveOnPage10hSavesTheControlPageToo() {
    assertJudgedSound(
        fresh()
            .selectControl(true, false)
            .select(configurationPage(0), true, GOOD)
            .sense(0xCA, header(true) + controlPage(true))
            .powerCycle()
            .send(WRITE_FILEMARK, "7/27/02"));
  }

  @Test
  void aListMayHoldBothPages() {
    String both = controlPage(true) + configurationPage(0);

    assertThat(blamed(fresh().select(both, false, GOOD).send(WRITE_FILEMARK, GOOD)))
        .isEqualTo("TP-23");
  }

  @Test
  void theBitStandsBesideThoseThatAreRecorded() {
    assertJudgedSound(
        fresh()
            .selectControl(true, false)
            .select(configurationPage(PERSISTENT), false, "7/27/02")
            .select(configurationPage(PERSISTENT), false, GOOD)
            .send(WRITE_FILEMARK, "7/27/04")
            .send(WRITE_FILEMARK, "7/27/02")
            .selectControl(false, false)
            .sense(0x0A, header(true) + controlPage(false)));
  }

  @Test
  void aDriveMayLackTheBitOrThePage() {
    AuditReport report =
        fresh()
            .send("1a080a00ff00", "5/24/00")
            .select(controlPage(true), false, "5/26/00")
            .send(WRITE_FILEMARK, GOOD)
            .audit();

    assertThat(report.mismatches().kept()).isEmpty();
    assertThat(report.unjudged().total()).isEqualTo(2);
  }

  @Test
  void requestSenseMayLeaveAUnitAttentionButNotDropIt() {
    assertJudgedSound(
        fresh().event("reset").requestSense("0/00/00").send(TEST_UNIT_READY, "6/29/00"));
    assertJudgedSound(fresh().event("reset").requestSense("6/29/00").send(TEST_UNIT_READY, GOOD));
    assertThat(blamed(fresh().event("reset").requestSense("0/00/00").send(TEST_UNIT_READY, GOOD)))
        .isEqualTo("TP-21");
  }

  @Test
  void onlyAShortEraseMayLeaveTheData() {
    assertJudgedSound(erased(SHORT_ERASE).send(READ, FILEMARK));
    assertJudgedSound(erased(SHORT_ERASE).send(READ, END_OF_DATA));
    assertThat(rules(erased(LONG_ERASE).send(READ, FILEMARK))).contains("TP-2");
  }

  @Test
  void savedValuesFromADriveThatCannotSaveBreakTp17() {
    String page = header(false) + configurationPage(0).replaceFirst("90", "10");

    assertThat(blamed(fresh().sense(0x10, page).sense(0xD0, page))).isEqualTo("TP-17");
  }

  @Test
  void aLoadMustMountWhatWasHeld() {
    String page = header(false) + configurationPage(0);

    assertThat(blamed(fresh().sense(0x10, page).send(UNLOAD_AND_HOLD, GOOD).send(LOAD, "2/31/00")))
        .isEqualTo("TP-20");
  }

  @Test
  void anUnloadWithoutHoldMayEject() {
    assertJudgedSound(fresh().send(UNLOAD, GOOD).send(LOAD, GOOD));
    assertJudgedSound(
        fresh()
            .send(WRITE_FILEMARK, GOOD)
            .send(UNLOAD, GOOD)
            .send(LOAD, "2/3A/00")
            .insert(1)
            .send(READ, END_OF_DATA)
            .send(UNLOAD, GOOD)
            .insert(0)
            .send(READ, FILEMARK));
  }

  @Test
  void aDriveMayRefuseToHold() {
    AuditReport report =
        fresh().send(UNLOAD_AND_HOLD, "5/24/00").send(TEST_UNIT_READY, GOOD).audit();

    assertThat(report.mismatches().kept()).isEmpty();
    assertThat(report.unjudged().total()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "BUSY",
        "TASK SET FULL",
        "2/04/01",
        "2/04/07",
        "2/04/08",
        "2/04/09",
        "2/04/0A",
        "2/3E/00",
        "RESERVATION CONFLICT",
        "7/30/00",
        "7/30/05",
        "7/30/0C"
      })
  void aWriteThatWasNotCarriedOutIsNotJudgedAndChangesNothing(String status) {
    AuditReport report = fresh().send(WRITE_FILEMARK, status).send(READ, END_OF_DATA).audit();

    assertThat(report.mismatches().kept()).isEmpty();
    assertThat(report.unjudged().total()).isEqualTo(1);
    assertThat(rules(fresh().send(WRITE_FILEMARK, status).send(READ, FILEMARK))).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource({"7/74/01, encrypted", "3/14/03, when it is new"})
  void aCartridgeThatCannotBeReadIsNamed(String status, String reason) {
    AuditReport report = fresh().send(READ, status).send("110300000000", status).audit();

    assertThat(report.mismatches().kept()).isEmpty();
    assertThat(unjudged(report)).hasSize(2).allMatch(text -> text.contains(reason));
  }

  @Test
  void aRefusalWithoutACauseIsStillAFault() {
    assertThat(blamed(fresh().send(WRITE_FILEMARK, "7/27/00"))).isEqualTo("TP-2");
    assertThat(blamed(fresh().send(READ, "7/30/0C"))).isEqualTo("TP-3");
  }

  @Test
  void whatAHostSendsToRememberADriveUpsetsNothing() {
    DriveLog log =
        fresh()
            .selectControl(true, false)
            .receive("12018000ff00", "018000024142")
            .receive("8c00000000000000040000000100" + "0000", "00000000")
            .sense(0x4A, header(true) + controlPage(true))
            .send("100000000000", "7/27/02")
            .send("2b000000000000000000", GOOD)
            .send(READ, "0/00/00");

    assertThat(log.audit().mismatches().kept()).isEmpty();
    assertThat(blamed(log.send(WRITE_FILEMARK, GOOD))).isEqualTo("TP-23");
  }

  private static DriveLog erased(String erase) {
    return fresh().send(WRITE_FILEMARK, GOOD).send(REWIND, GOOD).send(erase, GOOD);
  }

  private static void assertJudgedSound(DriveLog log) {
    AuditReport report = log.audit();
    assertThat(report.mismatches().kept()).isEmpty();
    assertThat(report.unjudged().kept()).isEmpty();
  }

  /** Returns the rules of the only mismatch, which must be the log's last exchange. */
  private static List<String> rules(DriveLog log) {
    AuditReport report = log.audit();
    assertThat(report.mismatches().kept())
        .allMatch(mismatch -> mismatch.last().line() == report.lines());
    return report.mismatches().kept().stream()
        .flatMap(mismatch -> mismatch.last().judgement().rules().stream())
        .toList();
  }

  /** Returns the first of those rules, or "". */
  private static String blamed(DriveLog log) {
    return rules(log).stream().findFirst().orElse("");
  }

  private static List<String> unjudged(AuditReport report) {
    return report.unjudged().kept().stream().map(Remark::text).toList();
  }
}
