package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.alloy.AlloyScenarios.Scenario;
import dev.lockstep.conformance.internal.FailureText;
import dev.lockstep.conformance.internal.engine.Failure;
import dev.lockstep.conformance.internal.engine.Replay;
import dev.lockstep.conformance.internal.nvme.NvmeBinding;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.OpenOutcome;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/**
 * jqwik replays the checkers' traces against the reference, and picks the bytes behind them. The
 * engine shrinks a failure against the device, and the assertion shows it as a bug report.
 */
class ReplayPropertiesTest {

  record Target(Profile profile, String model) {}

  @Property(generation = GenerationMode.EXHAUSTIVE)
  void everyReachablePairOfEveryModel(@ForAll("targets") Target target) {
    long seed = target.model().hashCode();
    NvmeBinding binding = binding(target.profile(), Set.of(), seed);
    Replay replay = Bundled.replay(target.model(), binding);

    assertPasses(replay.tour(), binding, seed);
    assertThat(replay.coverage().covered()).isPositive().isEqualTo(replay.coverage().reachable());
  }

  @Property(tries = 150, seed = "85", shrinking = ShrinkingMode.BOUNDED)
  void randomWalksWithAnyOpenOutcomes(
      @ForAll("targets") Target target,
      @ForAll Set<OpenOutcome> outcomes,
      @ForAll long seed,
      @ForAll("walks") Traces.Walk walk) {
    NvmeBinding binding = binding(target.profile(), outcomes, seed);

    assertPasses(walk.take(Bundled.replay(target.model(), binding)), binding, seed);
  }

  @Property(generation = GenerationMode.EXHAUSTIVE)
  void alloyInstances(@ForAll("scenarios") Scenario scenario) {
    long seed = scenario.requests().toString().hashCode();
    Profile profile =
        Profile.valueOf(scenario.profile().toUpperCase(Locale.ROOT).replace('-', '_'));
    NvmeBinding binding = binding(profile, Set.of(), seed);
    Replay replay = Bundled.replay(scenario.model(), binding);

    assertPasses(replay.follow(scenario.requests()), binding, seed);
    assertThat(replay.steps()).isEqualTo(scenario.requests().size());
  }

  @Example
  void theWalksOfThesePropertiesFindAFaultAndShrinkIt() {
    NvmeBinding binding =
        new NvmeBinding(
            Faulty.events(
                Profile.FEATURES,
                NvmeEvent.SUBSYSTEM_RESET,
                (d, port) -> d.inner.event(0, NvmeEvent.POWER_CYCLE)),
            0);
    Replay replay = Bundled.replay("nvme/protection-features", binding);
    Random random = new Random(85);
    var walks = Traces.walks().generator(1000);

    Optional<Failure> failure =
        walks.stream(random).limit(100).flatMap(w -> w.value().take(replay).stream()).findFirst();

    assertThat(failure.orElseThrow().rules()).containsExactly("WP-8");
    assertThat(failure.orElseThrow().steps()).hasSize(3);
  }

  @Provide
  Arbitrary<Target> targets() {
    return Arbitraries.of(
        Arrays.stream(Profile.values())
            .flatMap(p -> binding(p, Set.of(), 0).models().stream().map(m -> new Target(p, m)))
            .toList());
  }

  @Provide
  Arbitrary<Traces.Walk> walks() {
    return Traces.walks();
  }

  @Provide
  Arbitrary<Scenario> scenarios() {
    return Traces.alloyScenarios();
  }

  private static NvmeBinding binding(Profile profile, Set<OpenOutcome> outcomes, long seed) {
    var builder = ReferenceSubsystem.builder(profile).seed(seed);
    return new NvmeBinding(builder.taking(outcomes.toArray(OpenOutcome[]::new))::build, seed);
  }

  private static void assertPasses(Optional<Failure> failure, NvmeBinding binding, long seed) {
    if (failure.isPresent()) {
      throw new AssertionError("\n" + FailureText.of(failure.get(), binding, seed));
    }
  }
}
