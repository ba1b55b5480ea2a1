package dev.lockstep.nvme.host;

import static dev.lockstep.nvme.Commands.BLANK;
import static dev.lockstep.nvme.Commands.image;
import static dev.lockstep.nvme.Frames.KEY;
import static dev.lockstep.nvme.reference.Profile.BOTH;
import static dev.lockstep.nvme.reference.Profile.RPMB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.nvme.Bench;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.host.UpdateResult.Outcome;
import dev.lockstep.nvme.host.UpdateResult.Protection;
import dev.lockstep.nvme.reference.OpenOutcome;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Injects each fault at each command in turn, and then runs the update again. */
class InterruptedUpdateTest {
  private static final byte[] IMAGE = image(1);
  private static final int UNLOCKED = 1;
  private static final int LOCKED = 2;

  record Setup(Profile profile, boolean rpmbEnabled, boolean registers, List<OpenOutcome> taken) {
    Bench build(int seed) {
      ReferenceSubsystem.Builder design = ReferenceSubsystem.builder(profile).mdts(4).seed(seed);
      Bench bench = new Bench(design.taking(taken.toArray(OpenOutcome[]::new)).build());
      return rpmbEnabled ? bench.enableRpmb(3) : bench;
    }

    int restingState() {
      return profile == RPMB && !rpmbEnabled ? UNLOCKED : LOCKED;
    }
  }

  static List<Setup> setups() {
    List<Setup> setups = new ArrayList<>();
    for (Profile profile : Profile.values()) {
      for (List<OpenOutcome> taken :
          List.of(List.<OpenOutcome>of(), List.of(OpenOutcome.values()))) {
        for (boolean registers : List.of(true, false)) {
          setups.add(new Setup(profile, false, registers, taken));
          if (profile == RPMB || profile == BOTH) {
            setups.add(new Setup(profile, true, registers, taken));
          }
        }
      }
    }
    return setups;
  }

  @ParameterizedTest
  @MethodSource("setups")
  void survivesEveryFaultAtEveryCommand(Setup setup) {
    Tap undisturbed = new Tap(setup.build(0), setup.registers());
    assertThat(update(undisturbed).outcome()).isEqualTo(Outcome.UPDATED);
    int commit = undisturbed.log.indexOf("commit 6 BP1");
    for (FaultyDevice.Fault fault : FaultyDevice.Fault.values()) {
      // A fault in the commit has one position, so the turns try as many ways of tearing instead.
      for (int turn = 0; turn < undisturbed.log.size(); turn++) {
        int position = fault.needsACommit() ? commit : turn;
        String scenario = fault + " at command " + position + " with seed " + turn;
        Bench bench = setup.build(turn);
        Runnable invariant = () -> assertBootable(bench, scenario);
        attempt(
            setup,
            bench,
            new FaultyDevice(bench, setup.registers(), fault, position, invariant),
            scenario);
        invariant.run();
        if (!fault.stopsTheHost()) {
          assertThat(bench.state(1)).as("HOST-4, " + scenario).isEqualTo(setup.restingState());
        }
        recover(setup, bench, scenario);
      }
    }
  }

  /** Runs the update under a fault, and checks that whatever it reports is true. */
  private static void attempt(Setup setup, Bench bench, FaultyDevice device, String scenario) {
    UpdateResult result;
    try {
      result = update(device);
    } catch (FaultyDevice.LinkDown passedOn) {
      return;
    }
    if (result.outcome() != Outcome.FAILED) {
      assertThat(bench.active()).as(scenario).isEqualTo(1);
    }
    if (result.protection() != Protection.UNKNOWN) {
      assertThat(result.protection())
          .as(scenario)
          .isEqualTo(setup.restingState() == LOCKED ? Protection.LOCKED : Protection.UNAVAILABLE);
    }
  }

  private static void recover(Setup setup, Bench bench, String scenario) {
    Outcome expected = bench.active() == 1 ? Outcome.ALREADY_ACTIVE : Outcome.UPDATED;
    UpdateResult result = update(new Tap(bench, setup.registers()));
    assertThat(result.outcome()).as("%s: %s", scenario, result).isEqualTo(expected);
    assertThat(result.succeeded()).as(scenario).isTrue();
    assertThat(bench.active()).as(scenario).isEqualTo(1);
    assertBootable(bench, scenario);
    assertThat(List.of(bench.state(0), bench.state(1)))
        .as(scenario)
        .containsOnly(setup.restingState());
  }

  /** The partition that was active is never written, and the other is active only when whole. */
  private static void assertBootable(Bench bench, String scenario) {
    assertThat(Arrays.mismatch(bench.contents(0), BLANK)).as(scenario).isNegative();
    if (bench.active() == 1) {
      assertThat(Arrays.mismatch(bench.contents(1), IMAGE)).as(scenario).isNegative();
    }
  }

  private static UpdateResult update(NvmeDevice device) {
    return BootPartitionUpdater.of(device).withRpmbKey(KEY).update(IMAGE);
  }
}
