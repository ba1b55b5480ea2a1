package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.independent.Independent;
import dev.lockstep.conformance.internal.audit.Audits;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.internal.nvme.NvmeFamily;
import dev.lockstep.conformance.internal.protocol.Recorder;
import dev.lockstep.conformance.internal.tape.TapeFamily;
import dev.lockstep.conformance.tools.parallel.Cores;
import dev.lockstep.conformance.tools.results.AuditReport;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A test and the audit of its recording must agree. The faulty devices are a seeded sample, of
 * which the quick suite must go on catching as many.
 */
@Tag("thorough")
class OneOracleTest {
  /** See "Conform against audit" in docs/measurements.md. */
  private static final Set<String> BEYOND_A_LOG =
      Set.of(
          "CONFIGURATION_WRITE_EVICTS_THE_IMAGE",
          "KEYLESS_WRITE_FAILS_THE_COMMAND",
          "FIXED_BIT_UNCHECKED_WHEN_EMPTY",
          "SWAP_FROM_PROTECTED_VOLUME_RAISES_ATTENTION",
          "REWIND_REFUSED_UNDER_PERST");

  @TempDir static Path folder;

  private record Blame(String fault, List<String> test, List<String> audit) {
    String agreement() {
      if (audit.isEmpty()) {
        return "finds no fault";
      }
      if (audit.contains(test.get(0))) {
        return "names the first rule";
      }
      return Collections.disjoint(test, audit)
          ? "names an unlisted rule"
          : "names another listed rule";
    }
  }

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

  @Test
  void anEarlyWarningIsAGoodWriteToBoth() {
    TapeDevice nearlyFull =
        new WrappedDrive() {
          @Override
          public ScsiResponse execute(int initiator, ScsiCommand command) {
            ScsiResponse answer = inner.execute(initiator, command);
            return Set.of(0x0A, 0x10).contains(opcode(command)) && answer.status() == 0
                ? refusal(0x00002)
                : answer;
          }
        };

    assertClean(record(new TapeFamily(), nearlyFull, test -> gently(test, 0)));
  }

  @Test
  void theRecordingOfAMismatchFailsUnderTheSameRule() {
    assertThat(compare(new NvmeFamily(), sample(Independent.allFaultyNvme())))
        .hasSizeGreaterThanOrEqualTo(18);
    assertThat(compare(new TapeFamily(), sample(Independent.allFaultyTape())))
        .hasSizeGreaterThanOrEqualTo(18);
  }

  @Test
  @Tag("power")
  void soDoesThatOfEveryFaultyDevice() {
    List<Blame> all = new ArrayList<>(compare(new NvmeFamily(), Independent.allFaultyNvme()));
    all.addAll(compare(new TapeFamily(), Independent.allFaultyTape()));
    System.out.printf(
        "Of %d mismatches, the audit %s%n",
        all.size(),
        all.stream().collect(Collectors.groupingBy(Blame::agreement, Collectors.counting())));
  }

  private static <T> List<T> sample(List<T> all) {
    List<T> shuffled = new ArrayList<>(all);
    Collections.shuffle(shuffled, new Random(85));
    return shuffled.subList(0, 20);
  }

  /** Returns what is blamed for each device that the quick suite catches. */
  private static <D> List<Blame> compare(Family<D> family, List<Independent.Faulty<D>> devices) {
    List<Blame> caught =
        Cores.map(devices, faulty -> blame(family, faulty)).stream()
            .flatMap(Optional::stream)
            .toList();
    assertThat(caught)
        .allMatch(
            blame ->
                BEYOND_A_LOG.contains(blame.fault())
                    == Collections.disjoint(blame.test(), blame.audit()));
    return caught;
  }

  private static <D> Optional<Blame> blame(Family<D> family, Independent.Faulty<D> faulty) {
    Report report =
        Conformance.of(family.name(), faulty.device())
            .withChecker(Bundled.CHECKER)
            .withMismatchLimit(1)
            .run();
    return report.mismatches().stream()
        .findFirst()
        .map(
            found -> {
              Recorded run =
                  record(
                      family,
                      faulty.device().get(),
                      test -> test.replay(saved(found, faulty.name())));
              List<String> named =
                  run.audit().mismatches().kept().stream()
                      .flatMap(each -> each.last().judgement().rules().stream())
                      .filter(id -> !id.startsWith("OPEN"))
                      .toList();
              return new Blame(faulty.name(), found.rules(), named);
            });
  }

  private static SavedTrace saved(Mismatch mismatch, String name) {
    try {
      return SavedTrace.read(Files.writeString(folder.resolve(name), mismatch.toItf()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
