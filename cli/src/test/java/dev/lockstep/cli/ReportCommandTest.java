package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.cli.internal.report.Contents;
import dev.lockstep.cli.internal.report.Page;
import dev.lockstep.conformance.tools.export.RuleCounts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What needs no browser. {@link PageInteropTest} has the rest. */
@Tag("thorough")
class ReportCommandTest {
  @TempDir private Path folder;

  private static String page(String text) {
    return Page.of(
        new Contents(
            Optional.of(text),
            text,
            0,
            new RuleCounts.Count(0, 0),
            List.of(),
            List.of(),
            List.of(),
            Map.of()));
  }

  @Test
  void anotherPageIsKept() throws IOException {
    Path mine = Files.writeString(folder.resolve("index.html"), "<p>mine");

    Invocation run = Invocation.of("report", "--out", folder);

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("index.html", "--force");
    assertThat(mine).hasContent("<p>mine");
  }

  @Test
  void itsOwnPageIsKnownAgain() throws IOException {
    assertThat(Page.isGenerated(Files.writeString(folder.resolve("page"), page("quick")))).isTrue();
  }

  @Test
  void textCannotEndTheDataOrFillASlot() {
    assertThat(page("</script><!--{{script}}$1"))
        .contains("\\u003c/script>\\u003c!--{{script}}$1")
        .containsOnlyOnce("\"use strict\"");
  }
}
