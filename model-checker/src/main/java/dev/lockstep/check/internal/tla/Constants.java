package dev.lockstep.check.internal.tla;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Values that take the place of those in a configuration. A configuration holds only literals, so
 * any other value becomes a definition, one to a line, in a module that extends the author's.
 */
public final class Constants {
  static final String MODULE = "LockstepConstants";

  private static final int FIRST_DEFINITION = 3;
  private static final Pattern LITERAL = Pattern.compile("[{},]|\\w+|\"[^\\\\]*\"");
  private static final Set<String> BUILT_IN =
      Set.of("BOOLEAN", "STRING", "Nat", "Int", "SUBSET", "UNION", "DOMAIN");

  private final TlcConfig config;
  private final SortedMap<String, String> changed = new TreeMap<>();
  private final List<String> computed = new ArrayList<>();

  Constants(Map<String, String> wanted, TlcConfig config, Predicate<String> defined) {
    this.config = config;
    new TreeMap<>(wanted)
        .forEach(
            (name, value) -> {
              List<String> words = TlcConfig.wordsOf(value);
              boolean literal =
                  isLiteral(words) && words.stream().noneMatch(word -> isDefined(word, defined));
              List<String> setting = new ArrayList<>(List.of(literal ? "=" : "<-"));
              setting.addAll(words);
              if (!setting.equals(config.setting(name))) {
                changed.put(name, value.replaceAll("\\R", " "));
                if (!literal) {
                  computed.add(name);
                }
              }
            });
  }

  /** Returns the constants that get another value than the configuration gives them. */
  public List<String> changed() {
    return List.copyOf(changed.keySet());
  }

  String configText() {
    StringBuilder text = new StringBuilder(config.without(changed.keySet())).append('\n');
    changed.forEach(
        (name, value) ->
            text.append("CONSTANT ")
                .append(name)
                .append(computed.contains(name) ? " <- " + definition(name) : " = " + value)
                .append('\n'));
    return text.toString();
  }

  /** Returns the text of the module that extends the author's, if one is needed. */
  Optional<String> moduleText(String root) {
    if (computed.isEmpty()) {
      return Optional.empty();
    }
    StringBuilder text =
        new StringBuilder("---- MODULE " + MODULE + " ----\nEXTENDS " + root + "\n");
    computed.forEach(name -> text.append(definition(name) + " == " + changed.get(name) + "\n"));
    return Optional.of(text + "====\n");
  }

  /** Says which value a line of that module stands for. */
  String describe(int line) {
    String name = computed.get(Math.max(0, Math.min(line - FIRST_DEFINITION, computed.size() - 1)));
    return "the value " + name + "=" + changed.get(name);
  }

  private static String definition(String constant) {
    return "NewValueOf" + constant;
  }

  /** Tells whether the words are one number, string or name, or a set of literals. */
  private static boolean isLiteral(List<String> words) {
    if (!words.stream().allMatch(word -> LITERAL.matcher(word).matches())) {
      return false;
    }
    StringBuilder shape = new StringBuilder();
    words.forEach(word -> shape.append("{},".contains(word) ? word : "v"));
    String reduced = shape.toString();
    for (String before = ""; !reduced.equals(before); ) {
      before = reduced;
      reduced = reduced.replace("v,v", "v").replace("{v}", "v").replace("{}", "v");
    }
    return reduced.equals("v");
  }

  /** A name that means nothing else is a model value, as it would be in the configuration. */
  private boolean isDefined(String word, Predicate<String> defined) {
    List<String> setting = config.setting(word);
    if (!setting.isEmpty()) {
      return !setting.equals(List.of("=", word));
    }
    return BUILT_IN.contains(word) || defined.test(word);
  }
}
