package dev.lockstep.conformance.internal.namespace.script;

import dev.lockstep.conformance.internal.script.Arguments;
import dev.lockstep.conformance.internal.script.Image;
import dev.lockstep.conformance.internal.subsystem.script.NvmeCliLanguage;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The language for namespaces, in which lines of nvme-cli can be pasted. */
public final class NamespaceLanguage extends NvmeCliLanguage {
  /** The states in the order of their values. */
  static final List<String> STATES = List.of("none", "protected", "until-power-cycle", "permanent");

  private static final Pattern DISK = Pattern.compile("(?i)/dev/(?:nvme|ng)(\\d{1,3})n(\\d{1,9})");

  public NamespaceLanguage() {
    super(
        NamespaceHost.class, NamespaceVerbs.all(), "value N|protection STATE|data NAME|result NN");
  }

  @Override
  public Optional<String> field(String name, Arguments words) {
    return switch (name) {
      case "protection" -> Optional.of(Arguments.choice(words.word("the state"), STATES));
      case "data" -> Optional.of(Image.name(words.word("the name")));
      default -> super.field(name, words);
    };
  }

  @Override
  protected List<String> values(String field) {
    return field.equals("protection") ? STATES : List.of();
  }

  /** The last number of a disk's node is taken for its NSID, unless an option gives one. */
  @Override
  public Optional<String> takeProgram(List<String> words) {
    if (words.stream().noneMatch(word -> word.matches("-n.*|--namespace-id.*"))) {
      words.stream()
          .map(DISK::matcher)
          .filter(Matcher::matches)
          .findFirst()
          .ifPresent(disk -> words.add("--namespace-id=" + disk.group(2)));
    }
    return super.takeProgram(words);
  }
}
