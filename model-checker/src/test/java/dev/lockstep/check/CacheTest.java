package dev.lockstep.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.check.internal.cache.Cache;
import dev.lockstep.check.internal.cache.CacheFolder;
import dev.lockstep.check.internal.source.SourceFiles;
import dev.lockstep.check.internal.tlc.TlcProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
  @TempDir Path folder;

  private int computed;

  @Test
  void anEntryIsSharedBetweenCachesButNotBetweenInputs() {
    assertThat(get(cache(folder), "ab", "c")).containsExactly(1);
    assertThat(get(cache(folder), "ab", "c")).containsExactly(1);
    assertThat(get(cache(folder), "a", "bc")).containsExactly(2);
  }

  @Test
  void aDamagedEntryIsRebuilt() throws IOException {
    get(cache(folder), "input");
    Path entry = SourceFiles.list(folder).get(0);
    byte[] flipped = Files.readAllBytes(entry);
    flipped[flipped.length - 1] ^= 0x40;

    Files.write(entry, flipped);
    assertThat(get(cache(folder), "input")).containsExactly(2);
    Files.write(entry, new byte[2]);
    assertThat(get(cache(folder), "input")).containsExactly(3);
    assertThat(get(cache(folder), "input")).containsExactly(3);
  }

  @Test
  void runsThatShareAFolderNeverSeeHalfAnEntry() {
    byte[] outcome = new byte[1 << 20];
    Arrays.fill(outcome, (byte) 7);

    assertThat(
            IntStream.range(0, 32)
                .parallel()
                .mapToObj(
                    run ->
                        cache(folder)
                            .get(List.of("input " + run % 4), () -> outcome, kept -> true)))
        .allMatch(read -> Arrays.equals(read, outcome));
    assertThat(SourceFiles.list(folder)).hasSize(4);
  }

  @Test
  void anUnwritableCacheRemembersInMemory() throws IOException {
    Cache cache = cache(Files.createFile(folder.resolve("file")).resolve("cache"));

    assertThat(get(cache, "input")).containsExactly(1);
    assertThat(get(cache, "input")).containsExactly(1);
  }

  @Test
  void theEnvironmentChoosesTheFolder() {
    assertThat(CacheFolder.of(Map.of("LOCKSTEP_CACHE", "a", "XDG_CACHE_HOME", "b")).path())
        .isEqualTo(Path.of("a"));
    assertThat(CacheFolder.of(Map.of("XDG_CACHE_HOME", "b", "HOME", "c")).path())
        .isEqualTo(Path.of("b/lockstep"));
    assertThat(CacheFolder.of(Map.of("XDG_CACHE_HOME", "", "HOME", "c")).path())
        .isEqualTo(Path.of("c/.cache/lockstep"));
  }

  @Test
  void aVerdictIsKeptUntilAnyOfItsFilesChangesAndACrashIsNotKept() {
    Specs specs = new Specs(folder);
    specs.module("Deep", Specs.COUNTER);
    specs.module("Lib", "INSTANCE Deep WITH x <- 0");
    Model model = specs.tla("VARIABLE x\nL == INSTANCE Lib\nINSTANCE Deep", "SPECIFICATION Spec");
    Checker working = Checker.create().withCache(folder.resolve("cache"));
    Checker crashing = working.withProcess(new TlcProcess(List.of("no-such-java"), 1, 0));

    assertThat(verdict(crashing, model)).isEqualTo(Verdict.ERROR);
    assertThat(verdict(working, model)).isEqualTo(Verdict.HOLDS);
    for (String name : List.of("M.tla", "M.cfg", "Lib.tla", "Deep.tla")) {
      assertThat(verdict(crashing, model)).isEqualTo(Verdict.HOLDS);
      String text = SourceFiles.read(folder.resolve(name));
      specs.write(name, text + " ");
      assertThat(verdict(crashing, model)).as(name).isEqualTo(Verdict.ERROR);
      specs.write(name, text);
    }
  }

  private static Verdict verdict(Checker checker, Model model) {
    return Specs.only(checker.check(model)).verdict();
  }

  private byte[] get(Cache cache, String... inputs) {
    return cache.get(List.of(inputs), () -> new byte[] {(byte) ++computed}, outcome -> true);
  }

  @Test
  void theEntriesThatWereUsedLongestAgoAreEvicted() throws IOException {
    CacheFolder small = new CacheFolder(folder, 2 * (Integer.BYTES + 1));
    get(new Cache(small), "first");
    get(new Cache(small), "second");
    try (Stream<Path> entries = Files.list(folder)) {
      entries.forEach(entry -> assertThat(entry.toFile().setLastModified(0)).isTrue());
    }
    assertThat(get(new Cache(small), "first")).containsExactly(1);

    get(new Cache(small), "third");

    assertThat(small.size()).isEqualTo(small.limit());
    assertThat(get(new Cache(small), "first")).containsExactly(1);
    assertThat(get(new Cache(small), "second")).containsExactly(4);
  }

  @Test
  void clearingSparesOtherFiles() throws IOException {
    Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
    get(cache(folder), "input");

    Checker.create().withCache(folder).clearCache();

    try (Stream<Path> left = Files.list(folder)) {
      assertThat(left).containsExactly(notes);
    }
  }

  private static Cache cache(Path folder) {
    return new Cache(new CacheFolder(folder, Long.MAX_VALUE));
  }
}
