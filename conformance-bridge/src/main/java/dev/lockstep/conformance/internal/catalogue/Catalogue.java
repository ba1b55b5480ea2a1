package dev.lockstep.conformance.internal.catalogue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.conformance.tools.results.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The rules, open points and findings of {@code specs/rules.json}: the one source of their text.
 */
public final class Catalogue implements Rules {
  private static final Catalogue BUNDLED = read(Catalogue.class, "/dev/lockstep/specs/rules.json");

  private final Map<String, Rule> rules = new LinkedHashMap<>();

  private Catalogue() {}

  /** Returns the catalogue of the bundled specifications. */
  public static Catalogue bundled() {
    return BUNDLED;
  }

  /** Returns a catalogue of rules of which only the ids are known. */
  public static Catalogue of(Set<String> ids) {
    Catalogue catalogue = new Catalogue();
    for (String id : ids) {
      catalogue.rules.put(
          id, new Rule(id, "any", Rule.Kind.RULE, "", "", Set.of(), List.of(), List.of()));
    }
    return catalogue;
  }

  /** Returns the entries of several catalogues together. */
  public static Catalogue union(List<Catalogue> parts) {
    Catalogue catalogue = new Catalogue();
    parts.forEach(part -> catalogue.rules.putAll(part.rules));
    return catalogue;
  }

  /**
   * Returns the ids of a family's rules that a pattern stands for, such as WP-8 or wp-*.
   *
   * @throws IllegalArgumentException if there are none
   */
  public List<String> matching(String family, String pattern) {
    String wanted = pattern.strip().toUpperCase(Locale.ROOT);
    List<String> ids =
        rules.values().stream()
            .filter(rule -> rule.bindsDevicesOf(family))
            .map(Rule::id)
            .filter(
                id ->
                    wanted.endsWith("*")
                        ? id.startsWith(wanted.substring(0, wanted.length() - 1))
                        : id.equals(wanted))
            .toList();
    if (ids.isEmpty()) {
      throw new IllegalArgumentException("'" + pattern + "' is no rule for " + family + " devices");
    }
    return ids;
  }

  /** Returns every entry, in the catalogue's order. */
  public List<Rule> all() {
    return List.copyOf(rules.values());
  }

  /** Returns the entry with an id. */
  public Rule get(String id) {
    return Objects.requireNonNull(rules.get(id), () -> "The catalogue has no " + id);
  }

  @Override
  public Set<String> about(String id) {
    return get(id).about();
  }

  @Override
  public boolean isOpen(String id) {
    return get(id).kind() == Rule.Kind.OPEN;
  }

  /** Reads a {@code rules.json} from among the resources of a class. */
  public static Catalogue read(Class<?> owner, String resource) {
    try (InputStream in = owner.getResourceAsStream(resource)) {
      Catalogue catalogue = new Catalogue();
      for (JsonNode entry : new ObjectMapper().readTree(in).required("rules")) {
        Rule rule =
            new Rule(
                entry.required("id").asText(),
                entry.required("subject").asText(),
                Rule.Kind.valueOf(entry.required("kind").asText().toUpperCase(Locale.ROOT)),
                entry.required("text").asText(),
                entry.required("source").asText(),
                Set.copyOf(strings(entry.path("about"))),
                strings(entry.path("properties")),
                strings(entry.path("assertions")));
        catalogue.rules.put(rule.id(), rule);
      }
      return catalogue;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> strings(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }
}
