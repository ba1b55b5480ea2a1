package dev.lockstep.check.internal.tla;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The Unicode spellings of TLA+'s operators, and the ASCII ones that every TLC reads. */
public final class UnicodeSymbols {
  private static final Map<Character, String> ASCII =
      Pattern.compile("(\\S) (\\S+)")
          .matcher(
              """
          ≜ ==   ∧ /\\   ∨ \\/   ¬ ~   ⇒ =>   ≡ <=>   ⇔ <=>   ∀ \\A
          ∃ \\E   ∈ \\in   ∉ \\notin   ≠ #   ≤ <=   ≥ >=   ∪ \\cup   ∩ \\cap
          ⊆ \\subseteq   × \\X   ÷ \\div   ∘ \\o   → ->   ← <-   ↦ |->   ⟨ <<
          ⟩ >>   □ []   ◇ <>   ↝ ~>   ‥ ..   ′ '   ℕ Nat   ℤ Int
          ℝ Real   ∷ ::   ⊕ \\oplus   ⊖ \\ominus   ⊙ \\odot   ⊘ \\oslash   ⊗ \\otimes   ≈ \\approx
          ≔ :=   ≍ \\asymp   ◯ \\bigcirc   ⩴ ::=   ● \\bullet   ⋅ \\cdot   ≅ \\cong   ≐ \\doteq
          … ...   ‼ !!   ≫ \\gg   ⫤ =|   ≪ \\ll   ⊣ -|   ⇸ -+->   ≺ \\prec
          ⪯ \\preceq   ∝ \\propto   ⁇ ??   ⊨ |=   ⊢ |-   ∼ \\sim   ≃ \\simeq   ⊓ \\sqcap
          ⊔ \\sqcup   ⊏ \\sqsubset   ⊑ \\sqsubseteq   ⊐ \\sqsupset   ⊒ \\sqsupseteq   ⋆ \\star   ⊂ \\subset   ≻ \\succ
          ⪰ \\succeq   ⊃ \\supset   ⊇ \\supseteq   ⊎ \\uplus   ‖ ||   ≀ \\wr   ⁺ ^+
          """)
          .results()
          .collect(
              Collectors.toUnmodifiableMap(pair -> pair.group(1).charAt(0), pair -> pair.group(2)));

  private UnicodeSymbols() {}

  static @Nullable String ascii(char symbol) {
    return symbol < 128 ? null : ASCII.get(symbol);
  }

  static boolean occurIn(String text) {
    return text.chars().anyMatch(character -> ascii((char) character) != null);
  }

  /** Explains a character that TLC could not read, if it is not ASCII. */
  public static Optional<String> explain(int character) {
    return character < 128
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "this TLC cannot read the Unicode character U+%04X (%s) here",
                character,
                Character.getName(character)));
  }
}
