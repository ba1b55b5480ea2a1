package dev.lockstep.conformance.independent;

import java.util.Arrays;
import java.util.List;

/** One word of a witness: {@code verb}, then {@code :argument} and {@code @port} if it has them. */
record Step(String verb, String argument, int port) {

  static List<Step> parse(String script) {
    return Arrays.stream(script.split(" ")).map(Step::of).toList();
  }

  /** Returns the argument as a hexadecimal number, or 0 if there is none. */
  int number() {
    return argument.isEmpty() ? 0 : Integer.parseInt(argument, 16);
  }

  private static Step of(String word) {
    String[] addressed = word.split("@");
    String[] parts = addressed[0].split(":");
    int port = addressed.length > 1 ? Integer.parseInt(addressed[1]) : 0;
    return new Step(parts[0], parts.length > 1 ? parts[1] : "", port);
  }
}
