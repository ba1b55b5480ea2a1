package dev.lockstep.conformance.internal.device;

import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Repeats a question whose answer is not judged. One stray refusal must not decide what a device is
 * taken to have, or how it is taken to stand.
 */
public final class Attempts {
  public static final int MOST = 3;

  private Attempts() {}

  /** Returns the first answer that will do, or else the last of a few. */
  public static <T> T until(Predicate<T> willDo, Supplier<T> question) {
    T answer = question.get();
    for (int attempt = 1; attempt < MOST && !willDo.test(answer); attempt++) {
      answer = question.get();
    }
    return answer;
  }
}
