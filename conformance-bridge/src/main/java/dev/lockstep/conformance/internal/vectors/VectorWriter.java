package dev.lockstep.conformance.internal.vectors;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes a file of vectors. Each thing is defined once, on a line before its first use. */
public final class VectorWriter {
  private static final int VERSION = 1;

  /**
   * One request of a specification.
   *
   * @param optional whether the vector can go on without it
   */
  public record Step(
      String text,
      Set<String> rules,
      List<Need> needs,
      boolean optional,
      List<ExpectedExchange> trades) {}

  /**
   * A way to part of a vector, for a device that has left it earlier.
   *
   * @param at the index in the vector at which that part begins
   * @param lead the steps from a factory reset to there
   */
  public record Resumption(int at, List<Integer> lead, List<Integer> steps) {}

  private final Writer out;
  private final Concretizer spelling;
  private final Set<String> blobs = new HashSet<>();
  private final Set<String> needs = new HashSet<>();
  private final Map<ObjectNode, Integer> exchanges = new HashMap<>();
  private final Map<ObjectNode, Integer> steps = new HashMap<>();
  private int vectors;

  /** Starts a file, whose first line also gets the fields of {@code origin}. */
  public VectorWriter(Writer out, Concretizer spelling, ObjectNode origin) {
    this.out = out;
    this.spelling = spelling;
    ObjectNode header = Match.object().put("format", "lockstep-vectors").put("version", VERSION);
    header.setAll(origin);
    Need profile = spelling.profile();
    write(header.set("needs", Match.all().add(profile.name())));
    define(profile);
  }

  /** Returns the number of a step. */
  public int step(Step step) {
    ObjectNode json = Match.object().put("text", step.text());
    step.rules().forEach(json.putArray("rules")::add);
    if (!step.needs().isEmpty()) {
      step.needs().stream().map(this::define).distinct().forEach(json.putArray("needs")::add);
      json.put("optional", step.optional());
    }
    json.set("exchanges", numbers(step.trades()));
    return define("step", json, steps);
  }

  /** Writes a vector of steps that have been given numbers. */
  public void vector(String name, List<Integer> numbers, List<Resumption> resumptions) {
    ObjectNode json = Match.object().put("vector", name);
    numbers.forEach(json.putArray("steps")::add);
    for (Resumption resumption : resumptions) {
      ObjectNode part = json.withArrayProperty("resume").addObject().put("at", resumption.at());
      resumption.lead().forEach(part.putArray("lead")::add);
      resumption.steps().forEach(part.putArray("steps")::add);
    }
    write(json);
    vectors++;
  }

  /** Writes the last line, without which a runner takes the file for cut short. */
  public void end() {
    write(Match.object().put("end", vectors));
  }

  private String define(Need need) {
    if (needs.add(need.name())) {
      ObjectNode json = Match.object().put("need", need.name());
      need.checks().stream().map(this::numbers).forEach(json.putArray("checks")::add);
      write(json);
    }
    return need.name();
  }

  private ArrayNode numbers(List<ExpectedExchange> trades) {
    spelling
        .blobs()
        .forEach(
            (name, bytes) -> {
              if (blobs.add(name)) {
                write(Match.object().put("blob", name).put("hex", HexFormat.of().formatHex(bytes)));
              }
            });
    ArrayNode numbers = Match.all();
    trades.forEach(trade -> numbers.add(define("exchange", trade.json(), exchanges)));
    return numbers;
  }

  private int define(String kind, ObjectNode json, Map<ObjectNode, Integer> known) {
    Integer number = known.get(json);
    if (number == null) {
      number = known.size();
      known.put(json, number);
      write(Match.object().put(kind, number).setAll(json));
    }
    return number;
  }

  private void write(ObjectNode line) {
    try {
      out.write(line + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
