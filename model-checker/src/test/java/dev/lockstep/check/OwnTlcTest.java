package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.internal.process.ClassPath;
import dev.lockstep.check.internal.tlc.TlcProcess;
import dev.lockstep.check.internal.tlc.external.ValueParser;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A TLC that is driven by its command line must give what the bundled one gives. */
@Tag("thorough")
class OwnTlcTest {
  private static final Checker OWN = Specs.checker().withTla2tools(Specs.OWN_TLC);

  private final Specs specs;

  OwnTlcTest(@TempDir Path folder) {
    specs = new Specs(folder);
  }

  private static List<Object> facts(Result result) {
    return List.of(
        result.verdict(),
        result.badInput(),
        result.violatedProperty(),
        result.distinctStates(),
        result.generatedStates(),
        result.trace(),
        result.loopIndex(),
        result.invariants(),
        result.properties());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Small | 4 | true  | \"verdict\": \"holds\"",
        "Small | 9 | false | \"verdict\": \"holds\"",
        "Tiny  | 9 | true  | \"verdict\": \"invariant-violated\", \"violated\": \"Tiny\", \"traceLength\": 3"
      })
  void theBundledRecordHoldsItOnlyToCountsThatEveryTlcShares(
      String invariant, int distinct, boolean accepted, String verdict) {
    specs.tla(Specs.COUNTER, "SPECIFICATION Spec INVARIANT " + invariant);
    Path record =
        specs.write(
            "models.json",
            """
            {"version": 1, "models": [{"name": "M", "module": "M.tla", "config": "M.cfg", %s,
              "distinctStates": %d, "generatedStates": 99, "invariants": ["%s"], "properties": []}]}
            """
                .formatted(verdict, distinct, invariant));
    Model model = ModelRecord.bundled(record.getParent()).get("M");

    assertThat(Specs.only(OWN.check(model)).asExpected()).isEqualTo(accepted);
    assertThat(Specs.only(Specs.checker().check(model)).asExpected()).isFalse();
  }

  private static List<String> edges(StateGraph graph) {
    List<String> edges = new ArrayList<>(List.of(Arrays.toString(graph.initialStates())));
    for (int state = 0; state < graph.states(); state++) {
      for (int edge = graph.firstEdge(state); edge < graph.endEdge(state); edge++) {
        edges.add(
            graph.state(state) + " " + graph.label(graph.labelOf(edge)) + " " + graph.target(edge));
      }
    }
    return edges;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "P == TRUE                     | SPECIFICATION Spec INVARIANT Small | holds",
        "P == TRUE                     | SPECIFICATION Spec INVARIANT Tiny  | invariant-violated",
        "P == [][x' > x]_x             | SPECIFICATION Spec PROPERTY P      | action-property-violated",
        "P == WF_x(Up) => <>[](x = 0)  | SPECIFICATION Spec PROPERTY P      | liveness-violated",
        "P == x = 0 /\\ Up             | INIT Init NEXT P                   | deadlock",
        "ASSUME 1 > 2                  | SPECIFICATION Spec                 | assumption-violated",
        "P == x \\in {}                | INIT P NEXT Up                     | vacuous"
      })
  void itFindsWhatTheBundledOneFinds(String definition, String config, String verdict) {
    Model model = specs.tla(Specs.COUNTER + definition, config);

    Result result = Specs.only(OWN.check(model));

    assertThat(result.verdict()).as(result.toString()).hasToString(verdict);
    assertThat(facts(result)).isEqualTo(facts(Specs.only(Specs.checker().check(model))));
    assertThat(result.tlc()).contains("TLC 2.18 (" + Specs.OWN_TLC.getFileName() + ")");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "P == x +* 1 | M.tla:9:",
        "P == y | M.tla:9:6: Unknown operator",
        "P == <<1>>[x + 1] = 1 | M.tla: Evaluating invariant P failed"
      })
  void anErrorIsInTheAuthorsTerms(String definition, String message) {
    Result result =
        Specs.only(
            OWN.check(specs.tla(Specs.COUNTER + definition, "SPECIFICATION Spec INVARIANT P")));

    assertThat(result.badInput()).isTrue();
    assertThat(result.message().orElseThrow()).contains(message);
  }

  @Test
  void anInitialStateThatFailsIsTheTrace() {
    Result result =
        Specs.only(
            OWN.check(specs.tla(Specs.COUNTER + "P == x > 0", "SPECIFICATION Spec INVARIANT P")));

    assertThat(result.violatedProperty()).contains("P");
    assertThat(Specs.column(result, "x")).containsExactly("0");
  }

  @Test
  void aSearchThatIsCutShortIsNoPass() {
    Result result =
        Specs.only(
            OWN.check(
                specs.tla(
                    "VARIABLE x\nInit == x \\in 0..9\nNext == x' = x + 10 /\\ TLCSet(\"exit\", x > 30)",
                    "INIT Init NEXT Next")));

    assertThat(result.toString()).contains("error", "stopped before it had explored every state");
  }

  @Test
  void theGraphHasEveryLabelThatTheViewHides() {
    Model model =
        specs.tla(
            Specs.GATE + "Loud == PrintT(\"a \\\"word\\\"\")",
            "SPECIFICATION Spec VIEW View INVARIANT Loud");

    assertThat(edges(OWN.graph(model))).hasSize(10).isEqualTo(edges(Specs.checker().graph(model)));
  }

  @Test
  void aGraphWithoutStepIsLabelledByItsActions() {
    Model model =
        specs.tla(
            """
            VARIABLE v
            Init == v \\in {[a |-> <<"\\\\", "\\"", "\\n">>, b |-> (0 :> 1..3 @@ 2 :> {})], [a |-> <<>>, b |-> (-1 :> {1})]}
            Keep == LET step == v IN v' = step
            Clear == v' = [v EXCEPT !.a = <<>>]
            Next == Keep \\/ Clear
            """,
            "INIT Init NEXT Next");

    assertThat(edges(OWN.graph(model))).hasSize(7).isEqualTo(edges(Specs.checker().graph(model)));
  }

  @Test
  void aViewHidesNoViolation() {
    String config = "SPECIFICATION Spec VIEW View ";

    assertThat(
            Specs.only(
                    OWN.check(
                        specs.tla(
                            Specs.GATE + "P == step.response = \"ok\"", config + "INVARIANT P")))
                .toString())
        .contains("which the VIEW hides");
    assertThat(
            Specs.only(
                    OWN.check(
                        specs.tla(
                            Specs.GATE + "P == [][step'.request = \"push\" => ~open]_vars",
                            config + "PROPERTY P")))
                .verdict())
        .isEqualTo(Verdict.ACTION_PROPERTY_VIOLATED);
  }

  @Test
  void aSimulationCanFailButNotPass() {
    Checker sampling = OWN.withSimulation(new Simulation(1, 5, 10));

    assertThat(
            Specs.only(
                    sampling.check(specs.tla(Specs.COUNTER, "SPECIFICATION Spec INVARIANT Small")))
                .inconclusive())
        .isTrue();
    assertThat(
            Specs.column(
                Specs.only(
                    sampling.check(specs.tla(Specs.COUNTER, "SPECIFICATION Spec INVARIANT Tiny"))),
                "x"))
        .endsWith("2");
  }

  @Test
  void theCacheGoesByTheContentOfTheJar() throws IOException {
    Path jar = Files.copy(Specs.OWN_TLC, specs.folder().resolve("tla2tools.jar"));
    Checker checker = Specs.checker().withCache(specs.folder().resolve("cache")).withTla2tools(jar);
    Checker unableToRun = checker.withProcess(new TlcProcess(List.of("no-such-java"), 1, 0));
    Model model = specs.tla(Specs.COUNTER, "SPECIFICATION Spec INVARIANT Tiny");

    assertThat(facts(Specs.only(checker.check(model))))
        .isEqualTo(facts(Specs.only(unableToRun.check(model))));
    try (FileSystem content = FileSystems.newFileSystem(jar)) {
      Files.writeString(content.getPath("more"), "");
    }
    assertThat(Specs.only(unableToRun.check(model)).toString()).contains("no-such-java");
  }

  @Test
  void aJarThatIsNoTlcIsNamed() {
    Model model = specs.tla(Specs.COUNTER, "SPECIFICATION Spec");

    assertThat(
            Stream.of(specs.folder().resolve("absent.jar"), model.file(), ClassPath.of(Test.class)))
        .map(jar -> Specs.only(Specs.checker().withTla2tools(jar).check(model)))
        .allMatch(Result::badInput)
        .map(Result::toString)
        .satisfiesExactly(
            text -> assertThat(text).contains("no such file"),
            text -> assertThat(text).contains("not a jar"),
            text -> assertThat(text).contains("no TLC in this jar"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "<< 1,   -2 >>; <<1, -2>>",
        "(1 :> p1 @@ 2 :> 2..3); <<p1, {2, 3}>>",
        "[b |-> {}, a |-> \"]\"]; [a |-> \"]\", b |-> {}]",
        "Seq(Nat); Seq(Nat)"
      })
  void aPrintedValueIsRead(String printed, String value) {
    assertThat(ValueParser.value(printed)).hasToString(value);
  }
}
