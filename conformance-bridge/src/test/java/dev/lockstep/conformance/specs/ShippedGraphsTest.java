package dev.lockstep.conformance.specs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Checker;
import dev.lockstep.check.Model;
import dev.lockstep.check.StateGraph;
import dev.lockstep.check.Verdict;
import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.internal.adapter.ModelInstance;
import dev.lockstep.conformance.internal.family.Families;
import dev.lockstep.conformance.internal.family.Family;
import dev.lockstep.conformance.tools.Library;
import dev.lockstep.conformance.tools.parallel.Cores;
import dev.lockstep.conformance.tools.results.Example;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What {@code specs/checked} holds is what the checkers find. After a change to a specification,
 * run this with -Dlockstep.rewrite, and then again without.
 */
@Tag("thorough")
class ShippedGraphsTest {
  private static final Path SHIPPED = Path.of("..", "specs", "checked");

  /** Starts no tool, since it fails as soon as one is at work. */
  private static final Checker READY =
      Checker.create()
          .withoutCache()
          .withShippedOutcomes()
          .withProgress(
              work -> {
                throw new AssertionError("Nothing is shipped for " + work);
              });

  /** Returns the models that explain, run and audit may ask. */
  private static List<ModelInstance> consulted() {
    List<ModelInstance> models = new ArrayList<>();
    for (Family<?> family : Families.all()) {
      models.addAll(family.observed());
      Stream.concat(family.handbook().models().stream(), family.handbook().hostModel().stream())
          .forEach(name -> models.add(ModelInstance.of(family.models().get(name), Map.of())));
    }
    return models;
  }

  private static List<List<Example>> examples(Checker checker) {
    return Library.bundled().rules().stream().map(Library.bundled().examples(checker)::of).toList();
  }

  @Test
  void theyAreTheCheckedOnes(@TempDir Path cache) throws IOException {
    if (System.getProperty("lockstep.rewrite") != null) {
      rewrite(cache);
      return;
    }
    for (ModelInstance model : consulted()) {
      assertThat(contents(model.graph(READY)).equals(contents(model.graph(Bundled.CHECKER))))
          .as("%s is as checked", model)
          .isTrue();
    }
    assertThat(examples(READY)).isEqualTo(examples(Bundled.CHECKER));
  }

  @Test
  void anEditedModelIsChecked(@TempDir Path folder) throws IOException {
    Model model = BundledModels.load().get("namespace/commands-basic");
    for (Path source : List.of(model.file().getParent(), model.libraries().get(0))) {
      try (Stream<Path> files = Files.list(source)) {
        for (Path file : files.toList()) {
          Files.writeString(
              folder.resolve(file.getFileName().toString()),
              Files.readString(file)
                  .replace("THEN Writable ELSE now", "THEN Writable ELSE Writable"));
        }
      }
    }
    Model edited =
        Model.tla(folder.resolve("MCNamespace.tla"), folder.resolve("Commands-basic.cfg"));

    assertThat(Checker.create().withoutCache().withShippedOutcomes().check(edited).get(0).verdict())
        .isEqualTo(Verdict.ACTION_PROPERTY_VIOLATED);
  }

  private static List<Object> contents(StateGraph graph) {
    return List.of(
        Arrays.toString(graph.initialStates()),
        IntStream.range(0, graph.states())
            .mapToObj(state -> List.of(graph.state(state), graph.firstEdge(state)))
            .toList(),
        IntStream.range(0, graph.labels()).mapToObj(graph::label).toList(),
        IntStream.range(0, graph.transitions())
            .mapToObj(edge -> (long) graph.labelOf(edge) << 32 | graph.target(edge))
            .toList());
  }

  /** An entry of the cache is named by its hash and the code's, and starts with a checksum. */
  private static void rewrite(Path cache) throws IOException {
    Checker checker = Checker.create().withCache(cache);
    Cores.map(consulted(), model -> model.graph(checker));
    examples(checker);
    try (Stream<Path> old = Files.list(Files.createDirectories(SHIPPED));
        Stream<Path> entries = Files.list(cache)) {
      for (Path file : old.toList()) {
        Files.delete(file);
      }
      for (Path entry : entries.toList()) {
        byte[] bytes = Files.readAllBytes(entry);
        try (OutputStream out =
            new GZIPOutputStream(
                Files.newOutputStream(
                    SHIPPED.resolve(entry.getFileName().toString().replaceFirst("-.*", ".gz"))))) {
          out.write(bytes, Integer.BYTES, bytes.length - Integer.BYTES);
        }
      }
    }
  }
}
