package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.independent.Independent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The suites against devices that were written without sight of the specifications. */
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

  @Test
  @Tag("power")
  void noSoundDeviceRaisesAnAlarm() {
    LongStream.range(0, 100).forEach(this::aSoundSubsystemPasses);
    LongStream.range(0, 30).forEach(this::aSoundDrivePasses);
  }

  @Test
  @Tag("power")
  void faultyDevicesAreCaught() {
    List<Case> cases = new ArrayList<>();
    for (var batch :
        List.of(
            Independent.faultyNvme(),
            Independent.moreFaultyNvme(),
            Independent.furtherFaultyNvme(),
            Independent.latestFaultyNvme())) {
      batch.forEach(faulty -> cases.add(of(faulty, Conformance::nvme)));
    }
    for (var batch :
        List.of(
            Independent.faultyTape(),
            Independent.moreFaultyTape(),
            Independent.furtherFaultyTape(),
            Independent.latestFaultyTape())) {
      batch.forEach(faulty -> cases.add(of(faulty, Conformance::tape)));
    }
    List<Case> missedByQuick = missed(cases, Suite.QUICK, 0);
    List<Case> missedByBoth = missed(missedByQuick, Suite.FULL, 0);

    // The aim is none. These are the misses of docs/measurements.md, which must not grow.
    assertThat(missedByQuick).hasSizeLessThanOrEqualTo(16);
    assertThat(missedByBoth).hasSizeLessThanOrEqualTo(6);
    assertThat(missed(missedByBoth, Suite.FULL, 3_000_000)).hasSizeLessThanOrEqualTo(1);
  }

  private static <D> Case of(
      Independent.Faulty<D> faulty, Function<Supplier<D>, Conformance> test) {
    return new Case(
        faulty.name(),
        faulty.rules(),
        test.apply(faulty.device()).withChecker(Bundled.CHECKER).withMismatchLimit(1));
  }

  private static List<Case> missed(List<Case> cases, Suite suite, long soak) {
    List<Case> missed = new ArrayList<>();
    int named = 0;
    for (Case each : cases) {
      List<Mismatch> found = each.test().withSuite(suite).withSoak(soak).run().mismatches();
      if (found.isEmpty()) {
        missed.add(each);
      } else if (!Collections.disjoint(found.get(0).rules(), each.rules())) {
        named++;
      }
    }
    System.out.printf(
        "%s with a soak of %d caught %d of %d, and named the expected rule for %d. Missed: %s%n",
        suite,
        soak,
        cases.size() - missed.size(),
        cases.size(),
        named,
        missed.stream().map(Case::name).toList());
    return missed;
  }
}
