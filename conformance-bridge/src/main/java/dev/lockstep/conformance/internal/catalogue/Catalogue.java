package dev.lockstep.conformance.internal.catalogue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.conformance.internal.engine.Rules;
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
  private static final String RESOURCE = "/dev/lockstep/specs/rules.json";
  private static final Catalogue BUNDLED = read();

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

  private static Catalogue read() {
    try (InputStream in = Catalogue.class.getResourceAsStream(RESOURCE)) {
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
