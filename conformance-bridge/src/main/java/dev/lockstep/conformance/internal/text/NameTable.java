package dev.lockstep.conformance.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The names of some codes, from a resource with a code, a space and a name on each line. */
public record NameTable(Map<String, String> names) {
  public static NameTable read(Class<?> owner, String resource) {
    Map<String, String> names = new LinkedHashMap<>();
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(resource), resource)) {
      for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\n", -1)) {
        int space = line.indexOf(' ');
        if (space > 0 && line.charAt(0) != '#') {
          names.put(line.substring(0, space), line.substring(space + 1).strip());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new NameTable(names);
  }

  public Optional<String> nameOf(String code) {
    return Optional.ofNullable(names.get(code));
  }

  /** Returns the code with the longest name that a text starts with, in any letter case. */
  public Optional<String> codeAtStartOf(String text) {
    return names.entrySet().stream()
        .filter(one -> text.regionMatches(true, 0, one.getValue(), 0, one.getValue().length()))
        .max(Comparator.comparingInt(one -> one.getValue().length()))
        .map(Map.Entry::getKey);
  }

  /** Returns the code that has just this name, in any letter case. */
  public Optional<String> codeOf(String name) {
    return codeAtStartOf(name).filter(code -> name.equalsIgnoreCase(names.get(code)));
  }
}
