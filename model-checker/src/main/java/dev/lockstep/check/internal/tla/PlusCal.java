package dev.lockstep.check.internal.tla;

import dev.lockstep.check.internal.source.Source;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pcal.Translator;
import pcal.ValidationCallBack;

/** Spots a PlusCal algorithm, which to TLC is only a comment, that lacks a current translation. */
public final class PlusCal {
  private static final Pattern ALGORITHM = Pattern.compile("--(fair\\s+)?algorithm\\b");
  private static final Pattern TRANSLATION =
      Pattern.compile("(?s)BEGIN\\s+TRANSLATION[^\\n]*\\n.*?==.*END\\s+TRANSLATION");

  private static final Pattern CHECKSUMMED =
      Pattern.compile(
          "(?s)BEGIN TRANSLATION \\(chksum\\(pcal\\) = \"(\\w+)\"[^\\n]*\\n(.*)END TRANSLATION");

  /** Comments, lists of variables and spaces, in which versions of the translator differ. */
  private static final Pattern INCIDENTAL =
      Pattern.compile(
          "\\\\\\*.*|(?s:\\(\\*.*?\\*\\))|VARIABLES?\\s+\\w+(\\s*,\\s*\\w+)*|(vars ==|UNCHANGED) <<[^>]*>>|\\s");

  private PlusCal() {}

  /**
   * Tells whether an algorithm now has another checksum and another translation than the ones in
   * its module. The checksum alone would not do, since it differs between translators.
   */
  public static boolean isOutOfDate(String module) {
    Matcher old = CHECKSUMMED.matcher(module);
    if (!old.find()) {
      return false;
    }
    Translator translator = new Translator(module, List.of("-nocfg", "unused.tla"));
    try {
      if (!translator.translate(new ValidationCallBack.Noop())) {
        return false;
      }
    } catch (RuntimeException | Error e) {
      // An algorithm that this translator cannot read says nothing about the translation.
      return false;
    }
    Matcher fresh = CHECKSUMMED.matcher(translator.getOutput());
    return fresh.find()
        && !fresh.group(1).equals(old.group(1))
        && !essence(fresh.group(2)).equals(essence(old.group(2)));
  }

  private static String essence(String translation) {
    return INCIDENTAL.matcher(translation).replaceAll("");
  }

  public static Optional<String> untranslated(Source module) {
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
