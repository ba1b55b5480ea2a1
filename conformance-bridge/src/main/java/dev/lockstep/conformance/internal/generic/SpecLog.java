package dev.lockstep.conformance.internal.generic;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.lockstep.check.Value;
import dev.lockstep.check.ValueJson;
import dev.lockstep.conformance.internal.audit.LogReader;
import dev.lockstep.conformance.internal.text.BadTextException;
import dev.lockstep.conformance.internal.text.Lines;
import dev.lockstep.conformance.tools.text.Printable;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a log of any specification, once and in bounded memory: JSON lines, a recording of the
 * device protocol, or a trace in the Informal Trace Format (ITF).
 */
final class SpecLog {
  /** Is told what the log says. It throws a {@link BadAnswer} at what makes no sense to it. */
  interface Listener {
    void restart();

    void exchange(long line, Value request, Value response);

    void state(long line, Map<String, Value> variables);

    /** Returns whether the rest of the log does not matter. */
    boolean isDone();
  }

  record Summary(String format, long lines, List<String> notes) {}

  private static final ObjectMapper JSON =
      JsonMapper.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();
  private static final Pattern ITF =
      Pattern.compile("[^{]{0,16}\\{\\s*\"(#meta|vars|states|params|loop)\".*", Pattern.DOTALL);
  private static final Pattern VERSION = Pattern.compile("#\\s*lockstep:\\s*version\\s*(\\d+).*");
  private static final int HEAD = 512;

  private final Listener listener;
  private final List<String> notes = new ArrayList<>();

  /** The request of a recording that awaits its answer, which for any but a step is empty. */
  private Optional<Value> asked = Optional.empty();

  private boolean awaiting;

  private SpecLog(Listener listener) {
    this.listener = listener;
  }

  static Summary read(InputStream log, Listener listener) throws IOException {
    InputStream in = new BufferedInputStream(log);
    in.mark(HEAD);
    String head = new String(in.readNBytes(HEAD), StandardCharsets.ISO_8859_1).replace("\0", "");
    in.reset();
    SpecLog reader = new SpecLog(listener);
    return ITF.matcher(head).matches() ? reader.itf(in) : reader.lines(in);
  }

  private Summary lines(InputStream in) throws IOException {
    Lines lines = Lines.of(in, LogReader.MAX_LINE);
    long last = 0;
    for (Optional<Lines.Line> next = lines.next();
        next.isPresent();
        next = listener.isDone() ? Optional.empty() : lines.next()) {
      last = next.get().number();
      String text = next.get().text().strip();
      Matcher version = VERSION.matcher(text);
      if (version.matches() && !version.group(1).equals("1")) {
        throw new BadTextException(last, "only version 1 of logs can be read");
      }
      try {
        if (!text.startsWith("#")) {
          entry(
              last,
              JSON.reader()
                  .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                  .readTree(text.replaceFirst("^[<>]", "")));
        }
      } catch (JsonProcessingException e) {
        if (next.get().ended() || !(e instanceof JsonEOFException)) {
          throw new BadTextException(
              last, "it is not one JSON object: " + Printable.excerpt(e.getOriginalMessage(), 120));
        }
        notes.add("Line " + last + ", the last, is cut off, and is skipped");
      } catch (BadAnswer | IllegalArgumentException e) {
        throw new BadTextException(last, Printable.excerpt(String.valueOf(e.getMessage()), 400));
      }
    }
    return new Summary("JSON lines", last, notes);
  }

  private void entry(long line, JsonNode entry) {
    String op = entry.path("op").asText();
    if (entry.has("request") && entry.has("response")) {
      listener.exchange(
          line, ValueJson.read(entry.get("request")), ValueJson.read(entry.get("response")));
    } else if (entry.path(op.equals("event") ? "name" : "event").asText().equals(SpecProtocol.RESET)
        || op.equals("hello")) {
      listener.restart();
      await(Optional.empty(), !op.isEmpty());
    } else if (op.equals("step") && entry.has("request") && asked.isEmpty()) {
      await(Optional.of(ValueJson.read(entry.get("request"))), true);
    } else if (awaiting
        && op.isEmpty()
        && !entry.has("request")
        && (asked.isEmpty() || entry.has("response"))) {
      asked.ifPresent(
          request -> listener.exchange(line, request, ValueJson.read(entry.get("response"))));
      await(Optional.empty(), false);
    } else {
      throw new BadAnswer(
          "expected {\"request\":...,\"response\":...} or {\"event\":\"factory-reset\"}");
    }
  }

  private void await(Optional<Value> request, boolean answer) {
    if (asked.isPresent() && answer && notes.isEmpty()) {
      notes.add("A request has no answer, and is not judged");
    }
    asked = request;
    awaiting = answer;
  }

  private Summary itf(InputStream in) throws IOException {
    long line = 1;
    try (JsonParser parser = JSON.createParser(in)) {
      parser.nextToken();
      while (!listener.isDone() && parser.nextToken() == JsonToken.FIELD_NAME) {
        boolean states = parser.currentName().equals("states");
        if (parser.nextToken() != JsonToken.START_ARRAY || !states) {
          parser.skipChildren();
          continue;
        }
        while (!listener.isDone() && parser.nextToken() != JsonToken.END_ARRAY) {
          line = parser.currentTokenLocation().getLineNr();
          state(line, JSON.readTree(parser));
        }
      }
      if (!listener.isDone() && parser.nextToken() != null) {
        throw new BadTextException(
            parser.currentTokenLocation().getLineNr(), "there is more after the end of the trace");
      }
      return new Summary("ITF", parser.currentTokenLocation().getLineNr(), notes);
    } catch (JsonProcessingException e) {
      throw new BadTextException(
          e.getLocation() == null ? line : e.getLocation().getLineNr(),
          "it is not valid JSON: " + Printable.excerpt(e.getOriginalMessage(), 120));
    } catch (BadAnswer | IllegalArgumentException e) {
      throw new BadTextException(line, Printable.excerpt(String.valueOf(e.getMessage()), 400));
    }
  }

  /** Quint adds variables of its own, whose names start with mbt. A saved trace has exchanges. */
  private void state(long line, JsonNode state) {
    if (state.has("request") && state.has("observed") && state.has("allowed")) {
      listener.exchange(
          line, ValueJson.read(state.get("request")), ValueJson.read(state.get("observed")));
      return;
    }
    Map<String, Value> variables = new HashMap<>();
    state.forEachEntry(
        (name, value) -> {
          if (!name.startsWith("#") && !name.startsWith("mbt::")) {
            variables.put(name, ValueJson.read(value));
          }
        });
    listener.state(line, variables);
  }
}
