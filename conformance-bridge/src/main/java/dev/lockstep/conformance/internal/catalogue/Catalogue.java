package dev.lockstep.conformance.internal.catalogue;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.check.BundledModels;
import dev.lockstep.check.CheckerException;
import dev.lockstep.check.ModelRecord;
import dev.lockstep.conformance.tools.results.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The rules, open points and findings of {@code specs/rules.json}: the one source of their text.
 */
public final class Catalogue implements Rules {
  /** The name of a catalogue beside its specifications. */
  public static final String FILE = "rules.json";

  private static final Catalogue BUNDLED = read(Catalogue.class, "/dev/lockstep/specs/" + FILE);

  /** The catalogues of the folders that have stood in for the bundled one, by their records. */
  private static final Map<ModelRecord, Catalogue> EDITED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Map<String, Rule> rules = new LinkedHashMap<>();

  private Catalogue() {}

  /** Returns the catalogue of the bundled specifications. */
  public static Catalogue bundled() {
    return BundledModels.replacement()
        .map(
            folder ->
                EDITED.computeIfAbsent(BundledModels.load(), unused -> read(folder.resolve(FILE))))
        .orElse(BUNDLED);
  }

  /** Returns a catalogue of rules of which only the ids are known. */
  public static Catalogue of(Set<String> ids) {
    Catalogue catalogue = new Catalogue();
    for (String id : ids) {
      catalogue.rules.put(
          id,
          new Rule(
              id, "any", Rule.Kind.RULE, Rule.Level.SHALL, "", "", Set.of(), List.of(), List.of()));
    }
    return catalogue;
  }

  /**
   * Returns the rules of someone's own model: some ids, in these words where there are any, and the
   * other entries that are for it.
   *
   * @param actions the ids that are also definitions
   */
  public Catalogue ofModel(String model, Set<String> ids, Set<String> actions) {
    Catalogue own = new Catalogue();
    List<Rule> all = new ArrayList<>(all());
    all.removeIf(rule -> !ids.contains(rule.id()) && !rule.bindsDevicesOf(model));
    all.addAll(of(ids).all());
    for (Rule rule : all) {
      own.rules.putIfAbsent(
          rule.id(),
          new Rule(
              rule.id(),
              "any",
              rule.concernsDevice() ? rule.kind() : Rule.Kind.RULE,
              rule.level(),
              rule.text(),
              rule.source(),
              rule.about(),
              Stream.concat(
                      Stream.of(rule.id()).filter(actions::contains), rule.properties().stream())
                  .distinct()
                  .toList(),
              List.of()));
    }
    return own;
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
    return matching(pattern, rule -> rule.bindsDevicesOf(family))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'" + pattern + "' is no rule for " + family + " devices"));
  }

  /** Returns the ids that a pattern stands for among some entries, if there are any. */
  public Optional<List<String>> matching(String pattern, Predicate<Rule> among) {
    String wanted = pattern.strip().toUpperCase(Locale.ROOT);
    return Optional.of(
            rules.values().stream()
                .filter(among)
                .map(Rule::id)
                .filter(
                    id ->
                        wanted.endsWith("*")
                            ? id.startsWith(wanted.substring(0, wanted.length() - 1))
                            : id.equals(wanted))
                .toList())
        .filter(ids -> !ids.isEmpty());
  }

  /** Returns every entry, in the catalogue's order. */
  public List<Rule> all() {
    return List.copyOf(rules.values());
  }

  /** Returns the entry with an id. */
  public Rule get(String id) {
    Rule rule = rules.get(id);
    if (rule == null) {
      throw CheckerException.input("A step names the rule " + id + ", which " + FILE + " lacks");
    }
    return rule;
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
      return parse(new ObjectMapper().readTree(in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads a user's {@code rules.json}, in which an entry needs only its id and its text.
   *
   * @throws CheckerException if it is malformed
   */
  public static Catalogue read(Path file) {
    try {
      return parse(
          new ObjectMapper()
              .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .readTree(Files.readAllBytes(file)));
    } catch (JsonProcessingException e) {
      throw CheckerException.input(
          file
              + (e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr())
              + ": this is not valid JSON");
    } catch (IOException e) {
      throw CheckerException.input(
          file + ": " + (Files.exists(file) ? "cannot be read" : "no such file"));
    } catch (IllegalArgumentException e) {
      throw CheckerException.input(file + ": " + e.getMessage());
    }
  }

  private static Catalogue parse(JsonNode root) {
    if (root.path("version").asInt(1) != 1 || !root.path("rules").isArray()) {
      throw new IllegalArgumentException("expected \"version\": 1 and a list of \"rules\"");
    }
    Catalogue catalogue = new Catalogue();
    for (JsonNode entry : root.get("rules")) {
      String kind = entry.path("kind").asText("rule").toUpperCase(Locale.ROOT);
      if (!entry.path("id").isTextual()
          || !entry.path("text").isTextual()
          || !kind.matches("RULE|OPEN|HOST|FINDING")) {
        throw new IllegalArgumentException(
            "a rule needs an \"id\" and a \"text\", and any \"kind\" is rule, open, host or finding: "
                + entry);
      }
      Rule rule =
          new Rule(
              entry.get("id").asText(),
              entry.path("subject").asText("any"),
              Rule.Kind.valueOf(kind),
              level(entry, Rule.Kind.valueOf(kind)),
              entry.get("text").asText(),
              entry.path("source").asText(""),
              Set.copyOf(strings(entry.path("about"))),
              strings(entry.path("properties")),
              strings(entry.path("assertions")));
      if (catalogue.rules.put(rule.id(), rule) != null) {
        throw new IllegalArgumentException("two rules have the id " + rule.id());
      }
    }
    return catalogue;
  }

  private static Rule.Level level(JsonNode entry, Rule.Kind kind) {
    String named = entry.path("level").asText(Rule.Level.usualFor(kind).toString());
    return Arrays.stream(Rule.Level.values())
        .filter(level -> level.toString().equalsIgnoreCase(named))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "a \"level\" is shall, should, may, described or assumed: " + entry));
  }

  private static List<String> strings(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }
}
