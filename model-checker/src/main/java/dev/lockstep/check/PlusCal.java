package dev.lockstep.check;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spots a PlusCal algorithm that has no translation, and so is only a comment to TLC. */
final class PlusCal {
  private static final Pattern ALGORITHM = Pattern.compile("--(fair\\s+)?algorithm\\b");
  private static final Pattern TRANSLATION =
      Pattern.compile("(?s)BEGIN\\s+TRANSLATION[^\\n]*\\n.*?==.*END\\s+TRANSLATION");

  private PlusCal() {}

  static Optional<String> untranslated(Source module) {
    Matcher algorithm = ALGORITHM.matcher(module.text());
    if (!algorithm.find() || TRANSLATION.matcher(module.text()).find()) {
      return Optional.empty();
    }
    return Optional.of(
        module.complaint(
            algorithm.start(),
            "this PlusCal algorithm was never translated to TLA+. Translate it first, in your editor or with pcal.trans"));
  }
}
