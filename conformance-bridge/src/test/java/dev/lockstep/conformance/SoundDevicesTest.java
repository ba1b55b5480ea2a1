package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.nvme.adapter.NvmeAdapter;
import dev.lockstep.conformance.internal.strategy.Replay;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.OpenOutcome;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Devices that differ from the reference in ways that the standard allows. */
@Tag("thorough")
class SoundDevicesTest {

  private static Report assertConforms(Supplier<? extends NvmeDevice> devices) {
    Report report = Conformance.nvme(devices).withChecker(Bundled.CHECKER).run();
    assertThat(report.verdict()).as("%s", report).isEqualTo(Report.Verdict.CONFORMS);
    return report;
  }

  private static void assertPasses(String concern, Supplier<? extends NvmeDevice> devices) {
    NvmeAdapter binding = new NvmeAdapter(devices, 1, Permits.ALL);
    Replay replay = Bundled.replay("nvme/" + concern + "-" + binding.profile(), binding);
    assertThat(replay.tour().or(replay::checkHiddenState)).isEmpty();
    assertThat(replay.coverage().covered()).isPositive().isEqualTo(replay.coverage().reachable());
  }

  @ParameterizedTest
  @CsvSource({
    "REPORT_FORBIDDEN_CHANGE_FIRST, BOTH, protection",
    "REPORT_FORBIDDEN_CHANGE_FIRST, BOTH, authentication",
    "REFUSE_REPEATED_LOCK_UNTIL_POWER_CYCLE, FEATURES, protection",
    "APPLY_ACCEPTABLE_FIELD, MULTI_DOMAIN, protection",
    "REFUSE_RESERVED_BITS, FEATURES, protection",
    "REPORT_LOCKED_DEFAULT_UNDER_RPMB, BOTH, protection",
    "COMMIT_PARTIAL_IMAGE, FEATURES, download",
    "COMMIT_PARTIAL_IMAGE_WITH_JUNK, FEATURES, download",
    "DROP_IMAGE_AT_COMMIT, FEATURES, download",
    "REFUSE_ACTIVATING_LOCKED_PARTITION, FEATURES, commit",
    "JOIN_SPREAD_SEQUENCE, SHARED, sharing",
    "TREAT_SPREAD_SEQUENCE_AS_PARTIAL, SHARED, sharing",
    "ACCEPT_PIECES_IN_ANY_ORDER, FEATURES, download",
    "ACCEPT_STALE_COUNTER, RPMB, authentication"
  })
  void eachOtherOutcomePasses(OpenOutcome outcome, Profile profile, String concern) {
    assertPasses(concern, ReferenceSubsystem.builder(profile).taking(outcome)::build);
  }

  @ParameterizedTest
  @EnumSource(names = {"SHARED", "BOTH"})
  void allOtherOutcomesPassTogether(Profile profile) {
    assertConforms(ReferenceSubsystem.builder(profile).taking(OpenOutcome.values())::build);
  }

  @ParameterizedTest
  @CsvSource({"131072, 255, 0", "131072, 0, 2", "393216, 8, 4"})
  void sizesAndTransferLimitsAreRespected(int size, int fwug, int mdts) {
    assertPasses(
        "download",
        ReferenceSubsystem.builder(Profile.FEATURES).partitionSize(size).fwug(fwug).mdts(mdts)
            ::build);
  }

  @Test
  void aDeviceThatTearsAtRandomIsCoveredAllTheSame() {
    SplittableRandom seeds = new SplittableRandom(1);
    assertPasses(
        "interrupt",
        () -> ReferenceSubsystem.builder(Profile.FEATURES).seed(seeds.nextLong()).build());
  }

  @Test
  void theLogPageIsOptional() {
    assertPasses(
        "commit",
        Faulty.commands(
            Profile.FEATURES, (d, c) -> c.opcode() == 0x02, (d, c) -> Completion.of(0x109)));
  }

  @Test
  void whatADeviceCannotDoIsReportedAsUntested() {
    Report report =
        assertConforms(
            () ->
                new NvmeDevice() {
                  private final NvmeDevice inner = ReferenceSubsystem.of(Profile.FEATURES);

                  @Override
                  public Completion admin(int port, AdminCommand command) {
                    return inner.admin(port, command);
                  }

                  @Override
                  public Set<NvmeEvent> events() {
                    return Set.of(NvmeEvent.FACTORY_RESET);
                  }

                  @Override
                  public void event(int port, NvmeEvent event) {
                    inner.event(port, event);
                  }
                });

    assertThat(report.untested())
        .contains("WP-1", "WP-8", "UP-1", "UP-7", "UP-8", "UP-12")
        .doesNotContain("WP-7", "WP-15", "UP-3", "UP-11");
  }

  @Test
  void rulesAboutContentsAreUntestedIfNothingCanBeRead() {
    Report report =
        assertConforms(
            () ->
                new Wrapped(Profile.FEATURES) {
                  @Override
                  public Completion admin(int port, AdminCommand c) {
                    return c.opcode() == 0x02 ? Completion.of(0x109) : inner.admin(port, c);
                  }

                  @Override
                  public boolean hasRegisters() {
                    return false;
                  }

                  @Override
                  public Set<NvmeEvent> events() {
                    return Set.of(NvmeEvent.FACTORY_RESET, NvmeEvent.POWER_CYCLE);
                  }
                });

    assertThat(report.untested()).contains("WP-14", "WP-15", "UP-12").doesNotContain("WP-1");
  }
}
