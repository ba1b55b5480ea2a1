package dev.lockstep.check.internal.tla;

import dev.lockstep.check.internal.source.Source;
import dev.lockstep.check.internal.source.SourceFiles;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The modules of a model, as TLC is to read them: in ASCII, and with their PlusCal translated. */
final class Modules {

  private final String root;
  private final SortedMap<String, ModulePath.Found> found;
  private final SortedMap<String, PlusCal> copies;

  /** Those that the root imports, however indirectly, including any that TLC has itself. */
  private final Set<String> used;

  private Modules(
      String root,
      SortedMap<String, ModulePath.Found> found,
      SortedMap<String, PlusCal> copies,
      Set<String> used) {
    this.root = root;
    this.found = found;
    this.copies = copies;
    this.used = used;
  }

  static Modules read(Path file, List<Path> libraries, PlusCal.Translator translator) {
    Modules modules =
        new Modules(SourceFiles.stem(file), new TreeMap<>(), new TreeMap<>(), new TreeSet<>());
    ModulePath.Found root = ModulePath.read(file);
    ModulePath path = new ModulePath(file, libraries);
    Map<String, ModulePath.Found> appended = appended(root.source());
    modules.gather(
        modules.root,
        root,
        name -> path.find(name).or(() -> Optional.ofNullable(appended.get(name))));
    modules.use(modules.root, translator);
    return modules;
  }

  /** Takes in any module that another so much as mentions, which cannot miss one it uses. */
  private void gather(
      String name, ModulePath.Found module, Function<String, Optional<ModulePath.Found>> path) {
    found.put(name, module);
    copies.put(
        name,
        new PlusCal(
            PlusCal.State.CURRENT, AsciiSpelling.of(module.source()), Optional.empty(), ""));
    for (String word : TlaText.words(module.source().text())) {
      if (!found.containsKey(word)) {
        path.apply(word).ifPresent(other -> gather(word, other, path));
      }
    }
  }

  /**
   * Returns the modules that follow the root in its file, as later TLCs allow, on the same lines.
   */
  private static Map<String, ModulePath.Found> appended(Source first) {
    String text = first.text();
    int end = text.indexOf("\n====");
    Map<String, ModulePath.Found> modules = new HashMap<>();
    Matcher header =
        TlaText.HEADER.matcher(text).region(end < 0 ? text.length() : end, text.length());
    while (header.find()) {
      String rest =
          text.substring(0, header.start()).replaceAll("[^\\n]", "")
              + text.substring(header.start());
      modules.putIfAbsent(
          header.group(1),
          new ModulePath.Found(new Source(first.path(), rest), false, Optional.empty()));
    }
    return modules;
  }

  private void use(String name, PlusCal.Translator translator) {
    PlusCal plain = copies.get(name);
    if (used.add(name) && plain != null) {
      PlusCal copy = isInJar(name) ? plain : PlusCal.of(plain.module(), translator);
      copies.put(name, copy);
      TlaText.imports(copy.module().text()).forEach(other -> use(other, translator));
    }
  }

  /** Returns these modules with a fresh translation wherever one is in doubt, if any is. */
  Optional<Modules> retranslated() {
    SortedMap<String, PlusCal> fresh = new TreeMap<>(copies);
    fresh.replaceAll((name, copy) -> copy.retranslated());
    return fresh.equals(copies)
        ? Optional.empty()
        : Optional.of(new Modules(root, found, fresh, used));
  }

  String rootName() {
    return root;
  }

  Source root() {
    return get(root).orElseThrow().source();
  }

  Optional<ModuleCopy> get(String name) {
    return Optional.ofNullable(copies.get(name)).map(PlusCal::module);
  }

  Set<String> names() {
    return copies.keySet();
  }

  Stream<ModuleCopy> all() {
    return copies.values().stream().map(PlusCal::module);
  }

  boolean defines(String name) {
    return all().anyMatch(module -> TlaText.defines(module.text(), name));
  }

  boolean uses(String name) {
    return used.contains(name);
  }

  /** Tells whether the code of a module that is in use has a match. */
  boolean codeHas(Pattern pattern) {
    return used.stream()
        .flatMap(name -> get(name).stream())
        .anyMatch(
            module ->
                pattern.matcher(module.text()).find()
                    && pattern.matcher(TlaText.code(module.text())).find());
  }

  boolean isInJar(String name) {
    ModulePath.Found module = found.get(name);
    return module != null && module.inJar();
  }

  /**
   * Returns the modules in use that come with Java code, each with the jar or folder of that code.
   */
  SortedMap<String, Path> withJava() {
    SortedMap<String, Path> java = new TreeMap<>();
    found.forEach(
        (name, module) ->
            module.java().filter(unused -> uses(name)).ifPresent(code -> java.put(name, code)));
    return java;
  }

  boolean haveAFreshTranslation() {
    return copies.values().stream()
        .anyMatch(
            copy ->
                copy.state() == PlusCal.State.UNTRANSLATED || copy.state() == PlusCal.State.STALE);
  }

  List<String> remarksOnPlusCal(PlusCal.State state) {
    return copies.values().stream()
        .filter(copy -> copy.state() == state)
        .map(PlusCal::remark)
        .toList();
  }
}
