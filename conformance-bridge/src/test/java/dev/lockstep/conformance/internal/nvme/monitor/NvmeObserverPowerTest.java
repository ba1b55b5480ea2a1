package dev.lockstep.conformance.internal.nvme.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.Conformance;
import dev.lockstep.conformance.independent.Independent;
import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.conformance.tools.results.Judgement;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The observer watches whole conformance runs, and must agree with their verdicts. */
@Tag("power")
class NvmeObserverPowerTest {
  private static final NvmeObserver ORIGIN = NvmeObserver.fromUnknown(Bundled.CHECKER);

  /** The first mismatch that each of the two found. */
  private record Verdicts(boolean suiteFailed, Optional<Judgement> mismatch, String history) {}

  private static Verdicts watch(Supplier<NvmeDevice> devices, long seed) {
    NvmeObserver observer = ORIGIN.another();
    observer.declarePorts(devices.get().ports());
    List<Judgement> wrong = new ArrayList<>();
    Deque<String> history = new ArrayDeque<>();
    Consumer<Observed> listener =
        exchange -> {
          if (wrong.isEmpty()) {
            Judgement judgement = observer.judge(exchange, true);
            history.addLast(exchange.port() + " " + judgement);
            if (history.size() > 40) {
              history.removeFirst();
            }
            if (judgement.verdict() == Judgement.Verdict.MISMATCH) {
              wrong.add(judgement);
            }
          }
        };
    boolean failed =
        !Conformance.nvme(() -> new Watched(devices.get(), listener))
            .withSeed(seed)
            .withChecker(Bundled.CHECKER)
            .withMismatchLimit(1)
            .run()
            .mismatches()
            .isEmpty();
    return new Verdicts(failed, wrong.stream().findFirst(), String.join("\n", history));
  }

  @ParameterizedTest
  @EnumSource(Profile.class)
  void theReferenceRaisesNoAlarm(Profile profile) {
    Verdicts verdicts = watch(() -> ReferenceSubsystem.of(profile), 0);
    assertThat(verdicts.mismatch()).as(verdicts.history()).isEmpty();
  }

  @Test
  void noSoundDeviceRaisesAnAlarm() {
    for (long seed = 0; seed < 30; seed++) {
      long chosen = seed;
      Verdicts verdicts = watch(() -> Independent.soundNvme(chosen), seed);
      assertThat(verdicts.mismatch())
          .as("%s%n%s", Independent.describeNvme(seed), verdicts.history())
          .isEmpty();
    }
  }

  @Test
  void whatTheSuiteCatchesShowsInItsTraffic() {
    List<String> missed = new ArrayList<>();
    int caught = 0;
    int named = 0;
    for (Independent.Faulty<NvmeDevice> faulty : Independent.faultyNvme()) {
      Verdicts verdicts = watch(faulty.device(), 0);
      if (verdicts.mismatch().isPresent()) {
        caught++;
        named += Collections.disjoint(verdicts.mismatch().get().rules(), faulty.rules()) ? 0 : 1;
      } else if (verdicts.suiteFailed()) {
        missed.add(faulty.name());
      }
    }
    System.out.printf(
        "Caught %d, named the expected rule for %d, missed %s%n", caught, named, missed);
    assertThat(missed).isEmpty();
  }
}
