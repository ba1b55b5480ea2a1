package dev.lockstep.conformance.internal.strategy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.automaton.Coin;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.internal.device.Meter;
import dev.lockstep.conformance.internal.diagnosis.Failure;
import dev.lockstep.conformance.internal.diagnosis.KnownFaults;
import dev.lockstep.conformance.internal.online.Bans;
import dev.lockstep.conformance.internal.online.Budget;
import dev.lockstep.conformance.internal.online.Coverage;
import dev.lockstep.conformance.internal.online.RunContext;
import dev.lockstep.conformance.internal.online.Shard;
import dev.lockstep.conformance.internal.strategy.plan.Criterion;
import dev.lockstep.conformance.internal.strategy.plan.TestRequirements;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The strategies and the diagnosis, on a machine that is small enough to follow by hand. */
class ReplayTest {
  private static final Catalogue RULES = Catalogue.of(Set.of("TOSS", "LOOK", "TICK", "FULL"));

  private static Replay replay(int most, RunContext context) {
    return new Replay(Coin.machine(), new Coin(most), RULES, context);
  }

  static Stream<Function<Replay, Optional<Failure>>> strategies() {
    return Stream.of(
        Replay::tour,
        replay -> replay.meet(new TestRequirements(Criterion.QUICK, Set.of())),
        replay ->
            IntStream.range(0, 20)
                .mapToObj(walk -> replay.explore(60))
                .flatMap(Optional::stream)
                .findFirst(),
        replay ->
            replay.follow(
                Stream.of("toss", "tick", "look", "tick", "tick", "toss", "tick")
                    .map(Coin::request)
                    .toList()));
  }

  @Test
  void aTourSendsEveryRequestInEveryState() {
    Replay replay = replay(3, RunContext.open(0));

    assertThat(replay.tour()).isEmpty();
    assertThat(replay.coverage()).isEqualTo(new Coverage(8, 24, 24));
    assertThat(replay.rulesTested()).containsExactlyInAnyOrder("TOSS", "LOOK", "TICK", "FULL");
  }

  @ParameterizedTest
  @MethodSource("strategies")
  void aStrategyPassesASoundDevice(Function<Replay, Optional<Failure>> strategy) {
    assertThat(strategy.apply(replay(3, RunContext.open(0)))).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("strategies")
  void aFaultIsShrunkAndItsRuleIsNamed(Function<Replay, Optional<Failure>> strategy) {
    Failure failure = strategy.apply(replay(4, RunContext.open(0))).orElseThrow();

    assertThat(failure.steps())
        .map(Failure.Step::request)
        .hasSize(4)
        .containsOnly(Coin.request("tick"));
    assertThat(failure.steps().get(3).allowed()).containsExactly(Value.of("full"));
    assertThat(failure.rules()).containsExactly("FULL");
    assertThat(failure.rerun()).isEqualTo(Failure.Rerun.FAILED_AGAIN);
  }

  @Test
  void aTourGoesOnAroundAKnownFault() {
    KnownFaults faults = new KnownFaults();
    Replay replay =
        replay(
            4, new RunContext(0, Budget.unlimited(), Shard.WHOLE, faults.bans(), Optional.empty()));
    Failure failure = replay.tour().orElseThrow();

    assertThat(faults.add(failure)).isTrue();
    assertThat(faults.add(failure)).isFalse();
    assertThat(replay.tour()).isEmpty();
  }

  @Test
  void aBudgetCutsARunShort() {
    Replay replay =
        replay(
            3,
            new RunContext(
                0,
                new Budget(Long.MAX_VALUE, 5, Meter.unlimited()),
                Shard.WHOLE,
                new Bans(),
                Optional.empty()));

    assertThat(replay.tour()).isEmpty();
    assertThat(replay.wasCutShort()).isTrue();
    assertThat(replay.coverage().covered()).isLessThanOrEqualTo(5);
  }
}
