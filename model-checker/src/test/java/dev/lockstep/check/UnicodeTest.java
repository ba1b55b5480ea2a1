package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnicodeTest {
  private final Specs specs;

  UnicodeTest(@TempDir Path folder) {
    specs = new Specs(folder);
  }

  /**
   * Respelt in place, the inner bullets would no longer stand under each other, and the lists would
   * nest otherwise.
   */
  @Test
  void bulletsKeepTheirMeaning() {
    Result result =
        specs.check(
            """
            VARIABLES x, q
            CONSTANT Top
            Three ≜ 3
            Init ≜ x ∈ {0} ∧ q=⟨⟩ \\* ∅ is no operator
            Next ≜ ∨ ∧ x < Top ∧ ∀ i ∈ 1‥2 : ∨ i ≥ 2
                                             \\/ i ≠ 2
                     ∧ x' = x + 1
                     ∧ q' = q ∘ ⟨x⟩
                   ∨ ∧ x ≥ Top
            \t ∧ UNCHANGED ⟨x, q⟩
            Spec ≜ Init ∧ □[Next]_⟨x, q⟩ ∧ WF_⟨x⟩(Next)
            Typed ≜ x ∈ ℕ ∧ ¬(x ∉ ℤ) ∧ (∃ i ∈ {x} ∪ {} : i ≤ 3) ∧ [a ↦ 1] ∈ [{"a"} → {1}]
            Ends ≜ ◇□(x = 3) ∧ (x = 0 ↝ x = 2) ∧ ¬□◇⟨Next⟩_x
            """,
            "SPECIFICATION Spec CONSTANT Top ← Three INVARIANT Typed PROPERTY Ends");

    assertThat(result.verdict()).as(result.toString()).isEqualTo(Verdict.HOLDS);
    assertThat(result.distinctStates()).isEqualTo(4);
  }

  @Test
  void anErrorQuotesTheAuthorsOwnLine() {
    Result result =
        specs.check(Specs.COUNTER + "P ≜ x ∈ ℕ ⇒ nothing", "SPECIFICATION Spec INVARIANT P");

    assertThat(result.message().orElseThrow())
        .contains("M.tla:9:13: Unknown operator")
        .endsWith("\n    P ≜ x ∈ ℕ ⇒ nothing\n                ^");
  }

  @Test
  void plusCalMayHaveThemToo() {
    Result result =
        specs.check(
            "(* --algorithm A { variables x ∈ 1‥2; { a: x ≔ x + 1 } } *)\nSmall ≜ x ≤ 2",
            "SPECIFICATION Spec INVARIANT Small");

    assertThat(Specs.column(result, "x")).containsExactly("2", "3");
  }
}
