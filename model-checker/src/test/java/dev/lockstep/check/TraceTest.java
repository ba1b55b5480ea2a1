package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.check.internal.tlc.TlcProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceTest {
  private final Specs specs;

  TraceTest(@TempDir Path folder) {
    specs = new Specs(folder);
  }

  @Test
  void aLassoNamesItsActionsWithTheirArgumentsAndShowsOnlyChanges() throws IOException {
    Result result =
        specs.check(
            """
        VARIABLES at, mail
        vars == <<at, mail>>
        Wake == at.b = "asleep" /\\ at' = [at EXCEPT !.b = "up"] /\\ UNCHANGED mail
        Post(n) == at.b = "up" /\\ mail = {} /\\ mail' = {n} /\\ UNCHANGED at
        Burn(m) == m < 0 /\\ UNCHANGED vars
        Take(m) == mail' = mail \\ {m} /\\ UNCHANGED at
        Next == Wake \\/ Post(7) \\/ \\E m \\in mail : Burn(m) \\/ Take(m)
        Spec == at = [a |-> "up", b |-> "asleep"] /\\ mail = {} /\\ [][Next]_vars /\\ WF_vars(Next)
        Quiet == <>[](mail = {})
        """,
            "SPECIFICATION Spec PROPERTY Quiet");

    assertThat(result.traceTable())
        .isEqualTo(
            """
        1  (initial)  at = [a |-> "up", b |-> "asleep"]
                      mail = {}
        The loop starts here:
        2  Wake       at.b = "up"
        3  Post(7)    mail = {7}
        Then Take(7) leads back to state 2, for ever.\
        """);
    JsonNode itf = new ObjectMapper().readTree(result.toItf());
    assertThat(itf.get("vars")).hasToString("[\"at\",\"mail\"]");
    assertThat(itf.get("loop").asInt()).isEqualTo(1);
    assertThat(itf.at("/states/2/#meta/action").asText()).isEqualTo("Post(7)");
    assertThat(itf.at("/states/2/mail/#set/0/#bigint").asText()).isEqualTo("7");
  }

  @Test
  void aTraceThroughRandomValuesIsRebuilt() {
    Result result =
        specs.check(
            """
        VARIABLES x, n
        Draw == x' = RandomElement(1..1000) /\\ n' = n + 1
        Spec == x = 0 /\\ n = 0 /\\ [][Draw]_<<x, n>>
        Few == n < 3
        """,
            "SPECIFICATION Spec INVARIANT Few");

    assertThat(result.actions()).containsExactly("Draw", "Draw", "Draw");
  }

  @Test
  void aRandomConstantIsTheSameForEveryWorker() {
    Model model =
        specs.tla(
            """
        VARIABLES x, y
        Drawn == RandomElement(1..1000000)
        Spec == x = Drawn /\\ y = 0 /\\ [][x' = Drawn /\\ \\E d \\in 1..9 : y' = (y * 9 + d) % 5000]_<<x, y>>
        Steady == [][x' = x]_x
        """,
            "SPECIFICATION Spec PROPERTY Steady");
    Checker eager = Specs.checker().withProcess(new TlcProcess(Specs.QUICK.java(), 4, 0));

    assertThat(Specs.only(eager.check(model))).hasToString("M: holds");
  }

  @Test
  void jsonGivesBackEveryKindOfValue() {
    Value awkward = Value.of("q\"\\\n");
    Value value =
        Value.seq(
            List.of(
                Value.of(true),
                Value.of(Integer.MIN_VALUE),
                Value.set(List.of(Value.set(List.of()), Value.seq(List.of()))),
                Value.record(Map.of("k", awkward)),
                Value.record(Map.of("#set", Value.seq(List.of(awkward)))),
                Value.function(Map.of(Value.seq(List.of(awkward)), Value.of(0)))));

    assertThat(ValueJson.values())
        .allSatisfy(form -> assertThat(ValueJson.read(form.of(value))).isEqualTo(value));
  }
}
