package dev.lockstep.conformance.internal.subsystem.script;

import dev.lockstep.conformance.internal.script.Arguments;
import dev.lockstep.conformance.internal.script.Host;
import dev.lockstep.conformance.internal.script.Language;
import dev.lockstep.conformance.internal.script.Outcome;
import dev.lockstep.conformance.internal.script.Verb;
import dev.lockstep.conformance.internal.subsystem.wire.NvmeStatusCodes;
import dev.lockstep.conformance.tools.results.BadLine;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A language in which lines of nvme-cli can be pasted. */
public abstract class NvmeCliLanguage extends Language {
  private static final Pattern CONTROLLER = Pattern.compile("(?i)/dev/nvme(\\d{1,3})(n\\d+)?");
  private static final int KEY_SIZE = 32;
  private static final Pattern WITH_KEY = Pattern.compile("(?is)^(-k|--key=).+");

  /** What the commands of nvme-cli 3 were called before. */
  private static final Map<String, String> OLD_NAMES =
      Map.of(
          "fw commit",
          "fw-commit",
          "fw download",
          "fw-download",
          "log boot-part",
          "boot-part-log",
          "log smart",
          "smart-log",
          "id ctrl",
          "id-ctrl",
          "id ns",
          "id-ns",
          "ns delete",
          "delete-ns");

  protected <H extends Host> NvmeCliLanguage(Class<H> host, List<Verb<H>> own, String results) {
    super(host, own, results);
  }

  @Override
  public Optional<String> field(String name, Arguments words) {
    return Optional.ofNullable(
        switch (name) {
          case "value" ->
              String.format("%02Xh", Arguments.number(words.word("N"), Arguments.DWORD));
          case "result" ->
              NvmeStatusCodes.result("rpmb " + words.word("the result"))
                  .orElseThrow(() -> new BadLine("a result is two hex digits, such as 05"))
                  .code();
          default -> null;
        });
  }

  @Override
  public Predicate<String> status(String word) {
    return word.equalsIgnoreCase(Outcome.HELD)
        ? Outcome.HELD::equals
        : NvmeStatusCodes.status(word).orElseThrow(() -> noResult(word, "1/0E or 0x410e")).code()
            ::equals;
  }

  /** An RPMB request that is refused still completes, so its result counts too. */
  @Override
  public boolean succeeded(Outcome outcome) {
    return outcome.status().equals("0/00")
        && outcome.fields().getOrDefault("result", "00").equals("00");
  }

  @Override
  public Optional<String> takeProgram(List<String> words) {
    skip("nvme", words);
    dropOptionsForOutput(words);
    String old =
        words.size() < 2
            ? null
            : OLD_NAMES.get((words.get(0) + " " + words.get(1)).toLowerCase(Locale.ROOT));
    if (old != null) {
      words.remove(0);
      words.set(0, old);
    }
    return Optional.empty();
  }

  /**
   * Takes out what every command of nvme-cli has. Up to 2.4, the -v of set-feature is its value.
   */
  private static void dropOptionsForOutput(List<String> words) {
    boolean isValue =
        words.stream().anyMatch("set-feature"::equalsIgnoreCase)
            && words.stream().noneMatch(word -> word.matches("-V.*|(?i:--value.*)"));
    for (int at = words.size() - 1; at >= 0 && words.size() > 1; at--) {
      String pair = at + 1 < words.size() ? words.get(at) + " " + words.get(at + 1) : "";
      if (words.size() > 2
          && pair.matches("(-o|--output-format) (normal|json|binary)|--timeout \\d+")) {
        words.subList(at, at + 2).clear();
      } else if (words.get(at).matches("--(verbose|no-retries|output-format=\\w+|timeout=\\d+)")
          || (!isValue && words.get(at).matches("-v+"))) {
        words.remove(at);
      }
    }
  }

  @Override
  public OptionalInt portOf(String node) {
    Matcher controller = CONTROLLER.matcher(node);
    return controller.matches()
        ? OptionalInt.of(Integer.parseInt(controller.group(1)))
        : OptionalInt.empty();
  }

  @Override
  public List<String> withoutSecrets(List<String> words) {
    List<String> shown = new ArrayList<>();
    boolean isKey = false;
    for (String word : words) {
      shown.add(isKey ? "***" : WITH_KEY.matcher(word).replaceFirst("$1***"));
      isKey = !isKey && (word.equalsIgnoreCase("-k") || word.equalsIgnoreCase("--key"));
    }
    return shown;
  }

  /** Reads an RPMB key, which is up to 32 bytes of text, which zeros fill up, or 64 hex digits. */
  public static byte[] key(Arguments arguments) {
    arguments.atMostOneOf("key", "keyfile");
    byte[] key =
        arguments
            .text("key")
            .map(
                text ->
                    text.matches("\\p{XDigit}{64}")
                        ? HexFormat.of().parseHex(text)
                        : text.getBytes(StandardCharsets.UTF_8))
            .or(() -> arguments.file("keyfile"))
            .orElseThrow(() -> new BadLine("--key or --keyfile is missing"));
    if (key.length == 0 || key.length > KEY_SIZE) {
      throw new BadLine("a key has 1 to 32 bytes, not " + key.length);
    }
    return Arrays.copyOf(key, KEY_SIZE);
  }
}
