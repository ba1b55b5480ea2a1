package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.independent.Independent;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.nvme.adapter.NvmeAdapter;
import dev.lockstep.conformance.internal.strategy.Replay;
import dev.lockstep.conformance.internal.tape.adapter.TapeAdapter;
import dev.lockstep.conformance.tools.parallel.Cores;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The suites against devices that were written without sight of the specifications. */
@Tag("thorough")
class IndependentDevicesTest {

  private record Case(String name, List<String> rules, Conformance test) {}

  private static void assertConforms(Conformance test, String choices) {
    Report report = test.withChecker(Bundled.CHECKER).run();
    assertThat(report.verdict()).as("%s%n%s", choices, report).isEqualTo(Report.Verdict.CONFORMS);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3, 4, 14, 21})
  void aSoundSubsystemPasses(long seed) {
    assertConforms(
        Conformance.nvme(() -> Independent.soundNvme(seed)).withSeed(seed),
        Independent.describeNvme(seed));
  }

  @ParameterizedTest
  @ValueSource(longs = {5, 12})
  void aSoundDrivePasses(long seed) {
    assertConforms(
        Conformance.tape(() -> Independent.soundTape(seed)).withSeed(seed),
        Independent.describeTape(seed));
  }

  @ParameterizedTest
  @CsvSource({
    "LIST_WITHOUT_PAGE_CLEARS_ASSOC, TP-18",
    "INSERTION_WIPES_ATTENTION_OF_RESET, TP-21",
    "SWP_RESTORED_AT_POWER_ON_SHOWN_BUT_NOT_ENFORCED, TP-2"
  })
  void theQuickSuiteVariesItsStatesProbesAndRoutes(String fault, String rule) {
    List<Mismatch> found =
        LongStream.range(0, 3)
            .mapToObj(seed -> named(fault).withSeed(seed).withMismatchLimit(1).run())
            .flatMap(report -> report.mismatches().stream())
            .toList();

    // What varies is drawn by lot, so one seed in three may miss.
    assertThat(found).hasSizeGreaterThan(1).allMatch(mismatch -> mismatch.rules().contains(rule));
  }

  @Test
  void aProbeStraightAfterAStepMayBeOfAnotherLength() {
    assertThat(firstMismatch("HEADER_STALE_STRAIGHT_AFTER_CLEARING", 3).rules()).contains("TP-15");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LOAD_AFTER_CLEARING_PERST_RAISES_ATTENTION", // one answer, to several commands
        "SENSE_10_NEEDS_A_VOLUME", // an answer that its command never gets
        "UNCHANGED_PERM_NEEDS_BOP", // one answer after the same steps, against several rules
        "REFUSED_KEY_CLEARS_THE_COUNTER", // a wrong state, with several symptoms
        "COMMIT_WRITES_EVERY_UNLOCKED_BP" // also at an open point
      })
  void oneFaultIsReportedOnce(String fault) {
    Report report = named(fault).run();

    assertThat(report.mismatches()).as("%s", report).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"CLEARING_PERST_CLEARS_SWP", "PERST_SET_AGAIN_NOT_RECORDED"})
  void aNeedlessStepGoesEvenIfLaterPagesRepeatItsBit(String fault) {
    assertThat(firstMismatch(fault, 2).trace())
        .extracting(step -> step.request().toString())
        .noneMatch(request -> request.contains("AssocWP") || request.contains("PermWP"));
  }

  @ParameterizedTest
  @CsvSource({
    "READ_DURING_COMMIT_SEES_ERASED_FLASH, UP-7 UP-8, 0",
    "TAB_STICKS_AFTER_SWAP, TP-7 TP-15, 0",
    "SWP_CLEARED_BY_SWAP, TP-7 TP-14, 0"
  })
  void aProbeSharesTheBlameIfItsRuleIsNewAndCoversTheError(String fault, String rules, long seed) {
    assertThat(firstMismatch(fault, seed).rules()).containsExactly(rules.split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "DISABLING_THE_LAST_CONTROLLER_LOCKS_BP0, WP-8, 0",
    "PAGE_CUT_AFTER_SWP_STILL_CLEARS_IT, TP-18, 0"
  })
  void bothControllersAreDisabledAndABadListContradictsSwp(String fault, String rule, long seed) {
    assertThat(firstMismatch(fault, seed).rules()).startsWith(rule);
  }

  @ParameterizedTest
  @CsvSource({
    "IMAGE_SEEN_BY_ACTIVATION_SURVIVES_DISABLING, nvme/interrupt-rpmb, UP-9", // carried over
    "INSERTION_WIPES_ATTENTION_OF_RESET, tape/attention-all-bits, TP-21", // one of two equal routes
    "SETTING_SWP_REPLAYS_REFUSED_PERST, tape/medium-all-bits, TP-4", // one order of the requests
    "RESET_COUNTS_AS_REWIND, tape/medium-all-bits, TP-19 TP-8", // no reading back in between
    "ACTIVATION_STRAIGHT_AFTER_WRITE_LOST, nvme/commit-shared, UP-5" // no probe between two steps
  })
  void theTourFindsFaultsThatNeedAHistory(String fault, String model, String rules) {
    SystemUnderTest subject =
        model.startsWith("nvme")
            ? new NvmeAdapter(device(Independent.allFaultyNvme(), fault), 0, Permits.ALL)
            : new TapeAdapter(device(Independent.allFaultyTape(), fault), 0, Permits.ALL);
    Replay replay = Bundled.replay(model, subject);

    assertThat(replay.tour().or(replay::checkHiddenState).orElseThrow().rules())
        .startsWith(rules.split(" "));
  }

  @Test
  @Tag("power")
  void noSoundDeviceRaisesAnAlarm() {
    LongStream.range(0, 100).forEach(this::aSoundSubsystemPasses);
    LongStream.range(0, 30).forEach(this::aSoundDrivePasses);
  }

  /** The full suite ends with the quick one, so it is run only on what that misses. */
  @ParameterizedTest
  @CsvSource({"0, 20", "1, 1", "2, 1"})
  @Tag("power")
  void faultyDevicesAreCaught(long seed, int mismatchLimit) {
    List<Case> cases =
        faultyDevices().stream()
            .map(
                c ->
                    new Case(
                        c.name(),
                        c.rules(),
                        c.test().withSeed(seed).withMismatchLimit(mismatchLimit)))
            .toList();

    List<Case> missedByQuick = missed(cases, Suite.QUICK);
    List<Case> missedByFull = missed(missedByQuick, Suite.FULL);

    // The quick suite's misses are those of docs/measurements.md, which must not grow.
    assertThat(missedByQuick).hasSizeLessThanOrEqualTo(27);
    assertThat(missedByFull).extracting(Case::name).isEmpty();
  }

  private static Conformance named(String fault) {
    return faultyDevices().stream().filter(c -> c.name().equals(fault)).findAny().get().test();
  }

  private static <D> Supplier<D> device(List<Independent.Faulty<D>> all, String fault) {
    return all.stream().filter(each -> each.name().equals(fault)).findAny().get().device();
  }

  private static Mismatch firstMismatch(String fault) {
    return firstMismatch(fault, 0);
  }

  private static Mismatch firstMismatch(String fault, long seed) {
    List<Mismatch> found = named(fault).withSeed(seed).withMismatchLimit(1).run().mismatches();
    assertThat(found).hasSize(1);
    return found.get(0);
  }

  private static List<Case> faultyDevices() {
    List<Case> cases = new ArrayList<>();
    Independent.allFaultyNvme().forEach(faulty -> cases.add(of(faulty, Conformance::nvme)));
    Independent.allFaultyTape().forEach(faulty -> cases.add(of(faulty, Conformance::tape)));
    return cases;
  }

  private static <D> Case of(
      Independent.Faulty<D> faulty, Function<Supplier<D>, Conformance> test) {
    return new Case(
        faulty.name(), faulty.rules(), test.apply(faulty.device()).withChecker(Bundled.CHECKER));
  }

  private static List<Case> missed(List<Case> cases, Suite suite) {
    List<Case> missed = new ArrayList<>();
    int named = 0;
    List<String> repeated = new ArrayList<>();
    List<Report> reports = Cores.map(cases, each -> each.test().withSuite(suite).run());
    for (int i = 0; i < cases.size(); i++) {
      Case each = cases.get(i);
      List<Mismatch> found = reports.get(i).mismatches();
      if (found.size() > 1) {
        repeated.add(each.name());
      }
      if (found.isEmpty()) {
        missed.add(each);
      } else if (!Collections.disjoint(found.get(0).rules(), each.rules())) {
        named++;
      }
    }
    System.out.printf(
        "%s caught %d of %d, named the expected rule for %d, and reported %s more"
            + " than once. Missed: %s%n",
        suite,
        cases.size() - missed.size(),
        cases.size(),
        named,
        repeated,
        missed.stream().map(Case::name).toList());
    return missed;
  }
}
