package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.independent.Independent;
import dev.lockstep.conformance.tools.parallel.Cores;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.TapeDevice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The gentle suite with --allow overwrite, on independent devices that are not disposable. */
@Tag("power")
class GentlePowerTest {
  private record Case(String name, List<String> rules, Supplier<Conformance> test) {}

  private static BenchDrive loaded(TapeDevice drive) {
    drive.insert(0, false);
    return new BenchDrive(drive);
  }

  private static List<Case> cases(
      List<Independent.Faulty<NvmeDevice>> subsystems,
      List<Independent.Faulty<TapeDevice>> drives) {
    List<Case> cases = new ArrayList<>();
    subsystems.forEach(
        one ->
            cases.add(
                new Case(
                    one.name(),
                    one.rules(),
                    () -> new BenchSubsystem(one.device().get()).test(Risk.OVERWRITE))));
    drives.forEach(
        one ->
            cases.add(
                new Case(
                    one.name(),
                    one.rules(),
                    () -> loaded(one.device().get()).test(Risk.OVERWRITE))));
    return cases;
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2})
  void nineInTenPlainFaultsAreCaught(long seed) {
    List<Case> cases = cases(Independent.plainNvme(), Independent.plainTape());

    assertThat(missed(cases, seed)).hasSizeLessThanOrEqualTo(cases.size() / 10);
  }

  /** Some of these need a permit, a tab or an empty drive, which the quick suite lacks too. */
  @Test
  void soAreThoseOfTheFirstBatchThatThePermitsLetShow() {
    List<Case> all = cases(Independent.firstPlainNvme(), Independent.firstPlainTape());
    List<Case> missed = missed(all, 0);
    List<Case> reachable =
        missed.stream()
            .filter(each -> !each.test().get().withMismatchLimit(1).run().mismatches().isEmpty())
            .toList();
    int shown = all.size() - missed.size() + reachable.size();
    System.out.printf(
        "The quick suite catches %s of those too%n", reachable.stream().map(Case::name).toList());

    assertThat(reachable).hasSizeLessThanOrEqualTo(shown / 10);
  }

  @Test
  void noSoundDeviceRaisesAnAlarmOrGoesOverTheCaps() {
    List<Conformance> tests = new ArrayList<>();
    LongStream.range(0, 50)
        .forEach(
            seed ->
                tests.add(
                    new BenchSubsystem(Independent.soundNvme(seed))
                        .gently(Risk.OVERWRITE)
                        .withSeed(seed)));
    LongStream.range(0, 15)
        .forEach(
            seed ->
                tests.add(
                    loaded(Independent.soundTape(seed)).gently(Risk.OVERWRITE).withSeed(seed)));

    assertThat(Cores.map(tests, Conformance::run))
        .allSatisfy(
            report -> {
              assertThat(report.verdict()).as("%s", report).isEqualTo(Report.Verdict.CONFORMS);
              GentleSuiteTest.assertWithinCaps(report.cost());
            });
  }

  private static List<Case> missed(List<Case> cases, long seed) {
    List<Report> reports =
        Cores.map(
            cases,
            each ->
                each.test()
                    .get()
                    .withSuite(Suite.GENTLE)
                    .withSeed(seed)
                    .withMismatchLimit(1)
                    .run());
    List<Case> missed = new ArrayList<>();
    List<String> misnamed = new ArrayList<>();
    List<String> changed = new ArrayList<>();
    for (int i = 0; i < cases.size(); i++) {
      List<Mismatch> found = reports.get(i).mismatches();
      GentleSuiteTest.assertWithinCaps(reports.get(i).cost());
      if (reports.get(i).notes().stream()
          .anyMatch(note -> note.contains("could not be put back"))) {
        changed.add(cases.get(i).name());
      }
      if (found.isEmpty()) {
        missed.add(cases.get(i));
      } else if (Collections.disjoint(found.get(0).rules(), cases.get(i).rules())) {
        misnamed.add(cases.get(i).name());
      }
    }
    System.out.printf(
        "With seed %d, the gentle suite caught %d of %d, and named another rule for %s. Missed: %s%n",
        seed,
        cases.size() - missed.size(),
        cases.size(),
        misnamed,
        missed.stream().map(Case::name).toList());
    System.out.println("Not put back: " + changed);
    return missed;
  }
}
