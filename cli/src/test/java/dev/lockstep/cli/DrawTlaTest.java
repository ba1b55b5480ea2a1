package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("thorough")
class DrawTlaTest {
  @TempDir Path folder;

  @Test
  void aCounterexampleShowsItsActionsAndWhatChanged() throws Exception {
    Invocation run = draw("n' = n + 1", "INVARIANT Small", 2);

    Path file = folder.resolve("out/Count.svg");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).isEqualToIgnoringNewLines("Saved " + file);
    Picture picture = Picture.read(file);
    assertThat(picture.select("/svg/title")).containsExactly("Count: invariant-violated (Small)");
    assertThat(picture.lines())
        .containsSubsequence("State 1  initial", "Next", "State 2", "Next", "State 3")
        .contains("\"<&]]>\\u001b\"");
    assertThat(picture.spans("changed")).containsExactly("n = ", "1", "n = ", "2");
  }

  @Test
  void aFileIsNeverReplacedAndAnEqualOneIsNotRepeated() throws IOException {
    draw("n' = n + 1", "INVARIANT Small", 2);
    draw("n' = n + 1", "INVARIANT Small", 2);
    draw("n' = n + 1", "INVARIANT Small", 1);

    assertThat(folder.resolve("out").toFile().list())
        .containsExactlyInAnyOrder("Count.svg", "Count.2.svg");
  }

  @Test
  void aLassoLeadsBack() throws Exception {
    draw("n' = 1 + (n % 2)", "PROPERTY Grows", 5);

    Picture picture = picture();
    assertThat(picture.lines())
        .containsSubsequence("State 2  the loop starts here", "Next: back to state 2, for ever");
    assertThat(picture.select("//path[@class='line accent']")).hasSize(1);
  }

  @Test
  void stutteringStays() throws Exception {
    draw("n = 0 /\\ n' = 1", "PROPERTY Grows CHECK_DEADLOCK FALSE", 5);

    assertThat(picture().lines()).endsWith("Stuttering: stays in state 2, for ever");
  }

  @Test
  void aLongTraceKeepsItsEndsAndTheEntryOfItsLoop() throws Exception {
    draw("n' = IF n = 299 THEN 150 ELSE n + 1", "PROPERTY Grows", 999);

    assertThat(picture().lines())
        .containsSubsequence(
            "Abridged: 63 of 300 states are drawn. --itf saves them all.",
            "State 20",
            "… states 21 to 149 are left out …",
            "State 151  the loop starts here",
            "… states 153 to 260 are left out …",
            "State 300",
            "Next: back to state 151, for ever");
  }

  @Test
  void aModelThatHoldsHasNoDrawing() throws IOException {
    assertThat(draw("n' = 1 - n", "INVARIANT Small", 2).code()).isZero();
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aFileIsNoFolder() throws IOException {
    Files.writeString(folder.resolve("out"), "");

    Invocation run = draw("n' = n + 1", "INVARIANT Small", 2);

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("--draw needs a folder");
  }

  @Test
  void aFailureToWriteExitsWith3() throws IOException {
    Path module = write("n' = n + 1", "INVARIANT Small", 2);

    Invocation run = Invocation.of("check", module, "--draw", module.resolve("below"));

    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out()).contains("invariant-violated");
    assertThat(run.err()).contains("could not save the drawings");
  }

  private Picture picture() throws Exception {
    return Picture.read(folder.resolve("out/Count.svg"));
  }

  private Invocation draw(String step, String claim, int bound) throws IOException {
    return Invocation.of("check", write(step, claim, bound), "--draw", folder.resolve("out"));
  }

  private Path write(String step, String claim, int bound) throws IOException {
    Files.writeString(folder.resolve("Count.cfg"), "SPECIFICATION Spec " + claim);
    return Files.writeString(
        folder.resolve("Count.tla"),
        """
        ---- MODULE Count ----
        EXTENDS Naturals
        VARIABLES n, text
        Init == n = 0 /\\ text = "<&]]>\033"
        Next == (%s) /\\ UNCHANGED text
        Spec == Init /\\ [][Next]_<<n, text>> /\\ WF_n(Next)
        Small == n < %s
        Grows == <>~Small
        ====
        """
            .formatted(step, bound));
  }
}
