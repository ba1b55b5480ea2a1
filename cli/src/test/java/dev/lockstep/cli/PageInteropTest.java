package dev.lockstep.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.Checker;
import dev.lockstep.check.StateGraph;
import dev.lockstep.cli.internal.report.Contents;
import dev.lockstep.cli.internal.report.Page;
import dev.lockstep.conformance.internal.catalogue.Catalogue;
import dev.lockstep.conformance.tools.Library;
import dev.lockstep.conformance.tools.export.RuleCounts;
import dev.lockstep.conformance.tools.results.Diagram;
import dev.lockstep.conformance.tools.results.Example;
import dev.lockstep.conformance.tools.results.Formula;
import dev.lockstep.conformance.tools.results.Rule;
import dev.lockstep.conformance.tools.results.WordedDevice;
import dev.lockstep.conformance.tools.results.WordedGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;

/** The page of {@code report} in Chromium. It leaves screenshots in target/screenshots. */
@Tag("interop")
@SuppressWarnings("NullAway.Init") // JUnit fills the fields.
class PageInteropTest {
  private static final String LUPC = "Locked Until Power Cycle";
  private static final String MARKUP = "</script></title>\"'><img id=planted src=x>&amp;";

  /** Lists the texts that have less contrast with their background than WCAG asks for. */
  private static final String FAINT_TEXTS =
      """
      (() => {
        const light = (colour) => colour.match(/[\\d.]+/g).slice(0, 3).map((part) => part / 255)
          .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4))
          .reduce((sum, part, index) => sum + part * [0.2126, 0.7152, 0.0722][index], 0.05);
        const behind = (element) => {
          const colour = getComputedStyle(element).backgroundColor;
          return colour.startsWith("rgba") ? behind(element.parentElement) : colour;
        };
        return [...document.querySelectorAll("body *:not(svg *, [aria-disabled=true])")]
          .filter((e) => e.checkVisibility() && [...e.childNodes].some((node) => node.data?.trim()))
          .filter((e) => Math.abs(Math.log(light(getComputedStyle(e).color) / light(behind(e)))) < Math.log(4.5))
          .map((e) => e.textContent);
      })()
      """;

  /** Lists the labels of diagrams that are drawn at under 11 pixels. */
  private static final String SMALL_LABELS =
      """
      [...document.querySelectorAll("svg text, svg tspan")]
        .filter((e) => parseFloat(getComputedStyle(e).fontSize) * e.getScreenCTM().a < 10.99).map((e) => e.textContent)
      """;

  /** Lists the cells of the table of states that lie beyond the window. */
  private static final String HIDDEN_CELLS =
      """
      [...document.querySelectorAll("#machine-table td")]
        .filter((e) => e.getBoundingClientRect().right > innerWidth).map((e) => e.textContent)
      """;

  @TempDir private static Path folder;
  private static Browser browser;
  private static List<WordedDevice> devices;

  @BeforeAll
  static void startTheBrowser() {
    devices = Library.bundled().views(Checker.create()).worded();
    browser = new Browser();
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.close();
    }
  }

  @BeforeEach
  void open() {
    browser.view(1360, "light");
    browser.driver.get("about:blank");
    browser.driver.get(BundledPage.ADDRESS);
  }

  @AfterEach
  void nothingFailedOrWasFetched() {
    assertThat(browser.complaints()).isEmpty();
    assertThat(browser.strings("performance.getEntriesByType('resource').map(e => e.name)"))
        .isEmpty();
  }

  private static void click(String command) {
    browser.click("#commands button[aria-label^='" + command + "']");
  }

  private static void choose(String select, String value) {
    browser.one(select + " option[value='" + value + "']").click();
  }

  private static void tabTo(String selector) {
    for (int presses = 0; presses < 120; presses++) {
      if (browser.value("document.activeElement.matches(arguments[0])", selector).equals(true)) {
        return;
      }
      browser.press(Keys.TAB);
    }
    throw new AssertionError("The Tab key does not come to " + selector);
  }

  @Test
  void theSimulatorAnswersAQuestionWithItsRule() {
    click("Set Features 85h, BP0 = " + LUPC + ", CDW11");
    click("Controller reset");
    assertThat(browser.texts("#reasons .id")).contains("WP-8");
    click("Set Features 85h, BP0 = Unlocked, CDW11");

    assertThat(browser.texts(".verdict.protected")).containsExactly("1/0E Feature Not Changeable");
    assertThat(browser.one("#reasons").getText()).contains("WP-7", "NVMe Base 5.2.26.1.36");
    assertThat(browser.texts("#state dd")).startsWith(LUPC, "Locked");
    assertThat(browser.texts("#state-picture .node:not(.away) .name")).containsExactly(LUPC);

    click("Power cycle");
    assertThat(browser.texts("#state .changed dd")).containsExactly("Locked");
    browser.click("#undo");
    assertThat(browser.texts("#state dd")).startsWith(LUPC);
    assertThat(browser.texts("#history > li")).hasSize(3);
    browser.click("#reset");
    assertThat(browser.texts("#state dd")).startsWith("Locked");
  }

  /**
   * Each graph is walked by its own states, so the page must show one of its edges, whichever graph
   * it took it from.
   */
  @Test
  void theSimulatorTakesTheEdgesOfTheCheckedGraphs() {
    SplittableRandom random = new SplittableRandom(0);
    for (WordedDevice device : devices) {
      choose("#model", device.id());
      List<String> fresh = browser.texts("#state dd");
      for (WordedGraph worded : device.graphs()) {
        browser.value("document.getElementById('reset').click()");
        StateGraph graph = worded.graph();
        int state = graph.initialStates()[0];
        for (int step = 0; step < 8; step++) {
          int from = state;
          List<Integer> edges =
              IntStream.range(graph.firstEdge(from), graph.endEdge(from))
                  .filter(edge -> requestOf(edge, worded).offered())
                  .boxed()
                  .toList();
          List<Integer> moves = edges.stream().filter(edge -> graph.target(edge) != from).toList();
          List<Integer> some = step % 2 == 0 && !moves.isEmpty() ? moves : edges;
          WordedGraph.Request request = requestOf(some.get(random.nextInt(some.size())), worded);
          browser.value(
              "[...document.querySelectorAll('#variant option')].find(e => e.text === arguments[0]).selected = true",
              request.columns().stream()
                  .filter(column -> !column.isEmpty())
                  .collect(joining(" · ")));
          browser.click("#send");
          state =
              graph.target(
                  shownAmong(
                      edges.stream()
                          .filter(edge -> requestOf(edge, worded).equals(request))
                          .toList(),
                      worded,
                      device,
                      fresh));
        }
      }
    }
  }

  private static WordedGraph.Request requestOf(int edge, WordedGraph worded) {
    return worded.requests().get(worded.labels().get(worded.graph().labelOf(edge)).request());
  }

  /** Chooses the last outcome, if there is a choice, and returns the edge that the page shows. */
  private static int shownAmong(
      List<Integer> edges, WordedGraph worded, WordedDevice device, List<String> fresh) {
    StateGraph graph = worded.graph();
    long outcomes =
        edges.stream()
            .map(
                edge ->
                    graph.target(edge) + " " + worded.labels().get(graph.labelOf(edge)).response())
            .distinct()
            .count();
    assertThat(browser.texts("#outcomes:not([hidden]) label"))
        .as("%s in %s", browser.texts("#history > li"), worded.model())
        .hasSize(outcomes > 1 ? (int) outcomes : 0);
    if (outcomes > 1) {
      browser.one("#outcomes label:last-child input").sendKeys(Keys.SPACE);
    }
    String response = browser.one(".verdict").getText().replace("Done", "");
    List<String> rules = browser.texts("#reasons .id");
    assertThat(device.graphs().stream().flatMap(each -> each.labels().stream()))
        .anyMatch(label -> label.response().equals(response) && label.rules().equals(rules));
    List<String> parts = browser.texts("#state dt");
    List<String> words = browser.texts("#state dd");
    // The graphs may have different words for a part of a new device.
    List<String> state = new ArrayList<>(worded.states().get(graph.initialStates()[0]));
    for (int index = 0; index < state.size(); index++) {
      int part = parts.indexOf(worded.variables().get(index));
      if (!words.get(part).equals(fresh.get(part))) {
        state.set(index, words.get(part));
      }
    }
    return edges.stream()
        .filter(edge -> worded.states().get(graph.target(edge)).equals(state))
        .filter(edge -> worded.labels().get(graph.labelOf(edge)).response().equals(response))
        .findFirst()
        .orElseThrow(
            () ->
                new AssertionError(
                    worded.model()
                        + " has no edge to "
                        + state
                        + " after "
                        + browser.texts("#history > li")));
  }

  @Test
  void statesThatDifferHaveDifferentWords() {
    assertThat(
            devices.stream()
                .flatMap(device -> device.graphs().stream())
                .filter(graph -> Set.copyOf(graph.states()).size() < graph.states().size())
                .map(WordedGraph::model))
        .isEmpty();
  }

  @Test
  void itWorksByKeyboard() {
    tabTo("#machine-choice input");
    browser.press(Keys.ARROW_DOWN);
    assertThat(browser.texts("#machine-table thead th")).contains("Locked, under RPMB");

    tabTo("[aria-label^='Set Features 85h, BP0 = " + LUPC + ", CDW11']");
    assertThat(browser.value("getComputedStyle(document.activeElement).outlineStyle"))
        .isEqualTo("solid");
    browser.press(Keys.ENTER, Keys.SPACE);
    tabTo("#outcomes input");
    browser.press(Keys.ARROW_DOWN);
    assertThat(browser.texts(".verdict")).containsExactly("1/0E Feature Not Changeable");

    tabTo("#reasons a[href='#OPEN-2']");
    browser.press(Keys.ENTER);

    assertThat(browser.one("#OPEN-2 + .details").getText()).contains("Shortest example", "TLA+");
  }

  @Test
  void everyEntryOfTheCatalogueIsThere() {
    for (Rule rule : Catalogue.bundled().all()) {
      String id = "#" + rule.id();
      assertThat(browser.texts(id).get(0))
          .contains(rule.text(), rule.source())
          .satisfies(
              text ->
                  assertThat(
                          rule.kind() == Rule.Kind.FINDING
                              || rule.properties().stream().allMatch(text::contains))
                      .isTrue());
      if (rule.concernsDevice()) {
        assertThat(browser.texts(id + " .count b")).as(id).hasSize(1).doesNotContain("0");
      }
    }
    long open =
        Catalogue.bundled().all().stream().filter(rule -> rule.kind() == Rule.Kind.OPEN).count();
    assertThat(browser.texts("#open-list article:has(.trace > li)")).hasSize((int) open);
    assertThat(browser.texts("#finding-list article:not(:has(.trace > li))")).isEmpty();

    browser.one("#filter").sendKeys("wp-8 reset");
    assertThat(browser.texts("#matrix tr:not([hidden]) button")).containsExactly("WP-8");
  }

  @ParameterizedTest
  @CsvSource({"1360, light", "1360, dark", "800, light", "400, light", "360, dark"})
  void itFitsAndCanBeRead(int width, String scheme) throws IOException {
    browser.view(width, scheme);
    click("Set Features 85h, BP0 = " + LUPC + ", CDW11");
    browser.press(Keys.ENTER);
    browser.one("#WP-2 button").sendKeys(Keys.ENTER);

    assertThat(browser.value("getComputedStyle(document.body).backgroundColor").toString())
        .matches(scheme.equals("dark") ? "rgb\\(\\d\\d?, .*" : "rgb\\(2\\d\\d, .*");
    assertThat(browser.value("document.documentElement.scrollWidth <= innerWidth")).isEqualTo(true);
    assertThat(browser.strings(FAINT_TEXTS)).isEmpty();
    for (WebElement choice : browser.driver.findElements(By.cssSelector("#machine-choice input"))) {
      browser.value("arguments[0].click()", choice);
      assertThat(browser.strings(SMALL_LABELS)).isEmpty();
      assertThat(browser.strings(HIDDEN_CELLS)).isEmpty();
    }
    Path shots = Files.createDirectories(Path.of("target", "screenshots"));
    for (String section : List.of("machines", "simulator", "rules", "findings")) {
      browser.value("document.getElementById(arguments[0]).scrollIntoView()", section);
      Files.write(
          shots.resolve(section + "-" + width + "-" + scheme + ".png"),
          browser.driver.getScreenshotAs(OutputType.BYTES));
    }
  }

  /** Returns a page in which every text is markup. */
  private static String pageOfMarkup() {
    List<String> texts = List.of(MARKUP);
    RuleCounts.Count count = new RuleCounts.Count(1, 1);
    Example example =
        new Example(
            MARKUP,
            List.of(new Example.Step(MARKUP, MARKUP, texts, true, List.of(MARKUP, MARKUP))));
    List<Contents.Entry> entries =
        List.of(Rule.Kind.RULE, Rule.Kind.OPEN, Rule.Kind.FINDING).stream()
            .map(
                kind ->
                    new Rule(
                        MARKUP,
                        MARKUP,
                        kind,
                        Rule.Level.SHALL,
                        MARKUP,
                        MARKUP,
                        Set.of(),
                        texts,
                        texts))
            .map(
                rule ->
                    new Contents.Entry(
                        rule,
                        List.of(new Formula("TLA+", MARKUP, MARKUP, 1, MARKUP)),
                        List.of(example),
                        count))
            .toList();
    StateGraph graph = devices.get(0).graphs().get(0).graph();
    Diagram.Node node = new Diagram.Node(MARKUP, texts, Diagram.Tone.NEUTRAL, true);
    Diagram diagram =
        new Diagram(
            MARKUP,
            MARKUP,
            MARKUP,
            MARKUP,
            List.of(node, node),
            texts,
            List.of(new Diagram.Effect(0, MARKUP, 1, texts, texts, false)),
            Collections.nCopies(graph.states(), 0));
    WordedGraph worded =
        new WordedGraph(
            MARKUP,
            graph,
            texts,
            Collections.nCopies(graph.states(), texts),
            List.of(new WordedGraph.Request(texts, true, true, MARKUP)),
            Collections.nCopies(
                graph.labels(), new WordedGraph.Label(0, MARKUP, false, texts, texts)));
    return Page.of(
        new Contents(
            Optional.empty(),
            MARKUP,
            1,
            count,
            entries,
            List.of(diagram),
            List.of(new WordedDevice("id", MARKUP, MARKUP, MARKUP, MARKUP, texts, List.of(worded))),
            Map.of()));
  }

  @Test
  void textStaysText() throws IOException {
    browser.driver.get(
        Files.writeString(folder.resolve("markup.html"), pageOfMarkup()).toUri().toString());

    browser.click("#commands button");
    browser.one("#matrix button").sendKeys(Keys.ENTER);

    assertThat(browser.texts("#planted")).isEmpty();
    for (String place :
        List.of(
            "svg title",
            "svg .name",
            "svg .command",
            ".verdict",
            "#state dd",
            "#machine-caption",
            "#matrix pre",
            ".alternatives li",
            "#model option")) {
      assertThat(browser.texts(place)).as(place).containsOnly(MARKUP);
    }
  }
}
