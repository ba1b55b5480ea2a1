package dev.lockstep.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/**
 * The commands that the docs show. Those in a {@code console} block are run, and must print what
 * follows them, where a line of three dots stands for any lines, and three dots at the end of a
 * line for the rest of it. Those in an {@code sh} block need the reader's own files or devices, and
 * must at least be understood.
 */
class DocsTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");
  private static final Pattern LINK = Pattern.compile("]\\(([^):#]*)(?:#([^)]+))?\\)");

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md"))
          .toList();
    }
  }

  private static Stream<String> blocks(String language) throws IOException {
    Pattern block = Pattern.compile("(?ms)^```" + language + "\n(.*?)^```");
    List<String> blocks = new ArrayList<>();
    for (Path page : pages()) {
      block.matcher(Files.readString(page)).results().forEach(each -> blocks.add(each.group(1)));
    }
    return blocks.stream();
  }

  static Stream<String> transcripts() throws IOException {
    return blocks("console").filter(block -> !block.contains("python3"));
  }

  static Stream<String> transcriptsWithPython() throws IOException {
    return blocks("console").filter(block -> block.contains("python3"));
  }

  static Stream<String> commands() throws IOException {
    return blocks("sh")
        .flatMap(block -> block.replace("\\\n", " ").lines())
        .filter(line -> line.matches("(\\./)?lockstep .*"))
        .map(line -> line.replaceFirst(" +[#>] .*", ""));
  }

  /** Splits a command into its arguments, with paths as they are from this module. */
  private static String[] arguments(String command) {
    return WORD.matcher(command)
        .results()
        .skip(1)
        .map(word -> word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3))
        .map(word -> word.replaceFirst("^(examples|specs|target)/", "../$0"))
        .flatMap(word -> word.equals("./lockstep") ? Programs.lockstep().stream() : Stream.of(word))
        .toArray(String[]::new);
  }

  @ParameterizedTest
  @MethodSource("transcripts")
  void aCommandPrintsWhatIsShown(String block) {
    assertThat(block).matches("(?s)\\$ (\\./)?lockstep .*");
    for (String exchange : block.substring(2).split("(?m)^\\$ ")) {
      Invocation run =
          Invocation.of((Object[]) arguments(exchange.lines().findFirst().orElseThrow()));
      String shown = exchange.lines().skip(1).map(DocsTest::pattern).collect(joining());
      String printed = run.out().isEmpty() ? run.err() : run.out();

      assertThat(printed.replace("../", "")).as("%s%n%s", exchange, run.err()).matches(shown);
    }
  }

  @Tag("interop")
  @ParameterizedTest
  @MethodSource("transcriptsWithPython")
  void aCommandWithPythonPrintsWhatIsShown(String block) {
    aCommandPrintsWhatIsShown(block);
  }

  private static String pattern(String line) {
    if (line.equals("...")) {
      return "(?s:.*)";
    }
    return line.endsWith("...")
        ? Pattern.quote(line.substring(0, line.length() - 3)) + ".*\n"
        : Pattern.quote(line + "\n");
  }

  @Test
  void theEditThatATutorialSuggestsMendsItsDesign(@TempDir Path folder) throws IOException {
    String guard = "/\\ s \\notin locked";
    assertThat(ROOT.resolve("docs/tutorial-specification.md"))
        .content()
        .contains("`" + guard + "` after `s # active`");
    for (String name : List.of("Slots.tla", "Rollback.cfg")) {
      Files.copy(ROOT.resolve("examples/python/" + name), folder.resolve(name));
    }
    String mended =
        Files.readString(ROOT.resolve("examples/python/Rollback.tla"))
            .replace("s # active", "s # active " + guard);

    assertThat(
            Invocation.of("check", Files.writeString(folder.resolve("Rollback.tla"), mended))
                .code())
        .isZero();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandIsUnderstood(String command) {
    CommandLine commands =
        new CommandLine(Lockstep.class).setCaseInsensitiveEnumValuesAllowed(true);

    assertThatCode(() -> commands.parseArgs(arguments(command))).doesNotThrowAnyException();
  }

  @Test
  void everyLinkLeadsSomewhereAndTheReadmeListsEveryPage() throws IOException {
    String readme = Files.readString(ROOT.resolve("README.md"));
    for (Path page : pages()) {
      for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("%s in %s", link.group(), page).exists();
        if (link.group(2) != null) {
          assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
        }
      }
      assertThat(page.endsWith("README.md") || readme.contains("](docs/" + page.getFileName()))
          .as("the README lists %s", page)
          .isTrue();
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readString(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.toLowerCase().replaceAll("[^\\w -]", "").strip().replace(' ', '-'))
        .toList();
  }
}
