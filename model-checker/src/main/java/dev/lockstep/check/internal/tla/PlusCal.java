package dev.lockstep.check.internal.tla;

import dev.lockstep.check.CheckerException;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What becomes of a module's PlusCal algorithm, which to TLC is only a comment.
 *
 * @param module the module to check
 * @param rival the module with a fresh translation, if there is no telling whether the algorithm or
 *     its translation was edited last
 * @param remark what the author should be told, if anything
 */
public record PlusCal(
    PlusCal.State state, ModuleCopy module, Optional<ModuleCopy> rival, String remark) {
  /** Turns the text of a module into the same with a fresh translation. */
  public interface Translator {
    /**
     * Translates a module.
     *
     * @throws CheckerException that is bad input, in the translator's words, if the algorithm is
     *     faulty
     */
    String translate(String module);
  }

  enum State {
    CURRENT,
    UNTRANSLATED,
    STALE,
    /** The algorithm is faulty, and an earlier translation stands. */
    FAULTY,
    /** The algorithm is faulty, or is only prose that looks like one. */
    UNTRANSLATABLE
  }

  private static final Pattern ALGORITHM = Pattern.compile("--(fair\\s+)?algorithm\\b");
  private static final Pattern TRANSLATION =
      Pattern.compile("(?s)BEGIN\\s+TRANSLATION([^\\n]*)\\n(.*?==.*)END\\s+TRANSLATION");
  private static final Pattern CHECKSUM = Pattern.compile("chksum\\(pcal\\) = \"(\\w+)\"");
  private static final Pattern PLACE = Pattern.compile("(?:at )?line (\\d+), column (\\d+)");

  /** Lists of variables and spaces, in which versions of the translator differ. */
  private static final Pattern INCIDENTAL =
      Pattern.compile("VARIABLES?\\s+\\w++(\\s*,\\s*\\w++)*+|(vars ==|UNCHANGED)\\s*<<[^>]*>>|\\s");

  private static final Pattern COMMENT = Pattern.compile("\\\\\\*.*|(?s:\\(\\*.*?\\*\\))");

  static OptionalInt start(String text) {
    Matcher algorithm = ALGORITHM.matcher(text);
    return algorithm.find() ? OptionalInt.of(algorithm.start()) : OptionalInt.empty();
  }

  static PlusCal of(ModuleCopy module, Translator translator) {
    PlusCal current = new PlusCal(State.CURRENT, module, Optional.empty(), "");
    if (start(module.text()).isEmpty()) {
      return current;
    }
    Matcher old = TRANSLATION.matcher(module.text());
    boolean translated = old.find();
    // An algorithm beside a next-state relation that was written by hand is only a comment.
    if (!translated && TlaText.defines(TlaText.code(module.text()), "Next")) {
      return current;
    }
    String file = module.source().path().toString();
    ModuleCopy fresh;
    try {
      fresh = module.translatedAs(translator.translate(module.text()));
    } catch (CheckerException e) {
      if (!e.badInput()) {
        throw e;
      }
      return new PlusCal(
          translated ? State.FAULTY : State.UNTRANSLATABLE,
          module,
          Optional.empty(),
          complaint(module, String.valueOf(e.getMessage())));
    }
    if (!translated) {
      return new PlusCal(
          State.UNTRANSLATED,
          fresh,
          Optional.empty(),
          "The PlusCal algorithm in " + file + " was translated in a scratch copy.");
    }
    Matcher now = TRANSLATION.matcher(fresh.text());
    Optional<String> checksum = checksum(old.group(1));
    // The checksum alone would not do, since it differs between translators.
    if (!now.find()
        || essence(now.group(2)).equals(essence(old.group(2)))
        || (checksum.isPresent() && checksum.equals(checksum(now.group(1))))) {
      return current;
    }
    String stale =
        "The PlusCal algorithm in "
            + file
            + " has changed since it was translated. A fresh translation was checked, in a scratch copy.";
    return checksum.isPresent()
        ? new PlusCal(State.STALE, fresh, Optional.empty(), stale)
        : new PlusCal(State.CURRENT, module, Optional.of(fresh), stale);
  }

  /**
   * Returns this as it would be if the algorithm, and not its translation, had been edited last.
   */
  PlusCal retranslated() {
    return rival
        .map(fresh -> new PlusCal(State.STALE, fresh, Optional.empty(), remark))
        .orElse(this);
  }

  private static Optional<String> checksum(String marker) {
    return CHECKSUM.matcher(marker).results().findFirst().map(found -> found.group(1));
  }

  private static String essence(String translation) {
    return INCIDENTAL.matcher(COMMENT.matcher(translation).replaceAll("")).replaceAll("");
  }

  private static String complaint(ModuleCopy module, String fault) {
    Matcher place = PLACE.matcher(fault);
    String cause = "this PlusCal algorithm cannot be translated: " + place.replaceAll("").strip();
    if (!place.reset().find()) {
      return module.source().complaint(start(module.source().text()).orElse(0), cause);
    }
    int line = Integer.parseInt(place.group(1));
    int column = Integer.parseInt(place.group(2));
    return module.place(line, column) + ": " + cause + module.excerpt(line, column);
  }
}
