package dev.lockstep.conformance;

import dev.lockstep.check.Model;
import dev.lockstep.conformance.internal.adapter.Bounds;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The bounds of the bundled TLA+ models. A model that has two of something gets as many as the
 * scope says. One that has a single piece, controller or volume is about something else, and stays.
 *
 * @param pieces the pieces that an image is downloaded in
 */
public record Scope(int pieces, int controllers, int volumes) {

  /** The bounds as they are in the models' files. */
  public static final Scope DEFAULT = new Scope(2, 2, 2);

  private static final int MOST = 32;

  /** Checks that each bound is from 2 to 32. */
  public Scope {
    if (IntStream.of(pieces, controllers, volumes).anyMatch(bound -> bound < 2 || bound > MOST)) {
      throw new IllegalArgumentException("each bound of a scope is from 2 to " + MOST);
    }
  }

  /**
   * Reads a scope such as {@code pieces=3,volumes=4}. What is not named stays at 2.
   *
   * @throws IllegalArgumentException if it is no such text
   */
  public static Scope parse(String text) {
    Map<String, Integer> bounds = new HashMap<>();
    for (String part : text.toLowerCase(Locale.ROOT).split(",", -1)) {
      String[] sides = part.replace(" ", "").split("=", -1);
      if (sides.length != 2
          || !sides[0].matches("pieces|controllers|volumes")
          || !sides[1].matches("\\d{1,9}")
          || bounds.put(sides[0], Integer.valueOf(sides[1])) != null) {
        throw new IllegalArgumentException(
            "a scope gives pieces, controllers or volumes, each once, as in pieces=3,volumes=4");
      }
    }
    return new Scope(
        bounds.getOrDefault("pieces", 2),
        bounds.getOrDefault("controllers", 2),
        bounds.getOrDefault("volumes", 2));
  }

  /** Returns a bundled model within these bounds: the very same one, if they do not concern it. */
  public Model applyTo(Model model) {
    return bounds().applyTo(model);
  }

  Bounds bounds() {
    return new Bounds(pieces, controllers, volumes);
  }

  /** Returns the text that {@link #parse} reads. */
  @Override
  public String toString() {
    return "pieces=" + pieces + ",controllers=" + controllers + ",volumes=" + volumes;
  }
}
