package dev.lockstep.conformance.internal.audit;

import dev.lockstep.conformance.tools.results.AuditReport;
import java.util.Map;

/** A recording of a tape drive whose answers are written out by the test. */
final class DriveLog {
  static final String GOOD = "GOOD";
  static final String TEST_UNIT_READY = "000000000000";
  static final String REWIND = "010000000000";
  static final String READ = "080002000000";
  static final String WRITE_FILEMARK = "100000000100";
  static final String SHORT_ERASE = "190000000000";
  static final String LONG_ERASE = "190100000000";
  static final String LOAD = "1b0000000100";
  static final String UNLOAD = "1b0000000000";
  static final String UNLOAD_AND_HOLD = "1b0000000800";

  private static final Map<String, Integer> STATUSES =
      Map.of(GOOD, 0, "BUSY", 0x08, "RESERVATION CONFLICT", 0x18, "TASK SET FULL", 0x28);

  private final StringBuilder text = new StringBuilder();

  private DriveLog() {}

  /** Begins with a drive in any state. */
  static DriveLog unknown() {
    return new DriveLog();
  }

  /** Begins with a new drive, and a blank cartridge in it. */
  static DriveLog fresh() {
    return new DriveLog().event("factory-reset").insert(0).send(TEST_UNIT_READY, GOOD);
  }

  /** Returns a mode parameter header. */
  static String header(boolean wp) {
    return wp ? "00009000" : "00001000";
  }

  static String controlPage(boolean swp) {
    return "0a0a0001" + (swp ? "08" : "00") + "000000ffff0000";
  }

  /** Returns a page 10h that can be saved, with SWP clear and these bits in its last byte. */
  static String configurationPage(int bits) {
    return "900e00000000012c40001000000001%02x".formatted(bits);
  }

  DriveLog event(String name) {
    return exchange("{\"op\":\"event\",\"name\":\"" + name + "\"}", "{}");
  }

  DriveLog insert(int volume) {
    return exchange(
        "{\"op\":\"event\",\"name\":\"insert\",\"volume\":" + volume + ",\"tab\":false}", "{}");
  }

  /** Cycles the power, and takes the Unit Attention. */
  DriveLog powerCycle() {
    return event("power-cycle").send(TEST_UNIT_READY, "6/29/00");
  }

  /** Adds a command that moves no data. The status is a name, or key/ASC/ASCQ. */
  DriveLog send(String cdb, String status) {
    return exchange("{\"op\":\"scsi\",\"cdb\":\"" + cdb + "\"}", answer(status));
  }

  DriveLog receive(String cdb, String data) {
    return exchange(
        "{\"op\":\"scsi\",\"cdb\":\"" + cdb + "\",\"length\":255}",
        "{\"status\":0,\"data\":\"" + data + "\"}");
  }

  /** Adds a MODE SENSE, whose page control and page code are one byte. */
  DriveLog sense(int page, String data) {
    return receive("1a08%02x00ff00".formatted(page), data);
  }

  DriveLog select(String pages, boolean save, String status) {
    String list = header(false) + pages;
    String cdb = "15%s0000%02x00".formatted(save ? "11" : "10", list.length() / 2);
    return exchange(
        "{\"op\":\"scsi\",\"cdb\":\"" + cdb + "\",\"data\":\"" + list + "\"}", answer(status));
  }

  DriveLog selectControl(boolean swp, boolean save) {
    return select(controlPage(swp), save, GOOD);
  }

  DriveLog requestSense(String code) {
    return receive("030000001200", sense(code));
  }

  AuditReport audit() {
    return Audits.of(text.toString());
  }

  private DriveLog exchange(String request, String answer) {
    text.append("> ").append(request).append("\n< ").append(answer).append('\n');
    return this;
  }

  private static String answer(String status) {
    return STATUSES.containsKey(status)
        ? "{\"status\":" + STATUSES.get(status) + "}"
        : "{\"status\":2,\"sense\":\"" + sense(status) + "\"}";
  }

  private static String sense(String code) {
    String[] parts = code.split("/", -1);
    return "70000" + parts[0] + "000000000a00000000" + parts[1] + parts[2] + "00000000";
  }
}
