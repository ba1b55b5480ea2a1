package dev.lockstep.conformance.internal.automaton;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class MealyMachineTest {
  private final MealyMachine machine = Coin.machine();
  private final int toss = machine.numberOf(Coin.request("toss"));
  private final int look = machine.numberOf(Coin.request("look"));
  private final int tick = machine.numberOf(Coin.request("tick"));

  @Test
  void anOpenOutcomeWidensTheBeliefAndAnAnswerNarrowsIt() {
    Belief tossed = machine.after(machine.initial(), toss);

    assertThat(tossed.size()).isEqualTo(2);
    assertThat(machine.responses(tossed, look))
        .containsExactly(Value.of("heads"), Value.of("tails"));
    assertThat(machine.after(tossed, look, Value.of("heads")::equals)).isEqualTo(machine.initial());
  }

  @Test
  void noStateIsLeftAfterAnAnswerThatIsNotAllowed() {
    assertThat(machine.after(machine.initial(), look, Value.of("tails")::equals).isEmpty())
        .isTrue();
  }

  @Test
  void theRulesOfARequestDependOnTheState() {
    Belief belief = machine.initial();
    List<String> rules = new ArrayList<>();
    for (int step = 0; step < 5; step++) {
      rules.addAll(machine.rules(belief, tick));
      belief = machine.after(belief, tick);
    }

    assertThat(rules).containsExactly("TICK", "TICK", "TICK", "FULL", "FULL");
    assertThat(machine.mayLeave(belief, tick)).isFalse();
  }

  @Test
  void aTrackerLearnsAStateThatItWasNotTold() {
    Tracker.Step step =
        Tracker.of(Coin.GRAPH).anywhere().step(Coin.request("tick"), Value.of("full")::equals);

    assertThat(step.rules()).containsExactly("FULL");
    assertThat(step.next().values("count")).containsExactly(Value.of(3));
    assertThat(step.next().values("side")).hasSize(2);
  }

  @Test
  void ofEquallyShortPathsThePlainestLastStepIsTaken() {
    int far =
        machine
            .after(
                machine.after(
                    machine.after(machine.initial(), toss), look, Value.of("tails")::equals),
                tick)
            .state(0);
    for (int plainest : List.of(toss, tick)) {
      ShortestPaths paths =
          new ShortestPaths(
              Coin.GRAPH,
              Coin.GRAPH.initialStates(),
              label -> true,
              label -> machine.label(label).request() == plainest ? 0 : 1);

      assertThat(paths.edgesTo(far).map(edge -> machine.labelOf(edge).request()))
          .containsExactly(toss + tick - plainest, plainest);
    }
  }

  @Test
  void aPathUsesOnlyWhatCanBeSent() {
    ShortestPaths paths =
        new ShortestPaths(
            Coin.GRAPH,
            Coin.GRAPH.initialStates(),
            label -> machine.label(label).request() != toss,
            label -> 0);

    assertThat(Arrays.stream(paths.nearestFirst()).map(paths::distance))
        .containsExactly(0, 1, 2, 3);
  }

  @Test
  void aSearchForgetsTheLastOne() {
    Search search = new Search();
    search.start(0);
    search.reach(7, 0, 70);
    search.reach(9, 7, 79);
    assertThat(search.path(9)).containsExactly(7, 9);

    search.start(7);

    assertThat(search.isNew(9)).isTrue();
    assertThat(search.distance(7)).isZero();
    assertThat(search.distance(0)).isEqualTo(Integer.MAX_VALUE);
  }
}
