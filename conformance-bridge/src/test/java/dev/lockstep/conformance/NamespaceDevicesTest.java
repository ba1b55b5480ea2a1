package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.independent.IndependentNamespaces;
import dev.lockstep.conformance.internal.adapter.Finding;
import dev.lockstep.conformance.internal.audit.Audits;
import dev.lockstep.conformance.internal.namespace.NamespaceFamily;
import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.namespace.NamespaceProfile;
import dev.lockstep.nvme.namespace.ReferenceNamespaces;
import dev.lockstep.nvme.reference.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The namespace family on disposable devices: the test, its jqwik properties, and the audit of its
 * recording.
 */
@Tag("thorough")
class NamespaceDevicesTest {
  /**
   * A log does not show whether something else protects a namespace or makes the media read-only,
   * nor which namespaces a broadcast reaches. No broadcast Flush is judged.
   */
  private static final Set<String> BEYOND_A_LOG =
      Set.of(
          "ATTRIBUTE_OUTLIVES_POWER_CYCLE",
          "READ_ONLY_WARNING_WHEN_ALL_PROTECTED",
          "media-warning",
          "BROADCAST_FLUSH_REFUSED",
          "delete-checks-locks-only");

  private static Conformance test(Supplier<? extends NvmeDevice> device) {
    return Conformance.namespace(device).withChecker(Bundled.CHECKER).withMismatchLimit(1);
  }

  static Set<String> sound() {
    return IndependentNamespaces.sound().keySet();
  }

  static Set<String> faulty() {
    return IndependentNamespaces.faulty().keySet();
  }

  @ParameterizedTest
  @MethodSource("sound")
  void aSoundDevicePassesAndSoDoesItsRecording(String name) {
    Supplier<NvmeDevice> device = IndependentNamespaces.sound().get(name);
    assertThat(test(device).run().verdict()).isEqualTo(Report.Verdict.CONFORMS);

    AuditReport audit =
        Audits.of(
            Audits.recordNvme(
                device.get(), recorded -> test(() -> recorded).withStepLimit(1200).run()));
    assertThat(audit.mismatches().kept()).isEmpty();
    assertThat(audit.verdict()).isEqualTo(AuditReport.Verdict.CONFORMS);
    assertThat(audit.untested())
        .doesNotContain("NS-1", "NS-11", "NS-13")
        .noneMatch(id -> id.startsWith("WP"));
  }

  @ParameterizedTest
  @MethodSource("faulty")
  void aFaultyDeviceFailsAndSoDoesTheRecordingOfItsTrace(String name, @TempDir Path folder)
      throws IOException {
    Supplier<NvmeDevice> device = IndependentNamespaces.faulty().get(name);
    Report report = test(device).run();
    assertThat(report.verdict()).isEqualTo(Report.Verdict.MISMATCH);

    SavedTrace trace =
        SavedTrace.read(
            Files.writeString(folder.resolve("trace"), report.mismatches().get(0).toItf()));
    AuditReport audit =
        Audits.of(
            Audits.recordNvme(
                device.get(),
                recorded ->
                    assertThat(test(() -> recorded).replay(trace).verdict())
                        .isEqualTo(Report.Verdict.MISMATCH)));
    assertThat(audit.mismatches().kept().isEmpty())
        .as("%s", report)
        .isEqualTo(BEYOND_A_LOG.contains(name));
  }

  @ParameterizedTest
  @CsvSource({
    "earlier-state-returns, NS-10",
    "HIGHER_STATE_PASSES_LOCK, NS-3",
    "fua-unguarded, NS-11",
    "cache-not-committed, NS-23",
    "CONTROL_COPIED_BEFORE_COUNTER_CHECK, NS-21"
  })
  void theBrokenRuleIsNamed(String name, String rule) {
    assertThat(test(IndependentNamespaces.faulty().get(name)).run().mismatches().get(0).rules())
        .contains(rule)
        .doesNotContain("NS-15");
  }

  @Property(tries = 200, seed = "84")
  void theReferenceTakesAnyWalk(@ForAll("walks") Trace walk) {
    assertThat(walk.run()).isEmpty();
  }

  @Provide
  Arbitrary<Trace> walks() {
    return Trace.arbitrary(test(() -> ReferenceNamespaces.of(NamespaceProfile.SHARED)));
  }

  @Test
  void theWalksOfAPropertyFindAFault() {
    var walks =
        Trace.arbitrary(test(IndependentNamespaces.faulty().get("gate-open-after-boot")))
            .generator(1000);

    assertThat(
            walks.stream(new Random(84))
                .limit(200)
                .flatMap(walk -> walk.value().run().stream())
                .findFirst())
        .isPresent();
  }

  @Test
  void theReferenceActsOutTheFinding() {
    Finding finding = new NamespaceFamily().findings().get(0);

    assertThat(finding.isReproduced(Bundled.results(finding.model()).get(0))).isTrue();
  }

  @Test
  void aRecordingOfBothFamiliesIsJudgedByBoth() {
    NvmeDevice namespaces = ReferenceNamespaces.of(NamespaceProfile.BASIC);
    NvmeDevice both =
        new Wrapped(Profile.FEATURES) {
          @Override
          public boolean hasIo() {
            return true;
          }

          @Override
          public Completion io(int port, AdminCommand command) {
            return Completion.of(0);
          }

          @Override
          public Completion admin(int port, AdminCommand command) {
            return (command.cdw(10) == 0x84 ? namespaces : inner).admin(port, command);
          }
        };
    AuditReport audit =
        Audits.of(
            Audits.recordNvme(
                both,
                device -> {
                  device.admin(0, AdminCommand.of(0x09).withCdw(10, 0x85).withCdw(11, 1));
                  device.admin(
                      0, AdminCommand.of(0x09).withNsid(1).withCdw(10, 0x84).withCdw(11, 1));
                  device.event(0, NvmeEvent.CONTROLLER_RESET);
                  device.admin(0, AdminCommand.of(0x0A).withCdw(10, 0x85));
                  device.io(0, AdminCommand.of(0x08).withNsid(1));
                }));

    assertThat(audit.mismatches().kept())
        .singleElement()
        .satisfies(one -> assertThat(one.last().judgement().rules()).contains("NS-11"));
    assertThat(audit.untested()).doesNotContain("WP-4", "WP-8", "NS-9");
  }
}
