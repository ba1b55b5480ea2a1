package dev.lockstep.conformance.internal.adapter;

import dev.lockstep.check.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How many of each thing the models have that are about several of them. */
public record Bounds(int pieces, int controllers, int volumes) {
  /** The bounds as they are in the models' files. */
  public static final Bounds USUAL = new Bounds(2, 2, 2);

  /** Returns a bundled model within these bounds: the very same one, if they do not concern it. */
  public Model applyTo(Model model) {
    if (equals(USUAL) || model.config().isEmpty()) {
      return model;
    }
    Model wider = model;
    wider = replace(wider, "Pieces", "2", Integer.toString(pieces));
    wider = replace(wider, "Ports", setOf(2), setOf(controllers));
    return replace(wider, "Volumes", setOf(2), setOf(volumes));
  }

  private static Model replace(Model model, String constant, String two, String value) {
    Pattern line = Pattern.compile("(?m)^\\s*" + Pattern.quote(constant + " = " + two) + "\\s*$");
    try {
      return !value.equals(two)
              && line.matcher(Files.readString(model.config().orElseThrow())).find()
          ? model.withConstant(constant, value)
          : model;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String setOf(int count) {
    return IntStream.range(0, count)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
