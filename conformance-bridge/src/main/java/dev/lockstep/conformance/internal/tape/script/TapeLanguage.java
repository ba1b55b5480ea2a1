package dev.lockstep.conformance.internal.tape.script;

import dev.lockstep.conformance.internal.script.Arguments;
import dev.lockstep.conformance.internal.script.Language;
import dev.lockstep.conformance.internal.script.Outcome;
import dev.lockstep.conformance.internal.tape.adapter.TapeWords;
import dev.lockstep.conformance.internal.tape.wire.SenseCodes;
import dev.lockstep.conformance.internal.tape.wire.Statuses;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;

/** The language for a tape drive, in which lines of mt can be pasted. */
public final class TapeLanguage extends Language {
  public TapeLanguage() {
    super(TapeHost.class, TapeVerbs.all(), "bits BIT...|none|wp 0|1|block N");
  }

  @Override
  public Optional<String> field(String name, Arguments words) {
    return Optional.ofNullable(
        switch (name) {
          case "bits" -> TapeWords.bits(TapeVerbs.bits(words.rest(), true));
          case "wp" -> words.oneOf("0", "1");
          case "block" -> Long.toString(Arguments.number(words.word("N"), Arguments.DWORD));
          default -> null;
        });
  }

  @Override
  public Predicate<String> status(String word) {
    String upper = word.toUpperCase(Locale.ROOT);
    String allowed =
        upper.matches("\\p{XDigit}/(\\p{XDigit}{2}|XX)/XX")
            ? upper.replace('X', 'x')
            : SenseCodes.read(word)
                .filter(code -> !code.startsWith("x"))
                .orElseThrow(() -> noResult(word, "7/27/04 or 7/27/xx"));
    return status -> Statuses.matches(allowed, status);
  }

  @Override
  public boolean succeeded(Outcome outcome) {
    return outcome.status().equals(Statuses.GOOD);
  }

  @Override
  protected List<String> values(String field) {
    return field.equals("bits")
        ? List.of("swp", "assocwp", "perstwp", "permwp", "none")
        : List.of();
  }

  @Override
  public Optional<String> takeProgram(List<String> words) {
    skip("mt|mt-st|mt-gnu", words);
    if (words.size() > 2 && words.get(0).matches("(?i)-f|--file")) {
      words.remove(0);
      return Optional.of(words.remove(0));
    }
    return Optional.empty();
  }
}
