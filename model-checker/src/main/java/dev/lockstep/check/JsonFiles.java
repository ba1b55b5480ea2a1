package dev.lockstep.check;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.check.internal.source.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Reads and writes JSON that people edit too. */
final class JsonFiles {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private JsonFiles() {}

  static JsonNode read(Path file) {
    Source source = Source.read(file);
    try {
      return JSON.readTree(source.text());
    } catch (JsonProcessingException e) {
      JsonLocation place = e.getLocation();
      throw CheckerException.input(
          place == null
              ? file + ": " + e.getOriginalMessage()
              : source.complaint(place.getLineNr(), place.getColumnNr(), e.getOriginalMessage()));
    }
  }

  /** Replaces a file in one step, so that a full disk or an interruption leaves the old one. */
  static void write(Path file, JsonNode content) {
    DefaultIndenter lines = new DefaultIndenter("  ", "\n");
    DefaultPrettyPrinter layout =
        new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                    .withArrayEmptySeparator(""))
            .withObjectIndenter(lines)
            .withArrayIndenter(lines);
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file;
      Path draft = target.resolveSibling("." + UUID.randomUUID());
      try {
        Files.writeString(draft, JSON.writer(layout).writeValueAsString(content) + "\n");
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw CheckerException.failure("Could not write " + file + ": " + e);
    }
  }
}
