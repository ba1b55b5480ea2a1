package dev.lockstep.cli.internal.output;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Writes arguments so that a POSIX shell reads them back unchanged. */
public final class ShellWords {
  private ShellWords() {}

  public static String join(List<String> words) {
    return words.stream().map(ShellWords::quote).collect(joining(" "));
  }

  public static String quote(String word) {
    return word.matches("[\\w@%+:,./-][\\w@%+=:,./-]*")
        ? word
        : "'" + word.replace("'", "'\\''") + "'";
  }
}
