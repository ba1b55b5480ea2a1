package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A VIEW that hides {@code step} must neither hide a violation nor falsify a trace. */
@Tag("thorough")
class ViewTest {
  private static final String CONFIG = "SPECIFICATION Spec VIEW View ";

  private final Specs specs;

  ViewTest(@TempDir Path folder) {
    specs = new Specs(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Ok(s) == s.response = "ok"  P == Ok(step)              | INVARIANT P | action property
      P == [](step.response = "ok")                          | PROPERTY P  | action property
      L == INSTANCE Lib WITH last <- step  P == L!Ok         | INVARIANT P | action property
      Q == open  R == step.response = "ok"  P == open => Q   | INVARIANT P CONSTANT Q <- R | action property
      P == [][step.request = "knock" => ~open']_vars         | PROPERTY P  | Read only step'
      """)
  void readingAHiddenVariableIsRefusedWithTheFix(String property, String config, String fix) {
    specs.module("Lib", "VARIABLE last\nOk == last.response = \"ok\"");

    Result result = specs.check(Specs.GATE + property, CONFIG + config);

    assertThat(result.badInput()).isTrue();
    assertThat(result.message().orElseThrow()).contains("P reads step", fix);
  }

  @Test
  void aVariableShownOnlyInPartIsHidden() {
    Result result = specs.check(Specs.COUNTER + "View == <<x % 2>>", CONFIG + "INVARIANT Tiny");

    assertThat(result.message().orElseThrow()).contains("Tiny reads x");
  }

  @Test
  void primedAndUnusedMentionsAreAccepted() {
    Result result =
        specs.check(
            Specs.GATE
                + """
        After(v) == v'
        RECURSIVE Sum(_)
        Sum(n) == IF n = 0 THEN 0 ELSE n + Sum(n - 1)
        I == ENABLED Next /\\ Sum(2) = 3 /\\ LET unused == step IN open => ~bolted
        P == [][After(step).response = "refused" => UNCHANGED View]_vars
        """,
            CONFIG + "INVARIANT I PROPERTY P");

    assertThat(result).hasToString("M: holds");
    assertThat(result.distinctStates()).isEqualTo(3);
  }

  @Test
  void aTraceEndsWithTheTransitionThatBrokeTheProperty() {
    Result result =
        specs.check(
            Specs.GATE + "P == [][open => step'.request # \"unbolt\"]_vars", CONFIG + "PROPERTY P");

    assertThat(result.trace())
        .map(state -> state.get("step").field("request").asString())
        .containsExactly("none", "unbolt", "push", "unbolt");
  }

  @Test
  void labelsOfDifferentTypesDoNotCostTheLastState() {
    Result result =
        specs.check(
            """
        VARIABLES x, step
        View == x
        Next == x' = 1 /\\ (step' = [got |-> "text"] \\/ step' = [got |-> <<7>>])
        Spec == x = 0 /\\ step = [got |-> 0] /\\ [][Next]_<<x, step>>
        P == [][ToString(step'.got) = ToString("text")]_x
        """,
            CONFIG + "PROPERTY P");

    assertThat(Specs.column(result, "step")).containsExactly("[got |-> 0]", "[got |-> <<7>>]");
  }

  @Test
  void aSelfLoopThatRepeatsTheKeptLabelIsStillJudged() {
    Result result =
        specs.check(
            Specs.GATE + "P == [][step'.request = \"unbolt\" => bolted \\/ open]_vars",
            CONFIG + "PROPERTY P");

    assertThat(result.verdict()).isEqualTo(Verdict.ACTION_PROPERTY_VIOLATED);
    assertThat(result.trace())
        .map(state -> state.get("step").field("request").asString())
        .containsExactly("none", "unbolt", "knock", "unbolt");
  }

  @Test
  void aFairCycleOverParallelEdgesIsFound() {
    Result result =
        specs.check(
            """
        VARIABLES x, step
        vars == <<x, step>>
        View == x
        Flip(name) == x' = 1 - x /\\ step' = name
        Back == x = 1 /\\ Flip("b")
        Spec == x = 0 /\\ step = "a" /\\ [][Flip("a") \\/ Back]_vars /\\ WF_vars(Flip("a")) /\\ SF_vars(Back)
        P == <>(x = 2)
        """,
            CONFIG + "PROPERTY P");

    assertThat(result.verdict()).isEqualTo(Verdict.LIVENESS_VIOLATED);
    assertThat(Specs.column(result, "step")).contains("\"b\"");
  }

  @Test
  void initialStatesThatLookAlikeAreAllJudged() {
    Result result =
        specs.check(
            """
        VARIABLES x, step
        View == x
        Spec == x = 0 /\\ step \\in 1..2 /\\ [][x' = x /\\ step' = 0]_<<x, step>>
        P == step = 1
        """,
            CONFIG + "PROPERTY P");

    assertThat(Specs.column(result, "step")).containsExactly("2");
  }
}
