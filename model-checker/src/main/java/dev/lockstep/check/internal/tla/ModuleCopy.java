package dev.lockstep.check.internal.tla;

import dev.lockstep.check.internal.source.Source;
import org.jspecify.annotations.Nullable;

/** A module as TLC is given it, and the way from a place in it back to the author's file. */
final class ModuleCopy {
  private static final int TRANSLATED = -1;

  private final Source source;
  private final String text;

  /** For each character, its index in the source. Null if the two texts are the same. */
  private final int @Nullable [] origins;

  ModuleCopy(Source source) {
    this(source, source.text(), null);
  }

  ModuleCopy(Source source, String text, int @Nullable [] origins) {
    this.source = source;
    this.text = text;
    this.origins = origins;
  }

  Source source() {
    return source;
  }

  String text() {
    return text;
  }

  /**
   * Returns this module with one stretch of it, the translation of its PlusCal, put in or replaced.
   */
  ModuleCopy translatedAs(String fresh) {
    int most = Math.min(text.length(), fresh.length());
    int before = 0;
    while (before < most && text.charAt(before) == fresh.charAt(before)) {
      before++;
    }
    int after = 0;
    while (before + after < most
        && text.charAt(text.length() - 1 - after) == fresh.charAt(fresh.length() - 1 - after)) {
      after++;
    }
    int[] moved = new int[fresh.length()];
    for (int at = 0; at < moved.length; at++) {
      boolean translated = at >= before && at < fresh.length() - after;
      moved[at] =
          translated ? TRANSLATED : origin(at < before ? at : at + text.length() - fresh.length());
    }
    return new ModuleCopy(source, fresh, moved);
  }

  /** Returns a place of the TLA+ parser's as {@code file:line:column}. */
  String place(int line, int tabbedColumn) {
    int index = origin(copy().indexOf(line, tabbedColumn));
    return index == TRANSLATED
        ? source.place(PlusCal.start(source.text()).orElse(0))
            + " (in the translation of this algorithm)"
        : source.place(index);
  }

  String excerpt(int line, int tabbedColumn) {
    int inCopy = copy().indexOf(line, tabbedColumn);
    return origin(inCopy) == TRANSLATED ? copy().excerpt(inCopy) : source.excerpt(origin(inCopy));
  }

  private Source copy() {
    return new Source(source.path(), text);
  }

  private int origin(int index) {
    return origins == null ? index : origins[Math.min(index, origins.length - 1)];
  }
}
