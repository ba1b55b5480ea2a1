package dev.lockstep.cli.internal.draw;

import java.util.Locale;

/** How a text or a shape looks. Each tone is a class of the style sheet. */
enum Tone {
  PLAIN,
  TITLE,
  NAME,
  SOFT,
  ACCENT,
  /** New since the state before. */
  CHANGED,
  /** In the state before, but not in this one. */
  GONE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
