package dev.lockstep.conformance.internal.tape;

import dev.lockstep.check.Value;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A SCSI command and its response, as far as the tape specification has words for them.
 *
 * @param request the request that it stands for, if there is one
 * @param times how often the request is made, at most
 * @param exactly whether it is known to have been made that often
 * @param unusual whether a drive may call it illegal for a reason that the models leave out
 * @param doubt what it may have changed besides, unless it was refused
 */
public record Translation(
    String words,
    Optional<Value> request,
    int times,
    boolean exactly,
    boolean unusual,
    Doubt doubt) {

  /** What a command may have changed that the models cannot follow. */
  public enum Doubt {
    NOTHING,
    /** The position, and what the volume holds. */
    MEDIUM,
    /** The saved page. */
    SAVED,
    EVERYTHING
  }

  /** Returns the translation into one request, whose fields are given as names and values. */
  public static Translation of(String op, Map<String, Value> fields) {
    Map<String, Value> all = new HashMap<>(fields);
    all.put("op", Value.of(op));
    Value request = Value.record(all);
    String words = TapeWords.request(request).replace("\t", "  ");
    return new Translation(words, Optional.of(request), 1, true, false, Doubt.NOTHING);
  }

  static Translation none(String words, Doubt doubt) {
    return new Translation(words, Optional.empty(), 1, true, true, doubt);
  }

  Translation called(String name) {
    return new Translation(name, request, times, exactly, unusual, doubt);
  }

  Translation repeated(int count, boolean surely) {
    return new Translation(words, request, count, surely, unusual, doubt);
  }

  Translation unusualIf(boolean condition) {
    return new Translation(words, request, times, exactly, unusual || condition, doubt);
  }
}
