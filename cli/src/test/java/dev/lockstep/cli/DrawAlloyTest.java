package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Rectangle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DrawAlloyTest {
  private static final String GRAPH =
      """
      sig Node { next, likes: set Node, via: Node -> Node, age: lone Int, name: lone String }
      one sig A, B, C extends Node {}
      sig Root in Node {}
      run show {
        next = A->B + B->A + A->A and likes = A->B + A->A + C->C and via = A->B->C
        Root = A and age = B->-2 and name = C->"<&>"
        some n: Node, i: Int | n = C and i = 5
      }
      """;

  @TempDir Path folder;

  @Test
  void atomsAreBoxesAndTuplesAreArrows() throws Exception {
    Picture picture = draw(GRAPH);

    assertThat(picture.select("/svg/title")).containsExactly("model:show: instance");
    assertThat(picture.lines())
        .containsSequence("A", "Node", "Root")
        .containsSequence("B", "Node", "age: -2")
        .containsSequence("C", "Node", "$show_n", "name: \"<&>\"")
        .containsSequence("5", "$show_i")
        .containsSequence("next", "likes")
        .contains("via[B]");
    assertThat(picture.select("//path[@class='line plain']")).hasSize(5);
  }

  @Test
  void noAtomOrLabelCoversAnother() throws Exception {
    Picture picture = draw(GRAPH);

    List<Rectangle> shapes = new ArrayList<>();
    for (int i = 1; i <= picture.select("//g/rect").size(); i++) {
      int[] sizes = new int[4];
      for (int j = 0; j < sizes.length; j++) {
        String name = List.of("x", "y", "width", "height").get(j);
        sizes[j] = Integer.parseInt(picture.select("(//g/rect)[" + i + "]/@" + name).get(0));
      }
      Rectangle shape = new Rectangle(sizes[0], sizes[1], sizes[2], sizes[3]);
      assertThat(shapes).noneMatch(shape::intersects);
      shapes.add(shape);
    }
    assertThat(shapes).hasSize(9);
  }

  @Test
  void theSameInstanceGivesTheSameFile() throws Exception {
    draw(GRAPH);
    draw(GRAPH);

    assertThat(folder.resolve("out").toFile().list()).containsExactly("model-show.svg");
  }

  @Test
  void atomsStayInPlaceWhileTheirFieldsChange() throws Exception {
    Picture picture =
        draw(
            """
            abstract sig Node { var link: lone Node }
            one sig A, B, Idle extends Node {}
            run show { no link; always (some link and link in A->B + B->A and no link & link') }
            """);

    assertThat(picture.lines())
        .containsSubsequence("State 2  the loop starts here", "Back to state 2, for ever");
    for (String axis : List.of("x", "y")) {
      List<String> places = picture.select("//text[tspan='A']/@" + axis);
      assertThat(places).hasSize(3).containsOnly(places.get(0));
    }
    assertThat(picture.lines()).containsOnlyOnce("Idle");
    assertThat(picture.spans("changed")).containsExactly("link", "link");
    assertThat(picture.spans("gone")).containsExactly("link");
  }

  @Test
  void anEmptyInstanceSaysSo() throws Exception {
    assertThat(draw("sig A {} run show { no A }").lines())
        .contains("This instance is empty: it has no atoms.");
  }

  @Test
  void aDenseInstanceIsAbridged() throws Exception {
    assertThat(draw("sig N { e: set N } run show { e = N->N } for exactly 20 N").lines())
        .anyMatch(line -> line.matches("Abridged: 20 of 20 atoms and \\d+ of 400 arrows .*"));
  }

  private Picture draw(String model) throws Exception {
    Path file = Files.writeString(folder.resolve("model.als"), model);
    Invocation run = Invocation.of("check", file, "--draw", folder.resolve("out"));
    assertThat(run.code()).as(run.toString()).isZero();
    return Picture.read(folder.resolve("out/model-show.svg"));
  }
}
