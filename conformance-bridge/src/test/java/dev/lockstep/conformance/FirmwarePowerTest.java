package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.independent.Independent;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.online.Divergence;
import dev.lockstep.conformance.internal.online.TestContext;
import dev.lockstep.conformance.tools.parallel.Cores;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The figures in docs/measurements.md for the devices that are modelled on real firmware. */
@Tag("power")
class FirmwarePowerTest {
  private static final int BATCH = 8;
  private static final int TRIES = 1_000;
  private static final int UNIFORM_STEPS = 100;
  private static final long UNIFORM_COMMANDS = 500_000;

  private static final List<Independent.Faulty<?>> FAULTY = Independent.firmwareBatch(BATCH);

  @Test
  void noUnusualDeviceRaisesAnAlarm() {
    Independent.unusual(BATCH)
        .forEach(
            (name, device) -> {
              Report report = new Counted(device).test().run();
              assertThat(report.verdict())
                  .as("%s%n%s", name, report)
                  .isEqualTo(Report.Verdict.CONFORMS);
            });
  }

  @Test
  void theSuitesCatchMostAndSoonerThanAUniformWalk() {
    List<OptionalLong> quick = Cores.map(FAULTY, faulty -> bySuite(faulty, Suite.QUICK));
    List<OptionalLong> uniform = Cores.map(FAULTY, FirmwarePowerTest::byUniformWalk);
    List<Independent.Faulty<?>> missed =
        IntStream.range(0, FAULTY.size())
            .filter(i -> quick.get(i).isEmpty())
            .<Independent.Faulty<?>>mapToObj(FAULTY::get)
            .toList();
    long rescued =
        Cores.map(missed, faulty -> bySuite(faulty, Suite.FULL)).stream()
            .filter(OptionalLong::isPresent)
            .count();
    double[] ratios =
        IntStream.range(0, FAULTY.size())
            .filter(i -> quick.get(i).isPresent() && uniform.get(i).isPresent())
            .mapToDouble(i -> (double) quick.get(i).getAsLong() / uniform.get(i).getAsLong())
            .sorted()
            .toArray();

    System.out.printf(
        "Of %d, the quick suite misses %d, of which the full one catches %d. The uniform walk catches %d."
            + " Median commands: %d and %d. Median ratio where both catch: %.2f%n",
        FAULTY.size(),
        missed.size(),
        rescued,
        uniform.stream().filter(OptionalLong::isPresent).count(),
        median(quick),
        median(uniform),
        ratios[ratios.length / 2]);
    assertThat(median(quick)).isLessThan(median(uniform));
  }

  @Test
  void aPropertyWithTheDefaultTriesCatchesMost() {
    long caught =
        Cores.map(
                FAULTY,
                faulty ->
                    Trace.arbitrary(new Counted(faulty.device()).test()).generator(TRIES).stream(
                            new Random(0))
                        .limit(TRIES)
                        .anyMatch(trace -> trace.value().run().isPresent()))
            .stream()
            .filter(found -> found)
            .count();

    System.out.printf("A property catches %d of %d%n", caught, FAULTY.size());
    assertThat(caught).isGreaterThan(FAULTY.size() * 3L / 4);
  }

  /** A miss counts as more than any catch. */
  private static long median(List<OptionalLong> commands) {
    return commands.stream()
        .mapToLong(each -> each.orElse(Long.MAX_VALUE))
        .sorted()
        .toArray()[commands.size() / 2];
  }

  private static OptionalLong bySuite(Independent.Faulty<?> faulty, Suite suite) {
    Counted device = new Counted(faulty.device());
    return device.test().withSuite(suite).run().mismatches().isEmpty()
        ? OptionalLong.empty()
        : OptionalLong.of(device.commands());
  }

  /** Takes the models in turn, and in each any request that can be sent, in its plain form. */
  private static OptionalLong byUniformWalk(Independent.Faulty<?> faulty) {
    Counted device = new Counted(faulty.device());
    SystemUnderTest subject = device.test().settings().identify(Permits.ALL);
    subject.prepare();
    List<TestContext> models =
        subject.stages().stream()
            .map(stage -> Bundled.replay(stage.name(), subject).harness())
            .toList();
    Random random = new Random(0);
    try {
      for (int walk = 0; device.commands() < UNIFORM_COMMANDS; walk++) {
        TestContext model = models.get(walk % models.size());
        model.tester().restart();
        for (int step = 0; step < UNIFORM_STEPS; step++) {
          int[] requests = model.bench().sendable(model.tester().belief());
          if (requests.length > 0) {
            model.tester().send(requests[random.nextInt(requests.length)]);
          }
        }
        model.tester().end();
      }
      return OptionalLong.empty();
    } catch (Divergence e) {
      return OptionalLong.of(device.commands());
    }
  }
}
