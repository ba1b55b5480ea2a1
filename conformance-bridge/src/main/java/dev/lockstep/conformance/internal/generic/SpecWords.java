package dev.lockstep.conformance.internal.generic;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.adapter.Vocabulary;
import dev.lockstep.conformance.internal.monitor.Records;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Requests and responses as their author would write them. Of a state, only what matters is shown:
 * what has changed, or where answers differ.
 *
 * @param byActions whether the requests are actions, and the responses their {@link Answers}
 */
record SpecWords(boolean byActions) implements Vocabulary {
  @Override
  public String describe(Value request) {
    if (!byActions) {
      return request.toString();
    }
    String args = arguments(request);
    return request.field("action").asString() + (args.isEmpty() ? "" : "(" + args + ")");
  }

  @Override
  public String describe(Value request, Value response) {
    return describe(response, List.of());
  }

  @Override
  public List<String> rows(List<Value> requests, List<Value> responses) {
    List<String> rows = new ArrayList<>();
    Value earlier = Value.of("");
    for (int i = 0; i < requests.size(); i++) {
      rows.add(describe(requests.get(i)) + "\t" + news(responses.get(i), earlier));
      earlier = Answers.shown(responses.get(i)).isEmpty() ? earlier : responses.get(i);
    }
    return rows;
  }

  @Override
  public List<String> contrast(Value request, List<Value> responses) {
    List<Map<String, Value>> all = responses.stream().map(Answers::shown).toList();
    boolean anyRefusal = byActions && responses.stream().anyMatch(Answers::isRefusal);
    return responses.stream()
        .map(
            response -> {
              String words = describe(response, all.size() > 1 ? all : List.of());
              return !anyRefusal || Answers.isRefusal(response) || Answers.shown(response).isEmpty()
                  ? words
                  : "taken, with " + words;
            })
        .toList();
  }

  /** Words a response, less what an earlier one has shown. */
  String news(Value response, Value earlier) {
    Map<String, Value> before = Answers.shown(earlier);
    return describe(response, before.isEmpty() ? List.of() : List.of(before));
  }

  /** Returns the name of a request's command, and then the rest of it. */
  List<String> columns(Value request) {
    if (byActions) {
      return List.of(request.field("action").asString(), arguments(request));
    }
    return request.has("op")
        ? List.of(
            text(request.field("op")),
            String.join(", ", facts(Values.fields(Records.without(request, "op")), List.of())))
        : List.of(text(request), "");
  }

  /** Returns the variables of a state, less what is the same in all of some others. */
  static List<String> facts(Map<String, Value> state, List<Map<String, Value>> others) {
    List<String> facts = new ArrayList<>();
    new TreeMap<>(state)
        .forEach(
            (name, value) -> {
              List<Value> rivals =
                  others.stream().map(other -> other.get(name)).filter(Objects::nonNull).toList();
              Map<String, Value> entries = entries(name, value);
              if (others.isEmpty() || rivals.size() < others.size()) {
                facts.add(name + " = " + value);
              } else if (!entries.isEmpty()
                  && rivals.stream()
                      .allMatch(rival -> entries(name, rival).keySet().equals(entries.keySet()))) {
                facts.addAll(
                    facts(entries, rivals.stream().map(rival -> entries(name, rival)).toList()));
              } else if (!rivals.stream().allMatch(value::equals)) {
                facts.add(name + " = " + value);
              }
            });
    return facts;
  }

  static String text(Value value) {
    return value instanceof Value.Str ? value.asString() : value.toString();
  }

  private String describe(Value response, List<Map<String, Value>> others) {
    Optional<String> breakdown = Answers.breakdownIn(response);
    if (breakdown.isPresent() || !byActions) {
      return breakdown.orElse(response.toString());
    }
    String facts = String.join(", ", facts(Answers.shown(response), others));
    if (Answers.isRefusal(response)) {
      return facts.isEmpty() ? "refused" : "refused, with " + facts;
    }
    if (facts.isEmpty()) {
      return Answers.shown(response).isEmpty() ? "taken" : "no change";
    }
    return facts;
  }

  private static String arguments(Value request) {
    return request.field("args").elements().stream()
        .map(Value::toString)
        .collect(Collectors.joining(", "));
  }

  private static Map<String, Value> entries(String name, Value value) {
    Map<String, Value> entries = new TreeMap<>();
    Values.fields(value).forEach((field, image) -> entries.put(name + "." + field, image));
    if (value instanceof Value.Fn function) {
      function.entries().forEach((key, image) -> entries.put(name + "[" + key + "]", image));
    }
    return entries;
  }
}
