package dev.lockstep.cli;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Writes arguments so that a POSIX shell reads them back unchanged. */
final class ShellWords {
  private ShellWords() {}

  static String join(List<String> words) {
    return words.stream().map(ShellWords::quote).collect(joining(" "));
  }

  static String quote(String word) {
    return word.matches("[\\w@%+:,./-][\\w@%+=:,./-]*")
        ? word
        : "'" + word.replace("'", "'\\''") + "'";
  }
}
