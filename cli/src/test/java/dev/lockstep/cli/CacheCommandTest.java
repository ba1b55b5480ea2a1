package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands put in the cache, and how it is emptied. Each runs in a JVM of its own. */
class CacheCommandTest {
  @TempDir private Path folder;

  private Invocation run(String limit, Object... arguments)
      throws IOException, InterruptedException {
    return Programs.run(
        folder,
        Map.of("LOCKSTEP_CACHE", folder.resolve("cache").toString(), "LOCKSTEP_CACHE_LIMIT", limit),
        "",
        Programs.lockstep(arguments));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "explain 0x411e",
        "run tape -c insert;weof",
        "audit ../examples/logs/update.trace"
      })
  void aQuestionChecksNothing(String command) throws Exception {
    Invocation run = run("", (Object[]) command.split(" ", -1));

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(folder.resolve("cache")).doesNotExist();
  }

  @Test
  void aBundledModelIsCheckedFromItsSourceAndTheEntryCanBeCleared() throws Exception {
    assertThat(run("", "check", "../specs", "--only", "nvme/protection-features").code()).isZero();
    assertThat(folder.resolve("cache")).isNotEmptyDirectory();
    Path other = Files.writeString(folder.resolve("cache/notes.txt"), "mine");

    assertThat(run("7", "cache", "--clear").out()).contains("holds 0.0 MiB, of at most 7.");
    assertThat(folder.resolve("cache").toFile().listFiles()).containsExactly(other.toFile());
  }

  @Test
  void aLimitThatIsNoNumberIsBadInput() throws Exception {
    Invocation run = run("1G", "cache");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("LOCKSTEP_CACHE_LIMIT must be a number of MiB");
  }
}
