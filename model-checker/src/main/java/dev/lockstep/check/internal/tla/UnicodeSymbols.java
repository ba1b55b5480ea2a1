package dev.lockstep.check.internal.tla;

import static java.util.Map.entry;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Explains a character that this TLC cannot read outside a comment. */
public final class UnicodeSymbols {
  private static final Map<Character, String> OPERATORS =
      Map.ofEntries(
          entry('≜', "=="),
          entry('∧', "/\\"),
          entry('∨', "\\/"),
          entry('¬', "~"),
          entry('⇒', "=>"),
          entry('≡', "<=>"),
          entry('⇔', "<=>"),
          entry('∀', "\\A"),
          entry('∃', "\\E"),
          entry('∈', "\\in"),
          entry('∉', "\\notin"),
          entry('≠', "#"),
          entry('≤', "<="),
          entry('≥', ">="),
          entry('∪', "\\cup"),
          entry('∩', "\\cap"),
          entry('⊆', "\\subseteq"),
          entry('×', "\\X"),
          entry('÷', "\\div"),
          entry('∘', "\\o"),
          entry('→', "->"),
          entry('←', "<-"),
          entry('↦', "|->"),
          entry('⟨', "<<"),
          entry('⟩', ">>"),
          entry('□', "[]"),
          entry('◇', "<>"),
          entry('↝', "~>"),
          entry('‥', ".."),
          entry('′', "'"),
          entry('ℕ', "Nat"),
          entry('ℤ', "Int"));

  private UnicodeSymbols() {}

  public static Optional<String> explain(int character) {
    if (character < 128) {
      return Optional.empty();
    }
    String ascii = Character.isBmpCodePoint(character) ? OPERATORS.get((char) character) : null;
    if (ascii != null) {
      return Optional.of(
          "this TLC predates Unicode operators; write "
              + ascii
              + " for "
              + Character.toString(character));
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "this TLC cannot read the Unicode character U+%04X (%s) outside a comment",
            character,
            Character.getName(character)));
  }
}
