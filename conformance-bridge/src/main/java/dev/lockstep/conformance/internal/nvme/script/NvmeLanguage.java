package dev.lockstep.conformance.internal.nvme.script;

import dev.lockstep.conformance.internal.script.Arguments;
import dev.lockstep.conformance.internal.script.Image;
import dev.lockstep.conformance.internal.subsystem.script.NvmeCliLanguage;
import java.util.List;
import java.util.Optional;

/** The language for an NVM subsystem, in which lines of nvme-cli can be pasted. */
public final class NvmeLanguage extends NvmeCliLanguage {
  /** The lock states in the order of their values in Get Features, from 1. */
  static final List<String> STATES = List.of("unlocked", "locked", "until-power-cycle", "rpmb");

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
          case "bp0", "bp1" -> state(words.word("the state"));
          case "active" -> words.oneOf("bp0", "bp1");
          case "image" -> Image.name(words.word("the name"));
          default -> super.field(name, words).orElse(null);
        });
  }

  @Override
  protected List<String> values(String field) {
    return field.matches("bp[01]") ? STATES : List.of();
  }

  private static String state(String word) {
    return word.matches("(?i)lupc|locked-until-power-cycle")
        ? STATES.get(2)
        : Arguments.choice(word, STATES);
  }
}
