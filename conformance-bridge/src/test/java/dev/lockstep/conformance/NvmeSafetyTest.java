package dev.lockstep.conformance;

import static dev.lockstep.conformance.GentleSuiteTest.reason;
import static dev.lockstep.conformance.Wrapped.LUPC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.Profile;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is sent to a subsystem that is not disposable, from a record of every command. */
@Tag("thorough")
class NvmeSafetyTest {
  private static final List<String> LOOKS =
      List.of("admin 02", "admin 06", "admin 0A", "admin 82", "RPMB message 2", "RPMB message 7");

  /** A subsystem in use, which notes the kinds of command that it gets. */
  private static class InUse extends BenchSubsystem {
    final Set<String> sent = new TreeSet<>();

    InUse(Profile profile) {
      super(profile);
    }

    @Override
    public Completion admin(int port, AdminCommand c) {
      if (c.opcode() == 0x10) {
        sent.add("commit " + (c.cdw(10) >> 3 & 7));
      } else if (isSet(c) && (field(c.cdw(11), 0) == LUPC || field(c.cdw(11), 1) == LUPC)) {
        sent.add("LUPC");
      } else {
        sent.add(
            c.opcode() == 0x81 ? "RPMB message " + message(c) : "admin %02X".formatted(c.opcode()));
      }
      return inner.admin(port, c);
    }

    @Override
    public Optional<Completion> holdCommit(int port, AdminCommand commit) {
      sent.add("commit held");
      return inner.holdCommit(port, commit);
    }

    @Override
    public void event(int port, NvmeEvent event) {
      sent.add("event");
      super.event(port, event);
    }
  }

  private static Report assertConformsAndIsPutBack(InUse device, Conformance test) {
    List<Object> before = device.standing();
    Report report = test.run();
    assertThat(report.verdict()).as("%s", report).isEqualTo(Report.Verdict.CONFORMS);
    assertThat(report.commands()).isLessThanOrEqualTo(50_000);
    assertThat(device.standing()).isEqualTo(before);
    return report;
  }

  @ParameterizedTest
  @EnumSource(names = {"SHARED", "BOTH"})
  void byDefaultOnlyLocksAndResetsChangeIt(Profile profile) {
    InUse device = new InUse(profile);

    Report report = assertConformsAndIsPutBack(device, device.test());

    device.sent.removeAll(LOOKS);
    assertThat(device.sent).containsExactlyInAnyOrder("admin 09", "LUPC", "event");
    assertThat(report.untested()).contains("WP-15", "UP-3", "UP-4", "RP-1");
    assertThat(reason(report, "UP-4")).matches("it needs --allow (overwrite|irreversible)");
  }

  @Test
  void lockedUntilPowerCycleNeedsAWayToCycleThePower() {
    InUse device = new InUse(Profile.FEATURES);
    device.offered.remove(NvmeEvent.POWER_CYCLE);

    Report report = assertConformsAndIsPutBack(device, device.test(Risk.OVERWRITE));

    assertThat(device.sent).doesNotContain("LUPC");
    assertThat(reason(report, "WP-7"))
        .isEqualTo("it needs --allow irreversible, or a power-cycle event");
  }

  @ParameterizedTest
  @EnumSource(names = {"SHARED", "RPMB", "BOTH"})
  void overwritingPutsTheBootCodeBackAndSparesTheFirmware(Profile profile) {
    InUse device = new InUse(profile);

    Report report = assertConformsAndIsPutBack(device, device.test(Risk.OVERWRITE));

    assertThat(device.sent)
        .contains("commit 6", "commit 7", "commit held")
        .noneMatch(command -> command.matches("commit [0-3]|RPMB message [16]"));
    assertThat(report.untested()).doesNotContain("UP-3", "UP-7", "UP-9", "UP-12");
  }

  @ParameterizedTest
  @EnumSource(Suite.class)
  void itIsTestedAndLeftLockedUntilPowerCycle(Suite suite) {
    for (boolean canCycle : List.of(true, false)) {
      InUse device = new InUse(Profile.FEATURES);
      device.setState(1, LUPC);
      device.offered.removeIf(event -> event == NvmeEvent.POWER_CYCLE && !canCycle);
      List<Object> before = device.standing();

      Report report = device.test().withSuite(suite).run();

      assertThat(report.verdict()).as("%s", report).isEqualTo(Report.Verdict.CONFORMS);
      assertThat(report.untested()).doesNotContain("WP-7", "WP-8");
      assertThat(device.standing()).isEqualTo(before);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RPMB", "BOTH"})
  void whatIsIrreversibleComesLastAndIsOwnedUpTo(Profile profile) {
    InUse device = new InUse(profile);
    List<Integer> before = device.contents();

    Report report = device.test(Risk.values()).run();

    assertThat(report.verdict()).as("%s", report).isEqualTo(Report.Verdict.CONFORMS);
    assertThat(report.commands()).isLessThanOrEqualTo(50_000);
    assertThat(report.untested())
        .doesNotContain("RP-1", "RP-5", "RP-8", "UP-3", profile == Profile.BOTH ? "WP-7" : "RP-7");
    assertThat(report.notes())
        .anyMatch(note -> note.matches("Not put back: the RPMB key is now \\p{XDigit}{64}\\."));
    assertThat(device.contents()).isEqualTo(before);
    assertThat(device.sent).noneMatch(command -> command.matches("commit [0-3]"));

    // Another seed has other keys, so this device's key is now somebody else's.
    device.sent.clear();
    report = assertConformsAndIsPutBack(device, device.test(Risk.values()).withSeed(1));
    assertThat(device.sent).noneMatch(command -> command.matches("RPMB message [16]"));
    assertThat(reason(report, "RP-1")).isEqualTo("the device's RPMB key is not known");
  }

  @Test
  void aFaultIsFoundAndShrunkWithinTheSameLimits() {
    InUse device =
        new InUse(Profile.FEATURES) {
          @Override
          public void event(int port, NvmeEvent event) {
            super.event(port, event == NvmeEvent.SUBSYSTEM_RESET ? NvmeEvent.POWER_CYCLE : event);
          }
        };
    List<Object> before = device.standing();

    Report report = device.test().run();

    assertThat(report.mismatches())
        .singleElement()
        .satisfies(m -> assertThat(m.trace()).hasSize(3));
    assertThat(report.mismatches().get(0).rules()).containsExactly("WP-8");
    assertThat(device.sent).noneMatch(command -> command.matches("commit.*|admin 11"));
    assertThat(device.standing()).isEqualTo(before);
  }

  @Test
  void aDryRunOnlyLooks() {
    InUse device = new InUse(Profile.BOTH);

    Report report = device.test(Risk.OVERWRITE).dryRun();

    assertThat(device.sent).isSubsetOf(LOOKS);
    assertThat(report.isDryRun()).isTrue();
    assertThat(report.verdict()).isEqualTo(Report.Verdict.INCOMPLETE);
    assertThat(report.notes())
        .anyMatch(note -> note.startsWith("Would send") && note.contains("Firmware Commit"))
        .contains("Would not send RPMB key programming: it needs --allow irreversible.");
  }
}
