package dev.lockstep.check.internal.cache;

import dev.lockstep.check.CheckerException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The folder of a cache, with its limit. Only files that are named like entries are ever deleted.
 */
public record CacheFolder(Path path, long limit) {
  private static final long USUAL_MIB = 1024;

  /** Entries of this and of earlier releases, and their drafts. */
  private static final Pattern ENTRY =
      Pattern.compile("\\p{XDigit}{64}(-\\p{XDigit}{16})?(\\d+\\.draft)?");

  private record Entry(Path file, long size, FileTime used) {}

  /**
   * Returns the folder that the environment names, or the usual one.
   *
   * @throws CheckerException if the limit that it names is no number
   */
  public static CacheFolder of(Map<String, String> environment) {
    String own = environment.getOrDefault("LOCKSTEP_CACHE", "");
    String shared = environment.getOrDefault("XDG_CACHE_HOME", "");
    String mib = environment.getOrDefault("LOCKSTEP_CACHE_LIMIT", "");
    if (!mib.matches("\\d{0,12}")) {
      throw CheckerException.input(
          "LOCKSTEP_CACHE_LIMIT must be a number of MiB, not '" + mib + "'");
    }
    Path usual =
        shared.isEmpty()
            ? Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")), ".cache")
            : Path.of(shared);
    return new CacheFolder(
        own.isEmpty() ? usual.resolve("lockstep") : Path.of(own),
        (mib.isEmpty() ? USUAL_MIB : Long.parseLong(mib)) << 20);
  }

  public long size() throws IOException {
    return entries().stream().mapToLong(Entry::size).sum();
  }

  public void clear() throws IOException {
    for (Entry entry : entries()) {
      Files.deleteIfExists(entry.file());
    }
  }

  /**
   * Deletes the entries that were used longest ago, until the rest fit. Those that are spared stay
   * even so.
   */
  void evict(Set<Path> spared) throws IOException {
    List<Entry> entries = entries();
    long size = entries.stream().mapToLong(Entry::size).sum();
    entries.sort(Comparator.comparing(Entry::used));
    for (Entry entry : entries) {
      if (size > limit && !spared.contains(entry.file())) {
        Files.deleteIfExists(entry.file());
        size -= entry.size();
      }
    }
  }

  private List<Entry> entries() throws IOException {
    List<Entry> entries = new ArrayList<>();
    if (Files.isDirectory(path)) {
      try (Stream<Path> files = Files.list(path)) {
        for (Path file :
            files
                .filter(each -> ENTRY.matcher(String.valueOf(each.getFileName())).matches())
                .toList()) {
          // These give 0 for a file that another process has just deleted.
          entries.add(
              new Entry(
                  file, file.toFile().length(), FileTime.fromMillis(file.toFile().lastModified())));
        }
      }
    }
    return entries;
  }
}
