package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.internal.source.SourceFiles;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Libraries that are jars, and modules that have Java parts. */
@Tag("thorough")
class LibraryJarTest {
  private static final String CONFIG = "SPECIFICATION Spec INVARIANT P";

  private final Specs specs;

  LibraryJarTest(@TempDir Path folder) {
    specs = new Specs(folder);
  }

  /** Returns a jar with a module, and with Java code for it if there is any. */
  private Path jar(String module, String definitions, String methods) throws IOException {
    Specs parts = new Specs(specs.folder().resolve("parts"));
    parts.write(
        module + ".tla",
        "---- MODULE " + module + " ----\nLOCAL INSTANCE Naturals\n" + definitions + "\n====\n");
    if (!methods.isEmpty()) {
      Path source =
          parts.write(
              module + ".java",
              "import tlc2.value.impl.*; public class " + module + " {" + methods + "}");
      assertThat(
              ToolProvider.getSystemJavaCompiler()
                  .run(
                      null,
                      null,
                      null,
                      "-proc:none",
                      "-cp",
                      Specs.OWN_TLC.toString(),
                      source.toString()))
          .isZero();
    }
    Path jar = specs.folder().resolve("library.jar");
    try (FileSystem content = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
      for (Path part : SourceFiles.list(parts.folder())) {
        Files.copy(part, content.getPath(part.getFileName().toString()));
      }
    }
    return jar;
  }

  private Result check(Checker checker, Path jar, String module, String invariant) {
    return Specs.only(
        checker.check(
            specs
                .tla("INSTANCE " + module + "\n" + Specs.COUNTER + "P == " + invariant, CONFIG)
                .withLibrary(jar)));
  }

  @Test
  void aJavaPartRunsInTheUsersTlcAndIsMissedInTheBundledOne() throws IOException {
    Path jar =
        jar(
            "Audit",
            "Passes(n) == TRUE\nTwice(n) == 2 * n",
            "public static Value Passes(IntValue n) { return new BoolValue(n.val < 2); }");

    assertThat(
            Specs.column(
                check(Specs.checker().withTla2tools(Specs.OWN_TLC), jar, "Audit", "Passes(x)"),
                "x"))
        .containsExactly("0", "1", "2");
    assertThat(check(Specs.checker(), jar, "Audit", "Passes(x)").toString())
        .contains("error", "the Java part of Passes", "--tla2tools");
    Result defined = check(Specs.checker(), jar, "Audit", "Twice(x) < 8");
    assertThat(defined.verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(defined.notes())
        .singleElement()
        .asString()
        .contains("does not load the Java code of Audit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "Json         | JsonSerialize(f, v) == TRUE                       | JsonSerialize(1, x)",
        "Json         | ndJsonDeserialize(f) == CHOOSE v : TRUE           | ndJsonDeserialize(1) = x",
        "IOUtils      | IOEnv == CHOOSE r \\in [STRING -> STRING] : TRUE  | IOEnv.HOME # x",
        "SequencesExt | SetToSeq(S) == CHOOSE f \\in [S -> S] : f[1] # f[2] | SetToSeq(1..12)[1] > x",
        "BagsExt      | FoldBag(op(_, _), base, B) == op(B, base)         | FoldBag(LAMBDA a, b : b.n, 0, x) = 0"
      })
  void aCommunityModuleSaysThatItsJavaPartIsMissing(String module, String definition, String use)
      throws IOException {
    Result result = check(Specs.checker(), jar(module, definition, ""), module, use);

    assertThat(result.verdict()).isEqualTo(Verdict.ERROR);
    assertThat(result.badInput()).isFalse();
    assertThat(result.message().orElseThrow()).contains("Java part", "missing", "--tla2tools");
  }

  @Test
  void aModelThatMayReadASystemPropertyIsNotCached() {
    Checker checker = Specs.checker().withCache(specs.folder().resolve("cache"));
    String text = "INSTANCE TLC\n" + Specs.COUNTER + "P == x < 9 \\/ TLCGet(\"-Dlimit\") = \"9\"";

    assertThat(Specs.only(checker.check(specs.tla(text, CONFIG))).verdict())
        .isEqualTo(Verdict.HOLDS);
    assertThat(specs.folder().resolve("cache")).doesNotExist();
  }

  @Test
  void aModelThatMayReadOrWriteFilesIsNotCached() throws IOException {
    Path jar = jar("Json", "Twice(n) == 2 * n", "");
    Checker checker = Specs.checker().withCache(specs.folder().resolve("cache"));

    assertThat(check(checker, jar, "Json", "Twice(x) < 8").verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(specs.folder().resolve("cache")).doesNotExist();
  }
}
