package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** What a newcomer does on the page of {@code report}: long sequences, links, Back and reload. */
@Tag("interop")
@SuppressWarnings("NullAway.Init") // JUnit fills the fields.
class PageVisitsInteropTest {
  private static final String ALL_RULES = "#matrix tr:not([hidden]) button";
  private static Browser browser;

  @BeforeAll
  static void startTheBrowser() {
    browser = new Browser();
    browser.view(1360, "light");
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.close();
    }
  }

  @BeforeEach
  void open() {
    visit(BundledPage.ADDRESS);
  }

  @AfterEach
  void nothingFailed() {
    assertThat(browser.complaints()).isEmpty();
  }

  private static void visit(String address) {
    browser.driver.get("about:blank");
    browser.driver.get(address);
  }

  private static void send(String... commands) {
    for (String command : commands) {
      browser.one("#commands button[aria-label^='" + command + "']").sendKeys(Keys.ENTER);
    }
  }

  private static void choose(String device) {
    browser.one("#model option[value='" + device + "']").click();
  }

  private static String state(String part) {
    return browser.texts("#state dd").get(browser.texts("#state dt").indexOf(part));
  }

  /** Waits for longer than the page does before it notes a place. */
  private static void pause() {
    browser.driver.executeAsyncScript("setTimeout(arguments[0], 400)");
  }

  private static void back() {
    browser.driver.navigate().back();
    pause();
  }

  /** Sends a command, by the way on if the models end before it, and returns whether they did. */
  private static boolean insist(String command) {
    int steps = browser.texts("#history > li").size();
    send(command);
    boolean bound = !browser.texts("#go-on").isEmpty();
    if (bound) {
      assertThat(browser.one("#answer").getText())
          .contains("Not sent", "the models stop here", "→");
      browser.one("#go-on").sendKeys(Keys.ENTER);
    }
    assertThat(browser.texts("#history > li")).hasSize(steps + 1);
    return bound;
  }

  @Test
  void anUpdateOfBp1GoesThrough() {
    send(
        "Firmware Image Download, image A, bytes",
        "Set Features 85h, BP1 = Unlocked",
        "Firmware Commit, replace BP1, CDW10");

    assertThat(browser.texts(".verdict")).containsExactly("Success");
    assertThat(state("BP1 holds")).isEqualTo("image A");
  }

  @Test
  void anUpdateCanEndInALockThatRefusesTheNext() {
    send(
        "Set Features 85h, BP1 = Unlocked",
        "Firmware Image Download, image A, bytes",
        "Firmware Commit, replace BP1, CDW10",
        "Firmware Commit, activate BP1",
        "Set Features 85h, BP1 = Locked Until",
        "Controller reset",
        "Firmware Image Download, image B, bytes",
        "Firmware Commit, replace BP1, CDW10");

    assertThat(browser.texts("#history > li")).hasSize(8);
    assertThat(browser.texts(".verdict")).containsExactly("1/1E Boot Partition Write Prohibited");
    assertThat(state("BP1 holds")).isEqualTo("image A");
  }

  @Test
  void piecesCanBeSentOnAndOn() {
    for (String piece :
        List.of(
            "A, piece 2",
            "B, piece 1",
            "A, piece 1",
            "B, piece 2",
            "A, piece 2",
            "B, piece 2",
            "A, piece 1")) {
      insist("Firmware Image Download, image " + piece);
    }
    insist("Power cycle");

    assertThat(state("Downloaded to port 0")).isEqualTo("nothing");
  }

  @Test
  void theEndOfAModelsTapeIsExplainedAndCanBePassed() {
    choose("tape");
    send("Insert, volume 0", "WRITE FILEMARKS", "WRITE FILEMARKS", "WRITE FILEMARKS");

    assertThat(browser.one("#answer").getText()).contains("at most two records or filemarks");
    assertThat(insist("WRITE FILEMARKS")).isTrue();
    assertThat(browser.texts("#history .leap")).hasSize(1);
  }

  @Test
  void oneBitCanBeSetAfterAnother() {
    choose("tape");
    send("Insert, volume 0", "MODE SELECT(6), SWP", "MODE SELECT(6), SWP + PerstWP");

    assertThat(state("Current page 10h")).contains("SWP", "PerstWP");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0x411e",
        "1/1E",
        "16670",
        "7/27/04",
        "072704",
        "rpmb 08",
        "0x4020",
        "wp8",
        "nvme0: Admin Cmd(0x10), I/O Error (sct 0x1 / sc 0x1e) DNR",
        "NVMe status: Feature Not Changeable: It is locked(0x410e)",
        "70 00 07 00 00 00 00 0a 00 00 00 00 27 04 00 00 00 00",
        "Add. Sense: Write protected",
        "st 2:0:0:0: [st0] Write protected",
        "nvme nvme0: Identify Controller failed (16386)",
        "status_field : 0x2002(Invalid Field in Command)",
        "Sense Key : Data Protect"
      })
  void theFilterFindsWhatExplainDoes(String text) throws IOException {
    JsonNode explained = Invocation.of("explain", text, "--format", "json").json();
    List<String> ids =
        explained.has("id")
            ? List.of(explained.get("id").asText())
            : explained.get("rules").findValuesAsText("id");

    browser.one("#filter").sendKeys(text);

    assertThat(browser.texts(ALL_RULES)).isNotEmpty().containsExactlyInAnyOrderElementsOf(ids);
  }

  @ParameterizedTest
  @CsvSource({"wp-8, WP-8", "Open-2, OPEN-2", "f-6, F-6"})
  void anEntryHasALinkInAnyCase(String link, String id) {
    visit(BundledPage.ADDRESS + "#" + link);

    assertThat(browser.strings("[...document.querySelectorAll('.target')].map(e => e.id)"))
        .containsExactly(id);
    assertThat(
            browser.value(
                "Math.abs(document.getElementById(arguments[0]).getBoundingClientRect().top) < innerHeight",
                id))
        .isEqualTo(true);
  }

  @Test
  void anOpenedRuleSurvivesAReloadAndANewTab() {
    browser.one("#WP-8 button").sendKeys(Keys.ENTER);
    String address = browser.driver.getCurrentUrl();

    browser.driver.navigate().refresh();
    assertThat(browser.one("#WP-8 + .details").getText()).contains("Shortest example");
    visit(address);
    assertThat(browser.one("#WP-8 + .details").getText()).contains("Shortest example");
  }

  @Test
  void aSequenceSurvivesAReloadAndANewTabInAnyCase() {
    choose("tape");
    send("Insert, volume 0", "MODE SELECT(6), PerstWP", "WRITE FILEMARKS");
    browser.one("#outcomes label:last-child input").sendKeys(Keys.SPACE);
    List<String> history = browser.texts("#history > li");
    String link = browser.value("location.hash").toString();

    browser.driver.navigate().refresh();
    assertThat(browser.texts("#history > li")).hasSize(3).isEqualTo(history);
    visit(BundledPage.ADDRESS + link.toUpperCase(Locale.ROOT));
    assertThat(browser.texts("#history > li")).isEqualTo(history);
  }

  @Test
  void aLinkThatLeadsNowhereSaysSo() {
    visit(BundledPage.ADDRESS + "#simulator/tape/insert-volume-0/fly");

    assertThat(browser.texts("#history > li")).hasSize(1);
    assertThat(browser.one("#broken-link").isDisplayed()).isTrue();
  }

  /** Every button that can be pressed is pressed, and the reference must take the whole script. */
  @Test
  void aSequenceCanBeRunAsAScript(@TempDir Path folder) throws IOException {
    for (String device :
        browser.strings("[...document.querySelectorAll('#model option')].map(e => e.value)")) {
      visit(BundledPage.ADDRESS + "#simulator/" + device);
      browser.value(
          "[1, 2].forEach(() => document.querySelectorAll('#commands button').forEach(e => e.matches('.faint') || e.click()))");
      String script = browser.texts("#script").get(0);
      List<Object> command =
          new ArrayList<>(List.of(script.lines().findFirst().orElseThrow().split(" ", -1)));
      command.set(command.size() - 1, Files.writeString(folder.resolve(device), script));

      Invocation run = Invocation.of(command.subList(2, command.size()).toArray());

      assertThat(script.lines()).hasSizeGreaterThan(8);
      assertThat(run.code()).as("%s%n%s", script, run.err()).isZero();
    }
  }

  @Test
  void backRestoresTheDeviceWithItsSteps() {
    send("Power cycle");
    choose("tape");

    back();

    assertThat(browser.value("document.getElementById('model').value")).isEqualTo("nvme-features");
    assertThat(browser.texts("#history > li")).map(String::strip).containsExactly("Power cycle");
    assertThat(state("BP0 protection")).isEqualTo("Locked");
  }

  @Test
  void backWithAFilterReturnsToThePlaceThatWasLeft() {
    browser.one("#filter").sendKeys("tp-1");
    browser.value("document.getElementById('F-6').scrollIntoView()");
    pause();
    Object place = browser.value("scrollY");
    browser.value("document.querySelector('#machine-table a').click()");
    assertThat(browser.texts(ALL_RULES)).hasSizeGreaterThan(100);

    back();

    assertThat(browser.texts(ALL_RULES)).containsExactly("TP-1");
    assertThat(browser.value("scrollY")).isEqualTo(place);
  }

  @Test
  void noTwoButtonsOfAGroupReadAlike() {
    for (String device :
        browser.strings("[...document.querySelectorAll('#model option')].map(e => e.value)")) {
      choose(device);
      assertThat(
              browser.strings(
                  "[...document.querySelectorAll('#commands button')].map(e => e.parentElement.firstChild.textContent + e.textContent)"))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void sendTwiceSendsTheSameTwice() {
    browser.one("#variant option[value='set-features-85h-bp1-unlocked-cdw11-08h']").click();
    browser.click("#send");
    browser.click("#send");

    assertThat(browser.texts("#history > li"))
        .hasSize(2)
        .allMatch(step -> step.contains("BP1 = Unlocked"));
  }
}
