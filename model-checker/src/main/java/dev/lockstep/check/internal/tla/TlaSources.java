package dev.lockstep.check.internal.tla;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.Model;
import dev.lockstep.check.internal.source.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The text of a TLC model. TLC sees nothing but a copy of this, so the cache key covers all that it
 * reads, and nothing is written beside the author's files.
 */
public final class TlaSources {
  public static final String CONFIG = "model";

  private static final Pattern RANDOM =
      Pattern.compile("\\bRandom(Element|Subset|SetOfSubsets|SubsetSet)\\b");
  private static final Pattern REGISTER = Pattern.compile("\\bTLC[GS]et\\b");
  private static final Pattern CLOCK_OR_PROPERTY =
      Pattern.compile("\\bJavaTime\\b|\\bTLCGet\\s*\\(\\s*\"(duration\"|stats\"|-D)");
  private static final String NO_VALUE = "defaultInitValue";

  private final Modules modules;
  private final List<Path> jars;
  private final Map<String, String> newValues;
  private final TlcConfig config;
  private final Constants constants;

  private TlaSources(
      Modules modules, List<Path> jars, Map<String, String> newValues, TlcConfig config) {
    this.modules = modules;
    this.jars = jars;
    this.newValues = newValues;
    // The translator would write this into the configuration.
    boolean unset =
        modules.haveAFreshTranslation()
            && modules.codeHas(Pattern.compile("CONSTANT " + NO_VALUE))
            && config.setting(NO_VALUE).isEmpty();
    this.config = unset ? config.plus("CONSTANT " + NO_VALUE + " = " + NO_VALUE) : config;
    constants = new Constants(newValues, this.config, modules::defines);
  }

  /**
   * Reads a model's files.
   *
   * @param newValues what some constants are to have in place of the configuration's
   */
  public static TlaSources read(
      Model model, Map<String, String> newValues, PlusCal.Translator translator) {
    Path module = model.file();
    Path config =
        model.config().orElseThrow(() -> CheckerException.input(model + " is not a TLC model"));
    if (!Files.exists(module) && Files.exists(config)) {
      throw CheckerException.input(
          module
              + ": no such file. Name the module that "
              + config
              + " is for, in a comment there or with --config, or list the two in a models.json");
    }
    Modules modules = Modules.read(module, model.libraries(), translator);
    if (!Files.exists(config)) {
      throw CheckerException.input(
          config + ": no such file. TLC needs a configuration; name one with --config");
    }
    return new TlaSources(
        modules,
        model.libraries().stream().filter(ModulePath::isJar).toList(),
        newValues,
        new TlcConfig(Source.read(config)));
  }

  public static boolean isStandard(String module) {
    return ModulePath.STANDARD.contains(module);
  }

  public TlaSources withConfig(TlcConfig other) {
    return new TlaSources(modules, jars, newValues, other);
  }

  /**
   * Returns the model with fresh translations of its PlusCal, if they differ from its own and may
   * be the ones that are meant.
   */
  public Optional<TlaSources> retranslated() {
    return modules.retranslated().map(fresh -> new TlaSources(fresh, jars, newValues, config));
  }

  /**
   * Returns the model without what only changes how a later TLC prints, and refuses anything else
   * that needs one.
   */
  public TlaSources forBundledTlc() {
    return withConfig(config.forBundledTlc(modules::defines));
  }

  /**
   * TLC ignores a value for a name that it does not know. This catches a misspelling without
   * parsing the model.
   */
  public void requireNewConstants() {
    for (String name : constants.changed()) {
      if (!mentions(name)) {
        throw CheckerException.input("there is no constant " + name);
      }
    }
  }

  Modules modules() {
    return modules;
  }

  public TlcConfig config() {
    return config;
  }

  public Constants constants() {
    return constants;
  }

  /** Returns the name of the module that TLC is to start from. */
  public String main() {
    return constants.moduleText(modules.rootName()).isPresent()
        ? Constants.MODULE
        : modules.rootName();
  }

  public boolean mentionsRandomValues() {
    return modules.codeHas(RANDOM);
  }

  public boolean mentionsRegisters() {
    return modules.codeHas(REGISTER);
  }

  public boolean mentions(String name) {
    return modules.codeHas(Pattern.compile("\\b" + name + "\\b"));
  }

  /**
   * Returns the modules in use whose Java code is not that of the Community Modules, and so might
   * do anything.
   */
  public List<String> withOwnJava() {
    return modules.withJava().keySet().stream()
        .filter(name -> !CommunityModules.include(name))
        .toList();
  }

  /** Tells whether any module in use comes with Java code. */
  public boolean hasJava() {
    return !modules.withJava().isEmpty();
  }

  /**
   * Tells whether a check depends on nothing but the text, and does nothing else, so that its
   * outcome may be kept.
   */
  public boolean isSelfContained() {
    return withOwnJava().isEmpty()
        && CommunityModules.WITH_EFFECTS.stream().noneMatch(modules::uses)
        && modules.all().map(ModuleCopy::text).noneMatch(TlaSources::readsClockOrProperty);
  }

  private static boolean readsClockOrProperty(String text) {
    return (text.contains("JavaTime") || text.contains("TLCGet"))
        && CLOCK_OR_PROPERTY.matcher(text).find();
  }

  /** Returns the jars of the libraries, and the folders in which a module has a class beside it. */
  public List<Path> classPath() {
    return Stream.concat(jars.stream(), modules.withJava().values().stream())
        .map(Path::toAbsolutePath)
        .distinct()
        .toList();
  }

  /** Returns the text of each file that TLC is given, by name. */
  public SortedMap<String, String> files() {
    SortedMap<String, String> files = new TreeMap<>();
    files.put(CONFIG + ".cfg", constants.configText());
    modules
        .names()
        .forEach(name -> files.put(name + ".tla", modules.get(name).orElseThrow().text()));
    constants
        .moduleText(modules.rootName())
        .ifPresent(text -> files.put(Constants.MODULE + ".tla", text));
    return files;
  }

  /**
   * Returns the files for a TLC that has the {@link #classPath}, and so finds the modules in jars
   * for itself.
   */
  public SortedMap<String, String> filesOutsideJars() {
    SortedMap<String, String> files = files();
    modules.names().stream().filter(modules::isInJar).forEach(name -> files.remove(name + ".tla"));
    return files;
  }

  /** Returns everything about these files that can affect an outcome. */
  public List<String> content() {
    List<String> content = new ArrayList<>(List.of(main(), constants.changed().toString()));
    files().forEach((name, text) -> content.addAll(List.of(name, text)));
    return content;
  }
}
