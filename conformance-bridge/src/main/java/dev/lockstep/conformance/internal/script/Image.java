package dev.lockstep.conformance.internal.script;

import dev.lockstep.conformance.tools.results.BadLine;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The images that a script can name. Each is a stream of bytes that follows from its name. */
public final class Image {
  public static final String ZEROS = "zeros";

  private Image() {}

  /** Returns the usual spelling of a name: a capital letter, or "zeros". */
  public static String name(String word) {
    if (!word.matches("(?i)[a-z]|" + ZEROS)) {
      throw new BadLine("an image is named by one letter, or is " + ZEROS);
    }
    return word.length() == 1 ? word.toUpperCase(Locale.ROOT) : ZEROS;
  }

  public static byte[] bytes(String name, int size) {
    byte[] bytes = new byte[size];
    if (!name.equals(ZEROS)) {
      new Random(name.charAt(0)).nextBytes(bytes);
    }
    return bytes;
  }

  /** Returns the name of the image that some bytes are the start of. */
  public static Optional<String> identify(byte[] data) {
    int sample = Math.min(data.length, 64);
    return Stream.concat(
            Stream.of(ZEROS), IntStream.rangeClosed('A', 'Z').mapToObj(Character::toString))
        .filter(name -> Arrays.equals(bytes(name, sample), 0, sample, data, 0, sample))
        .filter(name -> Arrays.equals(bytes(name, data.length), data))
        .findFirst();
  }
}
