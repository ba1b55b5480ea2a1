package dev.lockstep.check;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.check.internal.outcome.Finding;
import dev.lockstep.check.internal.tlc.diagnose.UntakenActions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One entry of {@code models.json}: a model's files and the results on record for it. */
final class Expectation {
  /** The keys that hold results. Any other is the author's, and recording leaves it alone. */
  private static final List<String> RESULTS =
      List.of(
          "verdict",
          "violated",
          "traceLength",
          "distinctStates",
          "generatedStates",
          "invariants",
          "properties",
          "scope",
          "commands");

  private static final long SMALL = 200_000;
  private static final long FITS_IN_MEMORY = 2_000_000;

  private final ObjectNode entry;
  private final List<String> neverTaken;
  private final boolean bundled;
  private final String howToRecord;

  Expectation(ObjectNode entry, List<String> neverTaken, Path record, boolean bundled) {
    this.entry = entry;
    this.neverTaken = neverTaken;
    this.bundled = bundled;
    Path where =
        record.endsWith(ModelRecord.FILE) ? record.resolveSibling(".").normalize() : record;
    howToRecord =
        "lockstep check --record " + (bundled ? "specs" : where.toString().isEmpty() ? "." : where);
  }

  /**
   * Tells whether the graph should be kept as the model is checked, for a replay that may follow.
   *
   * @param cheap whether that costs little more than the search
   */
  boolean isWorthCapturing(boolean cheap) {
    return bundled
        || (cheap && entry.path("generatedStates").asLong(Long.MAX_VALUE) <= FITS_IN_MEMORY);
  }

  /**
   * Drops the warnings about actions that the author has listed as out of this model's reach, and
   * adds one for any that is listed wrongly.
   */
  Finding excuse(Finding finding) {
    List<String> warnings = new ArrayList<>(finding.warnings());
    for (String action : neverTaken) {
      boolean untaken = warnings.removeIf(text -> text.endsWith(UntakenActions.ending(action)));
      if (!untaken && finding.verdict() == Verdict.HOLDS) {
        warnings.add(
            "The record lists " + action + " under neverTaken, but it is taken or is no action.");
      }
    }
    return finding.withWarnings(warnings);
  }

  boolean meantToFail() {
    return entry.has("verdict") && !entry.path("verdict").asText().equals(Verdict.HOLDS.toString());
  }

  /** Tells whether the model, as recorded, is over before an optimizing compiler would pay off. */
  boolean isSmall() {
    return entry.path("generatedStates").asLong(Long.MAX_VALUE) <= SMALL;
  }

  /** Judges all the results of the model. A recorded command that is gone fails the first. */
  List<Result> judgeAll(List<Result> results) {
    List<Result> judged = new ArrayList<>(results.stream().map(this::judge).toList());
    Set<String> gone = new LinkedHashSet<>();
    entry.path("commands").forEach(command -> gone.add(command.path("name").asText()));
    results.forEach(result -> result.command().ifPresent(gone::remove));
    if (!gone.isEmpty() && results.stream().anyMatch(result -> result.command().isPresent())) {
      judged.set(
          0,
          judged.get(0).rejected("The file lacks the recorded commands " + gone + "." + advice()));
    }
    return List.copyOf(judged);
  }

  Result judge(Result result) {
    return compare(bundled ? result.strictly() : result);
  }

  private String advice() {
    return " If that is intended, run: " + howToRecord;
  }

  private Result compare(Result result) {
    if (!recordable(result)) {
      return result;
    }
    ObjectNode recorded = recordOf(result);
    if (!recorded.has("verdict")) {
      return result.rejected("No result is on record. Run: " + howToRecord);
    }
    ObjectNode actual = describe(result);
    if (!actual.path("verdict").equals(recorded.path("verdict"))) {
      return result.rejected(
          "The verdict on record is "
              + recorded.path("verdict").asText()
              + ". To accept another, delete it from the record and record again.");
    }
    // A record may be from a release that could not tell which of several liveness properties
    // failed.
    if (result.verdict() == Verdict.LIVENESS_VIOLATED && !recorded.has("violated")) {
      actual.remove("violated");
    }
    Set<String> keys = new LinkedHashSet<>();
    actual.fieldNames().forEachRemaining(keys::add);
    recorded.fieldNames().forEachRemaining(keys::add);
    // Another TLC may reach a state more or less often, and meet a violation sooner or later.
    if (bundled && result.tlc().filter(tlc -> !tlc.equals(Checker.bundledTlc())).isPresent()) {
      keys.remove("generatedStates");
      if (result.verdict() != Verdict.HOLDS) {
        keys.remove("distinctStates");
      }
    }
    String differences =
        keys.stream()
            .flatMap(key -> difference(key, recorded.path(key), actual.path(key)).stream())
            .collect(joining("; "));
    return differences.isEmpty()
        ? result.accepted()
        : result.rejected("Differs from the record: " + differences + "." + advice());
  }

  /**
   * Returns this entry with fresh results. It stays as it is if any result is unfit for the record,
   * or if TLC's verdict changed: a model that breaks must not turn into one that is meant to fail.
   */
  ObjectNode updated(List<Result> results) {
    if (results.isEmpty() || !results.stream().allMatch(Expectation::recordable)) {
      return entry;
    }
    ObjectNode updated = entry.deepCopy().remove(RESULTS);
    if (entry.has("file")) {
      ArrayNode commands = updated.putArray("commands");
      results.forEach(
          result ->
              commands
                  .addObject()
                  .put("name", result.command().orElseThrow())
                  .setAll(describe(result)));
      return updated;
    }
    updated.setAll(describe(results.get(0)));
    return entry.has("verdict") && !entry.path("verdict").equals(updated.path("verdict"))
        ? entry
        : updated;
  }

  private static boolean recordable(Result result) {
    if (result.verdict() == Verdict.ERROR || result.verdict() == Verdict.VACUOUS) {
      return false;
    }
    return result.command().isEmpty() || result.passesUnrecorded();
  }

  private ObjectNode recordOf(Result result) {
    if (result.command().isEmpty()) {
      return entry.deepCopy().retain(RESULTS);
    }
    for (JsonNode command : entry.path("commands")) {
      if (command instanceof ObjectNode fields
          && fields.path("name").asText().equals(result.command().get())) {
        return fields.deepCopy().retain(RESULTS);
      }
    }
    return entry.objectNode();
  }

  private static ObjectNode describe(Result result) {
    ObjectNode node =
        JsonNodeFactory.instance.objectNode().put("verdict", result.verdict().toString());
    if (result.bounds().isPresent()) {
      return node.put("scope", result.bounds().get().scope());
    }
    result.violatedProperty().ifPresent(name -> node.put("violated", name));
    if (!result.trace().isEmpty()) {
      node.put("traceLength", result.trace().size());
    }
    node.put("distinctStates", result.distinctStates());
    node.put("generatedStates", result.generatedStates());
    result.invariants().forEach(node.putArray("invariants")::add);
    result.properties().forEach(node.putArray("properties")::add);
    return node;
  }

  private static Optional<String> difference(String key, JsonNode recorded, JsonNode actual) {
    if (recorded.isArray() && actual.isArray()) {
      List<String> lost = missingFrom(actual, recorded);
      List<String> gained = missingFrom(recorded, actual);
      String change =
          (lost.isEmpty() ? "" : " lost " + lost) + (gained.isEmpty() ? "" : " gained " + gained);
      return change.isEmpty() ? Optional.empty() : Optional.of(key + change);
    }
    // As text, because a count may come back from another tool as 3.0 or "3".
    return recorded.asText().replaceFirst("\\.0+$", "").equals(actual.asText())
            && recorded.isValueNode() == actual.isValueNode()
        ? Optional.empty()
        : Optional.of(key + " is " + show(actual) + ", recorded " + show(recorded));
  }

  private static List<String> missingFrom(JsonNode names, JsonNode wanted) {
    List<String> missing = new ArrayList<>();
    wanted.forEach(name -> missing.add(name.asText()));
    names.forEach(name -> missing.remove(name.asText()));
    return missing;
  }

  private static String show(JsonNode value) {
    return value.isMissingNode() ? "absent" : value.toString();
  }
}
