package dev.lockstep.conformance.specs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.BundledModels;
import dev.lockstep.check.Model;
import dev.lockstep.check.ModelRecord;
import dev.lockstep.check.Result;
import dev.lockstep.conformance.Bundled;
import dev.lockstep.conformance.tools.Library;
import dev.lockstep.conformance.tools.explain.Formulas;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every TLA+ property can fail: some small override of its specification violates it. */
@Tag("thorough")
class BrokenSpecificationsTest {

  record Variant(String model, String file, String property, String fragment, String override) {
    @Override
    public String toString() {
      return property + " with " + override;
    }
  }

  static List<Variant> variants() throws IOException {
    String text;
    try (var in =
        BrokenSpecificationsTest.class.getResourceAsStream("/broken-specifications.txt")) {
      text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
    List<String> lines = text.lines().filter(l -> !l.isBlank() && !l.startsWith("#")).toList();
    List<Variant> variants = new ArrayList<>();
    for (int i = 0; i < lines.size(); i += 3) {
      String[] head = lines.get(i).split(" +");
      for (int p = 2; p < head.length; p++) {
        variants.add(
            new Variant(
                head[0],
                head[1],
                head[p],
                lines.get(i + 1).substring(2),
                lines.get(i + 2).substring(2)));
      }
    }
    return variants;
  }

  @ParameterizedTest
  @MethodSource("variants")
  void isViolated(Variant variant, @TempDir Path folder) throws IOException {
    Model original = write(variant, folder);

    Path config = folder.resolve("Variant.cfg");
    Files.writeString(config, onlyChecking(variant, Files.readString(original.config().get())));
    Result result = Bundled.CHECKER.check(small(original, config)).get(0);

    assertThat(result.violatedProperty()).as("%s", result).contains(variant.property());
  }

  /** Returns the model of a variant with nothing to check, so that its whole graph can be had. */
  static Model unchecked(Variant variant, Path folder) throws IOException {
    Model original = write(variant, folder);
    String config = Files.readString(original.config().get()).split("INVARIANTS|PROPERTIES")[0];
    return Model.tla(
        folder.resolve(original.file().getFileName().toString()),
        Files.writeString(folder.resolve("Variant.cfg"), config));
  }

  /** Writes the modules of a variant, and returns the model that it is a variant of. */
  private static Model write(Variant variant, Path folder) throws IOException {
    Model original = BundledModels.load().get(variant.model());
    for (Path source : List.of(original.file().getParent(), original.libraries().get(0))) {
      try (Stream<Path> files = Files.list(source)) {
        for (Path file : files.filter(f -> f.toString().endsWith(".tla")).toList()) {
          Files.copy(file, folder.resolve(file.getFileName().toString()));
        }
      }
    }
    Path broken = folder.resolve(variant.file());
    String source = Files.readString(broken);
    assertThat(source).containsOnlyOnce(variant.fragment());
    Files.writeString(broken, source.replace(variant.fragment(), variant.override()));
    return original;
  }

  @Test
  void everyPropertyOfEveryModelHasAVariant() throws IOException {
    List<String> broken =
        variants().stream()
            .map(v -> key(BundledModels.load().get(v.model()), v.property()))
            .toList();
    Formulas formulas = Library.bundled().formulas();
    for (Model model : BundledModels.load().all()) {
      formulas
          .checkedBy(model)
          .forEach(property -> assertThat(broken).contains(key(model, property)));
    }
  }

  /** TLC is started in a cheaper way for a model that its record says is small. */
  private static Model small(Model original, Path config) throws IOException {
    String record =
        """
        {"version": 1, "models": [{"name": "variant", "module": "%s", "config": "%s",
          "generatedStates": 1}]}
        """
            .formatted(original.file().getFileName(), config.getFileName());
    return ModelRecord.read(Files.writeString(config.resolveSibling("models.json"), record))
        .get("variant");
  }

  private static String key(Model model, String property) {
    return model.file().getFileName() + " " + property;
  }

  /** Drops the other properties, which might fail first. Invariants come before properties. */
  private static String onlyChecking(Variant variant, String config) {
    int property = config.indexOf(variant.property());
    String keyword =
        property >= 0 && property < config.indexOf("PROPERTIES") ? "INVARIANT " : "PROPERTY ";
    return Pattern.compile("INVARIANTS|PROPERTIES").split(config)[0] + keyword + variant.property();
  }
}
