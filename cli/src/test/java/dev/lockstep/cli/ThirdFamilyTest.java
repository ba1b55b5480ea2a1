package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.latch.ReferenceLatch;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A family that adds only its own files gets every command. */
@Tag("thorough")
class ThirdFamilyTest {
  private static final String CLASS_PATH =
      System.getProperty("java.class.path")
          + File.pathSeparator
          + Path.of("src/test/resources/latch").toAbsolutePath();

  @TempDir Path folder;

  private Invocation run(int code, Object... arguments) throws Exception {
    List<String> line = new ArrayList<>(Programs.lockstep(arguments));
    line.set(line.indexOf("-cp") + 1, CLASS_PATH);
    Invocation run = Programs.run(folder, Map.of(), "", line);
    assertThat(run.code()).as("%s", run).isEqualTo(code);
    return run;
  }

  private Invocation onLeakingLatch(Object... arguments) throws Exception {
    List<Object> line = new ArrayList<>(List.of(arguments));
    line.addAll(
        List.of(
            "--out",
            folder,
            "--",
            Programs.lockstep().get(0),
            "-cp",
            CLASS_PATH,
            ReferenceLatch.class.getName()));
    return run(1, line.toArray());
  }

  @Test
  void conformPassesItsReference() throws Exception {
    assertThat(run(0, "conform", "latch", "--suite", "quick").out())
        .contains("LT-1 LT-2 LT-3 LT-4", "16 of 16");
  }

  @Test
  void aFaultIsFoundReplayedAndAudited() throws Exception {
    Path log = folder.resolve("latch.log");
    Path trace = folder.resolve("lt-2.itf.json");

    assertThat(onLeakingLatch("conform", "latch", "--max-steps", 200).out())
        .contains("MISMATCH  LT-2  A locked bit must not be flipped");
    assertThat(onLeakingLatch("replay", trace, "--record", log).out()).contains("MISMATCH  LT-2");
    assertThat(run(1, "audit", log).out()).contains("LT-2", "allowed   refused");
    run(0, "replay", trace);
  }

  @Test
  void itHasScriptsAndExplanations() throws Exception {
    assertThat(run(0, "run", "latch", "-c", "lock; flip; expect refused; expect rule LT-2").out())
        .contains("Expectations met: 2");
    assertThat(run(0, "explain", "lt-2").out())
        .contains("Shortest example, from Latch", "refused", "LockedBitStays ==");
    assertThat(run(0, "conform", "--help").out()).contains("nvme|tape|namespace|latch");
  }

  @Test
  void itIsExported() throws Exception {
    run(0, "export", "latch", "--walks", 2, "--out", folder);

    assertThat(folder.resolve("vectors/latch-plain-quick.jsonl"))
        .content()
        .contains("\"op\":\"flip\"", "LT-2");
    assertThat(folder.resolve("traces/latch-plain-quick")).isNotEmptyDirectory();
    assertThat(folder.resolve("diagrams/latch.svg")).content().contains("Locked");
  }

  @Test
  void itIsOnThePage() throws Exception {
    run(0, "report", "--out", folder);

    assertThat(folder.resolve("index.html"))
        .content()
        .contains("A bit and its lock", "A locked bit must not be flipped", "The lock of the bit.");
  }
}
