package dev.lockstep.conformance.internal.nvme.script;

import dev.lockstep.conformance.internal.nvme.handbook.NvmeStatusCodes;
import dev.lockstep.conformance.internal.script.Arguments;
import dev.lockstep.conformance.internal.script.Image;
import dev.lockstep.conformance.internal.script.Language;
import dev.lockstep.conformance.internal.script.Outcome;
import dev.lockstep.conformance.tools.results.BadLine;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The language for an NVM subsystem, in which lines of nvme-cli can be pasted. */
public final class NvmeLanguage extends Language {
  /** The lock states in the order of their values in Get Features, from 1. */
  static final List<String> STATES = List.of("unlocked", "locked", "until-power-cycle", "rpmb");

  private static final Pattern CONTROLLER = Pattern.compile("(?i)/dev/nvme(\\d{1,3})(n\\d+)?");

  public NvmeLanguage() {
    super(
        NvmeHost.class,
        NvmeVerbs.all(),
        "value N|bp0 STATE|bp1 STATE|active bp0|bp1|image NAME|result NN|held");
  }

  @Override
  public Optional<String> field(String name, Arguments words) {
    return Optional.ofNullable(
        switch (name) {
          case "value" ->
              String.format("%02Xh", Arguments.number(words.word("N"), Arguments.DWORD));
          case "bp0", "bp1" -> state(words.word("the state"));
          case "active" -> words.oneOf("bp0", "bp1");
          case "image" -> Image.name(words.word("the name"));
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
  protected List<String> values(String field) {
    return field.matches("bp[01]") ? STATES : List.of();
  }

  @Override
  public Optional<String> takeProgram(List<String> words) {
    skip("nvme", words);
    return Optional.empty();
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
    return RpmbVerb.withoutKey(words);
  }

  private static String state(String word) {
    return word.matches("(?i)lupc|locked-until-power-cycle")
        ? STATES.get(2)
        : Arguments.choice(word, STATES);
  }
}
