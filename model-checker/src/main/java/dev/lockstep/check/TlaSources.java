package dev.lockstep.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of a TLC model. TLC sees nothing but a copy of this, so the cache key covers all that it
 * reads, and nothing is written beside the author's files.
 */
final class TlaSources {
  static final String CONFIG = "model";

  private static final Pattern WORD = Pattern.compile("\\w+");
  private static final Pattern SPAN =
      Pattern.compile(
          "[Ll]ine (\\d+), col(?:umn)? (\\d+)(?: to line \\d+, col(?:umn)? \\d+)? (?:of module|in) (\\w+)");
  private static final Pattern CONFIG_LINE =
      Pattern.compile("TLC found an error in the configuration file at line (\\d+)\\s*");

  private final Path module;
  private final Path config;
  private final String configText;
  private final SortedMap<String, String> modules = new TreeMap<>();

  TlaSources(Path module, Path config) {
    this.module = module;
    this.config = config;
    if (!Files.exists(module) && Files.exists(config)) {
      throw CheckerException.input(
          module
              + ": no such file. Name the module that "
              + config
              + " is for, or list the two in a models.json");
    }
    if (Files.exists(module) && !Files.exists(config)) {
      throw CheckerException.input(
          config + ": no such file. TLC needs a configuration; name one with --config");
    }
    add(root(), SourceFiles.read(module));
    configText = SourceFiles.read(config);
  }

  /** Takes in any sibling that a module so much as mentions, which cannot miss one it uses. */
  private void add(String name, String text) {
    modules.put(name, text);
    for (String word : WORD.matcher(text).results().map(MatchResult::group).distinct().toList()) {
      if (!modules.containsKey(word) && Files.isRegularFile(pathOf(word))) {
        add(word, SourceFiles.read(pathOf(word)));
      }
    }
  }

  String root() {
    return SourceFiles.stem(module);
  }

  /** Returns everything about these files that can affect an outcome. */
  List<String> content() {
    List<String> content = new ArrayList<>(List.of(root(), configText));
    modules.forEach((name, text) -> content.addAll(List.of(name, text)));
    return content;
  }

  void copyTo(Path folder) throws IOException {
    Files.writeString(folder.resolve(CONFIG + ".cfg"), configText + "\n");
    for (Map.Entry<String, String> entry : modules.entrySet()) {
      Files.writeString(folder.resolve(entry.getKey() + ".tla"), entry.getValue());
    }
  }

  /** Rewrites the places in a message from TLC as {@code file:line:column}. */
  String locate(String message) {
    String located =
        SPAN.matcher(message)
            .replaceAll(
                span ->
                    Matcher.quoteReplacement(
                        pathOf(span.group(3)) + ":" + span.group(1) + ":" + span.group(2)));
    return CONFIG_LINE
        .matcher(located)
        .replaceAll(line -> Matcher.quoteReplacement(config + ":" + line.group(1) + ": "));
  }

  /** Names the file that an error is about, if TLC's message does not. */
  String locateError(String message) {
    if (SPAN.matcher(message).find() || CONFIG_LINE.matcher(message).find()) {
      return locate(message);
    }
    return (message.contains("configuration file") ? config : module) + ": " + message;
  }

  private Path pathOf(String name) {
    return name.equals(root()) ? module : module.resolveSibling(name + ".tla");
  }
}
