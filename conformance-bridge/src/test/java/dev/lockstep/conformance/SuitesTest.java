package dev.lockstep.conformance;

import static dev.lockstep.conformance.Wrapped.isCommit;
import static dev.lockstep.conformance.Wrapped.isSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.OpenOutcome;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeEvent;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.opentest4j.TestAbortedException;

/** What the suites cover, how they are limited and divided, and what they report. */
@Tag("thorough")
class SuitesTest {

  /** Loses its locks at a subsystem reset, saves nothing quietly, and takes commit action 5. */
  private static class ThreeFaults extends Wrapped {
    ThreeFaults() {
      super(Profile.FEATURES);
    }

    @Override
    public Completion admin(int port, AdminCommand c) {
      Completion right = inner.admin(port, c);
      return right.status() == 0x10D || isCommit(c, 5) ? Completion.of(0) : right;
    }

    @Override
    public void event(int port, NvmeEvent event) {
      inner.event(port, event == NvmeEvent.SUBSYSTEM_RESET ? NvmeEvent.POWER_CYCLE : event);
    }
  }

  private static Conformance reference(Profile profile, OpenOutcome... outcomes) {
    return Conformance.nvme(ReferenceSubsystem.builder(profile).taking(outcomes)::build)
        .withChecker(Bundled.CHECKER);
  }

  @Test
  void theQuickSuiteTestsEveryRuleWithinItsCommands() {
    List<Report> reports =
        List.of(Profile.MULTI_DOMAIN, Profile.RPMB, Profile.BOTH).stream()
            .map(p -> reference(p).run())
            .toList();
    Report tape = Conformance.tape(ReferenceDrive::create).withChecker(Bundled.CHECKER).run();

    Set<String> untested = new HashSet<>(reports.get(0).untested());
    reports.forEach(report -> untested.retainAll(report.untested()));
    assertThat(untested).isEmpty();
    assertThat(tape.untested()).isEmpty();
    assertThat(List.of(reports.get(0), reports.get(1), reports.get(2), tape))
        .allMatch(
            report -> report.verdict() == Report.Verdict.CONFORMS && report.commands() <= 50_000);
  }

  @Test
  void theQuickSuiteMeetsEachLockWithEachResetAndWritesOnEachPort() {
    Set<String> seen = new HashSet<>();
    Conformance.nvme(
            () ->
                new Wrapped(Profile.SHARED) {
                  @Override
                  public Completion admin(int port, AdminCommand c) {
                    if (isCommit(c, 6)) {
                      seen.add(
                          "write BP" + bp(c) + " in state " + state(bp(c)) + " on port " + port);
                    }
                    return inner.admin(port, c);
                  }

                  @Override
                  public void event(int port, NvmeEvent event) {
                    inner.event(port, event);
                    if (event == NvmeEvent.CONTROLLER_RESET || event == NvmeEvent.SUBSYSTEM_RESET) {
                      for (int bp = 0; bp < 2 && state(bp) != 0; bp++) {
                        seen.add(
                            event
                                + " of port "
                                + port
                                + " with BP"
                                + bp
                                + " in state "
                                + state(bp));
                      }
                    }
                  }

                  @Override
                  public Set<NvmeEvent> events() {
                    return Set.of(
                        NvmeEvent.FACTORY_RESET,
                        NvmeEvent.CONTROLLER_RESET,
                        NvmeEvent.SUBSYSTEM_RESET);
                  }
                })
        .withChecker(Bundled.CHECKER)
        .run();

    assertThat(seen).filteredOn(text -> text.startsWith("write")).hasSize(2 * 3 * 2);
    assertThat(seen).filteredOn(text -> text.contains("RESET")).hasSize(3 * 2 * 3);
  }

  @ParameterizedTest
  @EnumSource(Suite.class)
  void eachFaultIsReportedOnceAndTheRestIsStillTested(Suite suite) {
    Report report =
        Conformance.nvme(ThreeFaults::new).withSuite(suite).withChecker(Bundled.CHECKER).run();

    assertThat(report.mismatches().stream().map(mismatch -> mismatch.rules().get(0)))
        .as("%s", report)
        .containsExactlyInAnyOrder("WP-8", "WP-12", "UP-10");
    assertThat(report.mismatches()).allMatch(mismatch -> mismatch.trace().size() <= 3);
    assertThat(report.untested()).doesNotContain("WP-7", "UP-7", "UP-9");
    assertThat(suite == Suite.FULL || report.commands() <= 50_000).isTrue();
  }

  @Test
  void theOutcomeAtEachOpenPointIsReported() {
    assertThat(reference(Profile.FEATURES).run().toString())
        .contains("OPEN-2      succeeds\n", "OPEN-3      nothing changes\n", "OPEN-7      kept\n");
    assertThat(reference(Profile.FEATURES, OpenOutcome.values()).run().toString())
        .contains(
            "OPEN-2      gets 1/0E\n",
            "OPEN-3      the other field takes effect\n",
            "OPEN-7      dropped\n");
  }

  @Test
  void shardsTogetherCoverWhatTheWholeDoes() {
    Conformance test =
        Conformance.tape(ReferenceDrive.builder().bits(Set.of()).canSave(false)::build)
            .withSuite(Suite.FULL)
            .withChecker(Bundled.CHECKER);
    Report whole = test.run();
    List<Report> shards = IntStream.of(1, 2, 3).mapToObj(i -> test.withShard(i, 3).run()).toList();

    assertThat(shards)
        .allMatch(
            shard -> shard.verdict() == Report.Verdict.CONFORMS && shard.steps() < whole.steps());
    assertThat(shards.stream().mapToLong(Report::pairsCovered).sum())
        .isEqualTo(whole.pairsCovered());
    assertThatIllegalArgumentException().isThrownBy(() -> test.withShard(0, 3));
  }

  @Test
  void theFullSuiteEndsWithAllThatTheQuickOneSends() {
    List<Integer> sent = new ArrayList<>();
    Conformance test =
        Conformance.tape(
                () ->
                    new WrappedDrive(
                        ReferenceDrive.builder().bits(Set.of()).canSave(false).build()) {
                      @Override
                      public ScsiResponse execute(int initiator, ScsiCommand command) {
                        sent.add(Objects.hash(initiator, Arrays.hashCode(command.cdb())));
                        return inner.execute(initiator, command);
                      }

                      @Override
                      public void event(TapeEvent event) {
                        sent.add(event.ordinal());
                        inner.event(event);
                      }
                    })
            .withChecker(Bundled.CHECKER)
            .withSeed(3);
    test.run();
    List<Integer> quick = List.copyOf(sent);

    Report full = test.withSuite(Suite.FULL).run();
    List<Integer> end = List.copyOf(sent.subList(sent.size() - quick.size(), sent.size()));

    assertThat(quick).hasSizeGreaterThan(30_000);
    assertThat(end.equals(quick)).isTrue();
    assertThat(sent.get(sent.size() - quick.size() - 1))
        .as("what comes before the device is identified again")
        .isEqualTo(TapeEvent.FACTORY_RESET.ordinal());
    assertThat(full.pairsCovered()).isEqualTo(full.pairsReachable());
    assertThat(test.withSuite(Suite.FULL).withStepLimit(full.steps() - 20_000).run().verdict())
        .as("a budget that ends once every pair is covered")
        .isEqualTo(Report.Verdict.CONFORMS);
  }

  @Test
  void quickShardsTogetherFindEveryFault() {
    Conformance test = Conformance.nvme(ThreeFaults::new).withChecker(Bundled.CHECKER);

    assertThat(
            IntStream.of(1, 2, 3)
                .boxed()
                .flatMap(i -> test.withShard(i, 3).run().mismatches().stream())
                .map(m -> m.rules().get(0)))
        .contains("WP-8", "WP-12", "UP-10");
  }

  @Test
  void aLimitThatCutsTheSuiteShortIsNoPass() {
    Conformance test = reference(Profile.FEATURES);

    Report cut = test.withStepLimit(100).run();
    assertThat(cut.verdict()).isEqualTo(Report.Verdict.INCOMPLETE);
    assertThat(cut.steps()).isEqualTo(100);
    assertThat(cut.problem().get()).startsWith("The budget ran out");
    assertThat(cut.rules()).noneMatch(rule -> rule.status() == RuleResult.Status.PASSED);
    assertThat(test.withTimeLimit(Duration.ofNanos(1)).run().verdict())
        .isEqualTo(Report.Verdict.INCOMPLETE);
    assertThat(test.withStepLimit(3000).run().verdict()).isEqualTo(Report.Verdict.CONFORMS);
  }

  @Test
  void aSoakSpendsItsCommandsOnTopOfTheSuite() {
    Conformance test = reference(Profile.FEATURES);

    long without = test.run().commands();
    Report soaked = test.withSoak(20_000).run();

    assertThat(soaked.verdict()).isEqualTo(Report.Verdict.CONFORMS);
    assertThat(soaked.commands() - without).isBetween(19_900L, 20_100L);
    assertThat(test.withSoak(Long.MAX_VALUE).withStepLimit(3000).run().steps()).isEqualTo(3000);
    assertThatIllegalArgumentException().isThrownBy(() -> test.withSoak(-1));
  }

  @Test
  void junitGetsATestForEachRule() {
    Map<String, Throwable> ends = new HashMap<>();
    Conformance.nvme(
            Faulty.commands(
                Profile.FEATURES, (d, c) -> isSet(c) && c.cdw(10) < 0, (d, c) -> Completion.of(0)))
        .withChecker(Bundled.CHECKER)
        .tests()
        .forEach(
            node ->
                ends.put(
                    node.getDisplayName().split(" ")[0],
                    catchThrowable(((DynamicTest) node).getExecutable()::execute)));

    assertThat(ends).containsEntry("WP-8", null);
    assertThat(ends.get("WP-12"))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("MISMATCH  WP-12");
    assertThat(ends.get("RP-1"))
        .isInstanceOf(TestAbortedException.class)
        .hasMessageContaining("profile features");
    assertThat(ends.get("The")).isInstanceOf(AssertionError.class);
  }
}
