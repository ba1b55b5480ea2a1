package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("thorough")
class ExplorerTest {
  private static final Checker CHECKER = Checker.create().withoutCache();

  @TempDir Path folder;

  private Explorer explorer(String body, String config) throws IOException {
    Files.writeString(
        folder.resolve("M.cfg"), "INIT Init NEXT Next CHECK_DEADLOCK FALSE\n" + config);
    return CHECKER.explore(
        Model.tla(
            Files.writeString(
                folder.resolve("M.tla"),
                "---- MODULE M ----\nEXTENDS Naturals\n" + body + "\n====\n")));
  }

  private static List<String> firstSteps(Explorer model) {
    return model.from(model.initial().get(0), "").stream()
        .map(each -> each.step().orElseThrow())
        .map(
            step ->
                step.field("request").field("action").asString()
                    + step.field("request").field("args")
                    + " "
                    + step.field("response").asString())
        .toList();
  }

  @Test
  void nextIsSplitThroughGroupsGuardsInstancesAndSetsOfTheState() throws IOException {
    Files.writeString(
        folder.resolve("Cell.tla"),
        "---- MODULE Cell ----\nVARIABLE v\nSet(n) == v' = n\nClear == v' = 0\nNext == Set(1) \\/ Clear\n====\n");
    try (Explorer model =
        explorer(
            """
        VARIABLES x, y
        C == INSTANCE Cell WITH v <- y
        Init == x = {1, 2} /\\ y = 0
        Become(s) == x' = s /\\ y' = y
        Take(n) == Become(x \\ {n})
        Empty == x # {} /\\ Become({})
        Never == FALSE /\\ Become({})
        Swap(a, b) == Become({a})
        Group == Empty \\/ Never \\/ \\E a, b \\in 1..2 : a < b /\\ Swap(a, b)
        Next == \\/ \\E n \\in x : Take(n)
                \\/ Group
                \\/ C!Next /\\ UNCHANGED x
                \\/ UNCHANGED <<x, y>>
        """,
            "")) {
      assertThat(firstSteps(model))
          .containsExactlyInAnyOrder(
              "Take<<1>> taken",
              "Take<<2>> taken",
              "Empty<<>> taken",
              "Never<<>> refused",
              "Swap<<1, 2>> taken",
              "C!Set<<1>> taken",
              "C!Clear<<>> taken");
    }
  }

  @Test
  void aPartWithNoNameIsPointedAt() throws IOException {
    try (Explorer model =
        explorer(
            "VARIABLE x\nInit == x = 0\nUp == x' = 1\nNext == \\/ Up\n        \\/ x' = 2", "")) {
      assertThatThrownBy(model::actions)
          .isInstanceOfSatisfying(CheckerException.class, e -> assertThat(e.badInput()).isTrue())
          .hasMessageContaining("M.tla:7:12")
          .hasMessageContaining("cannot be split into actions");
    }
  }

  @Test
  void aStepThatIsRepeatedIsNotTakenForASilentOne() throws IOException {
    try (Explorer model =
        explorer(
            """
        VARIABLES x, step
        Same == [request |-> "a", response |-> "b", rules |-> {}]
        Init == x = 0 /\\ step = Same
        Next == (x' = 1 /\\ step' = Same) \\/ (x' = 2 /\\ UNCHANGED step)
        """,
            "")) {
      assertThat(model.from(model.initial().get(0), ""))
          .extracting(each -> each.step().isPresent())
          .containsExactly(true, false);
      assertThat(model.variables()).containsExactly("x");
    }
  }

  @Test
  void aViewHidesOnlyWhatNothingDependsOnAndAnyVariableMayBeCalledStep() throws IOException {
    try (Explorer model =
        explorer(
            """
        VARIABLES step, count, turn
        Init == step = 0 /\\ count = 0 /\\ turn = 0
        Go == step' = turn /\\ turn' = 1 - turn /\\ count' = count + 1
        Next == Go
        View == step
        """,
            "VIEW View")) {
      StateGraph graph = model.graph(true, OptionalInt.empty()).orElseThrow();

      assertThat(model.bystanders()).containsExactly("count");
      assertThat(graph.states()).isEqualTo(3);
      assertThat(graph.state(0)).containsOnlyKeys("step", "turn");
    }
  }

  @Test
  void aLargeModelHasNoGraphAndMustStillNotFail() throws IOException {
    String counter = "VARIABLE x\nInit == x = 0\nUp == x' = x + 1\nNext == Up\nSmall == x < 50";
    try (Explorer endless = explorer(counter, "")) {
      assertThat(endless.graph(true, OptionalInt.of(10))).isEmpty();
    }
    try (Explorer failing = explorer(counter, "INVARIANT Small")) {
      assertThatThrownBy(() -> failing.graph(true, OptionalInt.of(10)))
          .hasMessageContaining("Small");
    }
  }
}
