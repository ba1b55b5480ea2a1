package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.independent.Independent;
import dev.lockstep.conformance.internal.audit.Audits;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.nvme.NvmeFamily;
import dev.lockstep.conformance.internal.protocol.Recorder;
import dev.lockstep.conformance.internal.tape.TapeFamily;
import dev.lockstep.conformance.tools.results.AuditReport;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A test and the audit of its recording must agree. The faulty devices are a seeded sample, each of
 * which the quick suite must go on catching.
 */
class OneOracleTest {
  private static final int FAULTS = Integer.getInteger("lockstep.faults", 20);

  @TempDir static Path folder;

  private record Recorded(Report report, AuditReport audit) {}

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3, 4})
  void theRecordingOfAConformingSubsystemAuditsClean(long seed) {
    assertClean(record(new NvmeFamily(), Independent.soundNvme(seed), test -> gently(test, seed)));
  }

  @ParameterizedTest
  @ValueSource(longs = {5, 12})
  void theRecordingOfAConformingDriveAuditsClean(long seed) {
    assertClean(record(new TapeFamily(), Independent.soundTape(seed), test -> gently(test, seed)));
  }

  @TestFactory
  @Tag("thorough")
  Stream<DynamicTest> theRecordingOfAMismatchFailsUnderTheSameRule() {
    return Stream.concat(
        sample(new NvmeFamily(), Independent.allFaultyNvme()),
        sample(new TapeFamily(), Independent.allFaultyTape()));
  }

  private static <D> Stream<DynamicTest> sample(Family<D> family, List<Independent.Faulty<D>> all) {
    List<Independent.Faulty<D>> shuffled = new ArrayList<>(all);
    Collections.shuffle(shuffled, new Random(85));
    return shuffled.stream()
        .limit(FAULTS)
        .map(
            faulty ->
                DynamicTest.dynamicTest(faulty.name(), () -> assertAgreement(family, faulty)));
  }

  private static <D> void assertAgreement(Family<D> family, Independent.Faulty<D> faulty)
      throws IOException {
    List<Mismatch> found =
        Conformance.of(family.name(), faulty.device())
            .withChecker(Bundled.CHECKER)
            .withMismatchLimit(1)
            .run()
            .mismatches();
    assertThat(found).as("the quick suite's finds").isNotEmpty();
    SavedTrace trace =
        SavedTrace.read(Files.writeString(folder.resolve(faulty.name()), found.get(0).toItf()));

    Recorded run = record(family, faulty.device().get(), test -> test.replay(trace));

    assertThat(run.audit().mismatches().kept())
        .as("%s%n%s", found.get(0), run.audit().unjudged())
        .flatMap(mismatch -> mismatch.last().judgement().rules())
        .contains(found.get(0).rules().get(0));
  }

  private static Report gently(Conformance test, long seed) {
    return test.withSuite(Suite.GENTLE).withSeed(seed).run();
  }

  private static void assertClean(Recorded run) {
    assertThat(run.report().verdict()).isEqualTo(Report.Verdict.CONFORMS);
    assertThat(run.audit().mismatches().kept()).isEmpty();
    assertThat(run.audit().steps()).isGreaterThan(500);
  }

  private static <D> Recorded record(
      Family<D> family, D device, Function<Conformance, Report> how) {
    StringWriter log = new StringWriter();
    D recorded = Recorder.of(family.protocol(), device, new PrintWriter(log));
    Report report =
        how.apply(Conformance.of(family.name(), () -> recorded).withChecker(Bundled.CHECKER));
    return new Recorded(report, Audits.of(log.toString()));
  }
}
