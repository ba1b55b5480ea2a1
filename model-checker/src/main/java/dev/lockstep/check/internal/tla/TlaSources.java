package dev.lockstep.check.internal.tla;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Model;
import dev.lockstep.check.internal.source.Source;
import dev.lockstep.check.internal.source.SourceFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The text of a TLC model. TLC sees nothing but a copy of this, so the cache key covers all that it
 * reads, and nothing is written beside the author's files.
 */
public final class TlaSources {
  public static final String CONFIG = "model";

  private static final Pattern WORD = Pattern.compile("\\w+");
  private static final Pattern HEADER = Pattern.compile("(?m)^-{4,} *MODULE +(\\w+)");
  private static final Pattern RANDOM =
      Pattern.compile("\\bRandom(Element|Subset|SetOfSubsets|SubsetSet)\\b");
  private static final Pattern REGISTER = Pattern.compile("\\bTLC[GS]et\\b");

  private final Model model;
  private final Source root;
  private final List<MatchResult> headers;
  private final SortedMap<String, Source> modules = new TreeMap<>();
  private final Predicate<String> mayBeAFile;
  private final TlcConfig config;
  private final Constants constants;

  public TlaSources(Model model, Map<String, String> newValues) {
    this.model = model;
    Path module = model.file();
    Path configFile =
        model.config().orElseThrow(() -> CheckerException.input(model + " is not a TLC model"));
    if (!Files.exists(module) && Files.exists(configFile)) {
      throw CheckerException.input(
          module
              + ": no such file. Name the module that "
              + configFile
              + " is for, in a comment there or with --config, or list the two in a models.json");
    }
    root = Source.read(module);
    headers = HEADER.matcher(root.text()).results().toList();
    if (!Files.exists(configFile)) {
      throw CheckerException.input(
          PlusCal.untranslated(root)
              .orElse(
                  configFile
                      + ": no such file. TLC needs a configuration; name one with --config"));
    }
    model.libraries().forEach(SourceFiles::requireFolder);
    mayBeAFile = filesAround(model);
    add(SourceFiles.stem(module), root);
    config = new TlcConfig(Source.read(configFile)).forThisTlc(this::defines);
    constants = new Constants(newValues, config, this::defines);
  }

  /** Lists each folder once, which is far quicker than looking in it for every word. */
  private static Predicate<String> filesAround(Model model) {
    List<Path> folders = new ArrayList<>(model.libraries());
    folders.add(model.file().toAbsolutePath().resolveSibling("."));
    Set<String> names = new HashSet<>();
    try {
      for (Path folder : folders) {
        SourceFiles.list(folder)
            .forEach(
                file -> names.add(String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT)));
      }
    } catch (CheckerException unlistable) {
      return name -> true;
    }
    return name -> names.contains(name.toLowerCase(Locale.ROOT));
  }

  /** Takes in any module that another so much as mentions, which cannot miss one it uses. */
  private void add(String name, Source module) {
    modules.put(name, module);
    for (String word :
        WORD.matcher(module.text()).results().map(MatchResult::group).distinct().toList()) {
      if (!modules.containsKey(word)) {
        Optional.of(word + ".tla")
            .filter(mayBeAFile)
            .flatMap(this::find)
            .map(Source::read)
            .or(() -> appended(word))
            .ifPresent(found -> add(word, found));
      }
    }
  }

  /** Looks for a file beside the model, and then in its libraries. */
  private Optional<Path> find(String relative) {
    return Stream.concat(
            Stream.of(model.file().resolveSibling(relative)),
            model.libraries().stream().map(folder -> folder.resolve(relative)))
        .map(path -> SourceFiles.namesake(path, SourceFiles.extension(path)))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** Returns a module that follows the root in its file, as later TLCs allow, on the same lines. */
  private Optional<Source> appended(String name) {
    String text = root.text();
    return headers.stream()
        .filter(
            header ->
                header.group(1).equals(name) && text.lastIndexOf("\n====", header.start()) >= 0)
        .findFirst()
        .map(
            header ->
                new Source(
                    root.path(),
                    text.substring(0, header.start()).replaceAll("[^\\n]", "")
                        + text.substring(header.start())));
  }

  private boolean defines(String name) {
    Pattern definition =
        Pattern.compile("(?m)^\\s*" + Pattern.quote(name) + "\\s*(\\[.*\\]\\s*)?==");
    return modules().stream().anyMatch(module -> definition.matcher(module.text()).find());
  }

  public Source root() {
    return root;
  }

  Optional<Source> module(String name) {
    return Optional.ofNullable(modules.get(name));
  }

  Collection<Source> modules() {
    return modules.values();
  }

  TlcConfig config() {
    return config;
  }

  public Constants constants() {
    return constants;
  }

  /** Returns the name of the module that TLC is to start from. */
  public String main() {
    String own = SourceFiles.stem(root.path());
    return constants.moduleText(own).isPresent() ? Constants.MODULE : own;
  }

  public boolean mentionsRandomValues() {
    return modules().stream().anyMatch(module -> RANDOM.matcher(module.text()).find());
  }

  public boolean mentionsRegisters() {
    return modules().stream().anyMatch(module -> REGISTER.matcher(module.text()).find());
  }

  /** Returns the text of each file that TLC is given, by name. */
  public SortedMap<String, String> files() {
    SortedMap<String, String> files = new TreeMap<>();
    files.put(CONFIG + ".cfg", constants.configText());
    modules.forEach((name, module) -> files.put(name + ".tla", module.text()));
    constants
        .moduleText(SourceFiles.stem(root.path()))
        .ifPresent(text -> files.put(Constants.MODULE + ".tla", text));
    return files;
  }

  /** Returns everything about these files that can affect an outcome. */
  public List<String> content() {
    List<String> content = new ArrayList<>(List.of(main(), constants.changed().toString()));
    files().forEach((name, text) -> content.addAll(List.of(name, text)));
    return content;
  }
}
