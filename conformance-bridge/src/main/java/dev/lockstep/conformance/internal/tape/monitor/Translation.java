package dev.lockstep.conformance.internal.tape.monitor;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.tape.adapter.TapeWords;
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
 * @param also the request that its Control page stands for, if it has page 10h as well
 * @param mayEject whether the cartridge may have left the drive, if it succeeded
 */
public record Translation(
    String words,
    Optional<Value> request,
    int times,
    boolean exactly,
    boolean unusual,
    Doubt doubt,
    Optional<Value> also,
    boolean mayEject) {

  /** What a command may have changed that the models cannot follow. */
  public enum Doubt {
    NOTHING,
    /** The position, and what the volume holds. */
    MEDIUM,
    /** The saved pages. */
    SAVED,
    /** SWP in the Control page. */
    CONTROL,
    EVERYTHING
  }

  /** Returns the translation into one request, whose fields are given as names and values. */
  public static Translation of(String op, Map<String, Value> fields) {
    Map<String, Value> all = new HashMap<>(fields);
    all.put("op", Value.of(op));
    Value request = Value.record(all);
    String words = TapeWords.request(request).replace("\t", "  ");
    return new Translation(
        words, Optional.of(request), 1, true, false, Doubt.NOTHING, Optional.empty(), false);
  }

  static Translation none(String words, Doubt doubt) {
    return new Translation(words, Optional.empty(), 1, true, true, doubt, Optional.empty(), false);
  }

  /** Returns the part that concerns the Control page, if the command has page 10h as well. */
  public Optional<Translation> controlPage() {
    return also.map(
        part ->
            new Translation(words, also, 1, true, true, Doubt.NOTHING, Optional.empty(), false));
  }

  Translation and(Optional<Translation> part) {
    Optional<Value> other = part.flatMap(Translation::request);
    return new Translation(words, request, times, exactly, unusual, doubt, other, mayEject);
  }

  Translation ejectingIf(boolean condition) {
    return new Translation(words, request, times, exactly, unusual, doubt, also, condition);
  }

  Translation called(String name) {
    return new Translation(name, request, times, exactly, unusual, doubt, also, mayEject);
  }

  Translation repeated(int count, boolean surely) {
    return new Translation(words, request, count, surely, unusual, doubt, also, mayEject);
  }

  Translation unusualIf(boolean condition) {
    return new Translation(
        words, request, times, exactly, unusual || condition, doubt, also, mayEject);
  }
}
