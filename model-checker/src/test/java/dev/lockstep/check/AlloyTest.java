package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlloyTest {
  private final Specs specs;
  private final Checker checker = Checker.create().withoutCache();

  AlloyTest(@TempDir Path folder) {
    specs = new Specs(folder);
  }

  @Test
  void honoursExpectAndOtherwiseWantsChecksToHoldAndRunsToSucceed() {
    List<Result> results =
        specs.checkAlloy(
            """
        sig A {}
        check sound { A = A }
        check unsound { no A }
        run possible { some A }
        run impossible { A != A }
        check meantToFail { no A } expect 1
        run meantToBeEmpty { A != A } expect 0
        check shouldHaveFailed { A = A } expect 1
        run shouldBeEmpty { some A } expect 0
        run possible { no A } for 2
        """);

    assertThat(results)
        .map(result -> result.name() + " " + result.verdict() + " " + result.asExpected())
        .containsExactly(
            "m:sound holds true",
            "m:unsound counterexample false",
            "m:possible instance true",
            "m:impossible no-instance false",
            "m:meantToFail counterexample true",
            "m:meantToBeEmpty no-instance true",
            "m:shouldHaveFailed holds false",
            "m:shouldBeEmpty instance false",
            "m:possible#2 instance true");
  }

  @Test
  void factsWithNoInstanceInTheScopeAreVacuous() {
    List<Result> results =
        specs.checkAlloy(
            """
        sig A {}
        fact { some disj a, b, c: A | a = a }
        check small { no A } for 2
        run empty { no A } for 2 expect 0
        check large { some A } for 3
        """);

    assertThat(results)
        .map(Result::verdict)
        .containsExactly(Verdict.VACUOUS, Verdict.VACUOUS, Verdict.HOLDS);
    assertThat(results).map(Result::asExpected).containsExactly(false, false, true);
  }

  @Test
  void aStringThatOnlyTheCommandMentionsDoesNotMakeItVacuous() {
    assertThat(specs.checkAlloy("one sig A { s: String } check { A.s = \"x\" }"))
        .map(Result::verdict)
        .containsExactly(Verdict.HOLDS);
  }

  @Test
  void anInstanceNamesSigsFieldsAndSkolems() {
    Result result =
        Specs.only(
            specs.checkAlloy(
                """
        enum Colour { Red, Green }
        sig Node { colour: Colour, size: Int, name: String }
        pred show[n: Node] { n.colour = Green and n.size = -3 and n.name = "a b" }
        run show for 2 but exactly 1 Node
        """));

    assertThat(result.loopIndex()).isEmpty();
    assertThat(result.trace())
        .singleElement()
        .hasToString(
            "{Red={Red}, Green={Green}, Colour={Green, Red}, Node={Node$0}, Node.colour={<<Node$0, Green>>}, Node.size={<<Node$0, -3>>}, Node.name={<<Node$0, \"a b\">>}, $show_n={Node$0}}");
    assertThat(result.bounds().orElseThrow().scope()).isEqualTo("2 but exactly 1 Node");
  }

  @Test
  void aTemporalInstanceIsALasso() {
    Result result =
        Specs.only(
            specs.checkAlloy(
                """
        one sig Counter { var n: Int }
        run { Counter.n = 0 and always Counter.n' = (Counter.n = 2 => 1 else Counter.n.plus[1]) } for 5 steps
        """));

    assertThat(Specs.column(result, "Counter.n"))
        .containsExactly("{<<Counter, 0>>}", "{<<Counter, 1>>}", "{<<Counter, 2>>}");
    assertThat(result.loopIndex()).hasValue(1);
    assertThat(result.bounds().orElseThrow().steps()).isEqualTo(5);
  }

  @Test
  void aCounterexampleByOverflowShowsItsBitWidth() {
    Result result =
        Specs.only(specs.checkAlloy("check grows { all i: Int | i.plus[1] > i } for 3 Int"));

    assertThat(Specs.column(result, "$grows_i")).containsExactly("{3}");
    assertThat(result.bounds().orElseThrow())
        .hasToString("scope 3 but 3 Int; 3-bit integers, overflow wraps");
  }

  @Test
  void overflowCanBeExcludedWithOrWithoutATimeLimit() {
    Model model = specs.alloy("open lib\ncheck grows { all i: Int | i.plus[1] > i } for 3 Int");
    specs.write("lib.als", "module lib\nsig A {}");
    assertThat(Specs.only(checker.check(model)).verdict()).isEqualTo(Verdict.COUNTEREXAMPLE);

    for (Checker each :
        List.of(checker, checker.withoutCache().withTimeLimit(Duration.ofHours(1)))) {
      Result result = Specs.only(each.withoutOverflow().check(model));

      assertThat(result.verdict()).isEqualTo(Verdict.HOLDS);
      assertThat(result.bounds().orElseThrow().overflowExcluded()).isTrue();
    }
  }

  @Test
  void aSetQuantifiedUnderAllIsSkolemized() {
    assertThat(specs.checkAlloy("sig A {} run { some A and all a: A | some s: set A | s = A - a }"))
        .map(Result::verdict)
        .containsExactly(Verdict.INSTANCE);
  }

  @Test
  void enumeratesEveryInstanceOfOneCommand() {
    Model model =
        specs.alloy(
            """
        enum Bit { Off, On }
        one sig Word { a, b, c: Bit }
        run other { no Word }
        run differing { Word.a != Word.b }
        """);

    assertThat(checker.instances(model, "differing"))
        .map(Result::trace)
        .hasSize(4)
        .doesNotHaveDuplicates();
    assertThat(checker.instances(model, "other")).isEmpty();
    assertThat(checker.check(model, "differing").verdict()).isEqualTo(Verdict.INSTANCE);
    assertThat(checker.check(model, "absent").badInput()).isTrue();
  }

  @Test
  void enumeratesTheTracesOfEveryConfiguration() {
    Model model =
        specs.alloy(
            """
        enum Bit { Off, On }
        one sig Word { fixed: Bit, var changing: Bit }
        run any { after always Word.changing' = Word.changing } for 2..2 steps
        """);

    assertThat(
            checker.instances(model, "any").stream()
                .map(
                    result ->
                        List.of(
                            result.trace().get(0), result.trace().get(result.trace().size() - 1)))
                .distinct())
        .hasSize(8);
  }

  @Test
  void anOpenedModuleMayHaveAByteOrderMarkAndIsPartOfTheCacheKey() {
    Model model = specs.alloy("\uFEFFopen lib\ncheck { lone A }");
    specs.write("lib.als", "\uFEFFmodule lib\nlone sig A {}");
    assertThat(Specs.only(checker.check(model)).verdict()).isEqualTo(Verdict.HOLDS);

    specs.write("lib.als", "module lib\nsig A {}");
    assertThat(Specs.only(checker.check(model)).verdict()).isEqualTo(Verdict.COUNTEREXAMPLE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "sig A {} run { some B } # m.als:1:21: The name",
        "sig A { # m.als:1:",
        "sig A {} # no run or check",
        "open absent run {} # absent",
        "sig A {} run { all s: set A | some t: set A | s != t } # higher-order",
        "var sig A {} run {} for 1.. steps # needs a bound"
      })
  void faultyFilesAreErrorsInTheInput(String text, String message) {
    Result result = Specs.only(specs.checkAlloy(text));

    assertThat(result.message().orElseThrow()).contains(message);
    assertThat(result.badInput()).isTrue();
    assertThat(result.asExpected()).isFalse();
  }
}
