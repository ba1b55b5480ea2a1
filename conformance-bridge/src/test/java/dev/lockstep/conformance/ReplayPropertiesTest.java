package dev.lockstep.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.conformance.alloy.AlloyScenarios;
import dev.lockstep.conformance.alloy.AlloyScenarios.Scenario;
import dev.lockstep.conformance.internal.adapter.SystemUnderTest;
import dev.lockstep.conformance.internal.device.Permits;
import dev.lockstep.conformance.internal.diagnosis.Counterexample;
import dev.lockstep.conformance.internal.diagnosis.Failure;
import dev.lockstep.conformance.internal.diagnosis.FailureText;
import dev.lockstep.conformance.internal.strategy.Replay;
import dev.lockstep.nvme.NvmeEvent;
import dev.lockstep.nvme.reference.OpenOutcome;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;

/**
 * jqwik replays the checkers' traces against the reference devices. The engine shrinks a failure
 * against the device, and the assertion shows it as a bug report.
 */
class ReplayPropertiesTest {
  private static final List<String> PROFILES =
      List.of("features", "shared", "multi-domain", "rpmb", "both", "all-bits", "no-bits");

  record Target(String profile, String stage) {}

  @Property(generation = GenerationMode.EXHAUSTIVE)
  @Tag("thorough")
  void everyReachablePairOfEveryModel(@ForAll("targets") Target target) {
    long seed = target.stage().hashCode();
    SystemUnderTest subject = subject(target.profile(), seed);
    Replay replay = Bundled.replay(target.stage(), subject);

    assertPasses(replay.tour(), subject, seed);
    assertThat(replay.coverage().covered()).isPositive().isEqualTo(replay.coverage().reachable());
  }

  @Property(tries = 1000, seed = "85")
  @Tag("thorough")
  void randomWalksWithAnyOpenOutcomes(@ForAll("walks") Trace walk) {
    assertThat(walk.run()).isEmpty();
  }

  @Property(generation = GenerationMode.EXHAUSTIVE)
  @Tag("thorough")
  void alloyInstances(@ForAll("scenarios") Scenario scenario) {
    long seed = scenario.requests().toString().hashCode();
    SystemUnderTest subject = subject(scenario.profile(), seed);
    Replay replay = Bundled.replay(scenario.model(), subject);

    assertPasses(replay.follow(scenario.requests()), subject, seed);
    assertThat(subject.commands()).isGreaterThan(scenario.requests().size());
  }

  @Example
  void theWalksOfThesePropertiesFindAFaultAndShrinkIt() {
    Conformance test =
        Conformance.nvme(
            Faulty.events(
                Profile.FEATURES,
                NvmeEvent.SUBSYSTEM_RESET,
                (d, port) -> d.inner.event(0, NvmeEvent.POWER_CYCLE)));
    var walks = Trace.arbitrary(test.withChecker(Bundled.CHECKER)).generator(1000);

    Mismatch mismatch =
        walks.stream(new Random(85))
            .limit(100)
            .flatMap(walk -> walk.value().run().stream())
            .findFirst()
            .orElseThrow();

    assertThat(mismatch.rules()).containsExactly("WP-8");
    assertThat(mismatch.trace()).hasSize(3);
  }

  @Provide
  Arbitrary<Target> targets() {
    return Arbitraries.of(
        PROFILES.stream()
            .flatMap(
                p ->
                    subject(p, 0).stages().stream()
                        .filter(s -> !s.mirrored())
                        .map(s -> new Target(p, s.name())))
            .toList());
  }

  @Provide
  Arbitrary<Trace> walks() {
    Random random = new Random(85);
    Stream<Conformance> subsystems =
        Stream.of(Profile.values())
            .map(
                p ->
                    ReferenceSubsystem.builder(p)
                        .taking(some(OpenOutcome.values(), random).toArray(OpenOutcome[]::new)))
            .map(builder -> Conformance.nvme(builder::build));
    var outcomes = some(dev.lockstep.tape.reference.OpenOutcome.values(), random);
    var drive = ReferenceDrive.builder();
    outcomes.forEach(drive::taking);
    return Arbitraries.oneOf(
        Stream.concat(subsystems, Stream.of(Conformance.tape(drive::build)))
            .<Arbitrary<? extends Trace>>map(
                test ->
                    Trace.arbitrary(test.withSeed(random.nextLong()).withChecker(Bundled.CHECKER)))
            .toList());
  }

  @Provide
  Arbitrary<Scenario> scenarios() {
    return Arbitraries.of(AlloyScenarios.all());
  }

  private static <T> List<T> some(T[] all, Random random) {
    return Stream.of(all).filter(each -> random.nextBoolean()).toList();
  }

  private static SystemUnderTest subject(String profile, long seed) {
    Conformance test =
        switch (profile) {
          case "all-bits" -> Conformance.tape(ReferenceDrive::create);
          case "no-bits" ->
              Conformance.tape(ReferenceDrive.builder().bits(Set.of()).canSave(false)::build);
          default ->
              Conformance.nvme(
                  ReferenceSubsystem.builder(
                              Profile.valueOf(profile.toUpperCase(Locale.ROOT).replace('-', '_')))
                          .seed(seed)
                      ::build);
        };
    return test.withSeed(seed).settings().identify(Permits.ALL);
  }

  private static void assertPasses(Optional<Failure> failure, SystemUnderTest subject, long seed) {
    if (failure.isPresent()) {
      throw new AssertionError(
          "\n"
              + FailureText.of(
                  Counterexample.of(failure.get(), subject), subject.catalogue(), seed));
    }
  }
}
