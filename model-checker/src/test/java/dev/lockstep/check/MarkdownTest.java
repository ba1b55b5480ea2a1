package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Alloy models in Markdown. */
class MarkdownTest {
  private static final String DOOR =
      """
      ---
      title: A door
      ---

      A key is optional, so run this check.

      ```alloy
      sig Door { key: lone Key }
      sig Key {}
      ```

      ```alloy
      check keyed { all d: Door | some d.key } for 3
      ```
      """;

  private final Specs specs;

  MarkdownTest(@TempDir Path folder) {
    specs = new Specs(folder);
  }

  @Test
  void aFolderIncludesThoseWithAHeader() {
    specs.write("door.md", DOOR);
    specs.write("README.md", DOOR.substring(DOOR.indexOf("A key")));
    specs.write("notes.md", "---\ntitle: Notes\n---\nTo run or check.\n");

    assertThat(Model.allIn(specs.folder()))
        .flatMap(Specs.checker()::check)
        .map(Result::toString)
        .containsExactly("door:keyed: counterexample (keyed)");
  }

  @Test
  void oneThatIsNamedNeedsNoHeaderAndItsErrorsAreOnItsOwnLines() {
    Path file =
        specs.write("door.md", DOOR.substring(DOOR.indexOf("A key")).replace("d.key", "d.lock"));

    assertThat(Specs.only(Specs.checker().check(Model.alloy(file))).message().orElseThrow())
        .contains("door.md:9:36", "d.lock");
  }

  @Test
  void anAlloyFileMayOpenWithDashesOrOpenMarkdown() {
    specs.write("door.md", DOOR);

    assertThat(specs.checkAlloy("---\nopen door\nrun lost { some Door - key.Key }"))
        .map(Result::verdict)
        .containsExactly(Verdict.INSTANCE);
    assertThat(specs.checkAlloy(DOOR)).map(Result::verdict).containsExactly(Verdict.COUNTEREXAMPLE);
  }
}
