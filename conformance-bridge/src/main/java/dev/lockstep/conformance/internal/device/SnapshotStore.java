package dev.lockstep.conformance.internal.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Where snapshots are kept. Each that is outstanding has an entry in one folder, under a name that
 * begins with its device's identity: the snapshot itself, or a link to a file that the user named.
 */
public final class SnapshotStore {
  private static final String SNAPSHOT = ".json";
  private static final String LINK = ".link";

  /** A snapshot of a device that has not been put back. */
  public record Outstanding(Path file, SnapshotFile snapshot) {}

  private final Optional<Path> folder;
  private final Optional<Path> named;
  private final String run = UUID.randomUUID().toString().substring(0, 8);

  /**
   * Takes at least one of the two.
   *
   * @param named the file for this run's snapshot, which is kept afterwards
   */
  public SnapshotStore(Optional<Path> folder, Optional<Path> named) {
    this.folder = folder;
    this.named = named;
  }

  /** Returns the snapshots that are outstanding for a device, the oldest first. */
  public List<Outstanding> outstanding(String device, Map<String, String> identity) {
    List<Path> files = new ArrayList<>();
    entries(prefix(device, identity)).forEach(entry -> target(entry).ifPresent(files::add));
    named.filter(file -> files.stream().noneMatch(one -> isSame(one, file))).ifPresent(files::add);
    List<Outstanding> found = new ArrayList<>();
    for (Path file : files) {
      readable(file)
          .filter(snapshot -> snapshot.outstanding() && snapshot.identity().equals(identity))
          .ifPresent(snapshot -> found.add(new Outstanding(file, snapshot)));
    }
    found.sort(Comparator.comparing(each -> each.snapshot().taken()));
    return found;
  }

  /**
   * Checks that the named file holds nothing that must be kept.
   *
   * @throws IOException with the reason, if it does
   */
  public void requireVacant() throws IOException {
    if (named.isPresent()
        && Files.exists(named.get())
        && !(Files.isRegularFile(named.get()) && Files.size(named.get()) == 0)
        && SnapshotFile.read(named.get()).outstanding()) {
      throw new IOException("it holds a snapshot of a device that has not been put back");
    }
  }

  /** Returns the file for this run's snapshot of a device. */
  public Path file(String device, Map<String, String> identity) {
    return named.orElseGet(
        () -> folder.orElseThrow().resolve(prefix(device, identity) + run + SNAPSHOT));
  }

  /** Writes this run's snapshot, in place of its earlier one. */
  public void keep(SnapshotFile snapshot) throws IOException {
    snapshot.write(resolved(file(snapshot.device(), snapshot.identity())));
  }

  /** Lets later runs find a snapshot that lies outside the folder. */
  public void link(SnapshotFile snapshot) throws IOException {
    if (named.isPresent() && folder.isPresent()) {
      Files.createDirectories(folder.get());
      Files.writeString(
          folder.get().resolve(prefix(snapshot.device(), snapshot.identity()) + run + LINK),
          named.get().toAbsolutePath().toString());
      SnapshotFile.syncFolder(folder.get());
    }
  }

  /** Takes note that a device is as a snapshot says. A file outside the folder is only marked. */
  public void settle(Path file, SnapshotFile snapshot) throws IOException {
    List<Path> entries =
        entries(prefix(snapshot.device(), snapshot.identity())).stream()
            .filter(entry -> target(entry).filter(target -> isSame(target, file)).isPresent())
            .toList();
    if (entries.stream().noneMatch(entry -> isSame(entry, file))) {
      snapshot.settled().write(resolved(file));
    }
    for (Path entry : entries) {
      Files.deleteIfExists(entry);
    }
  }

  private List<Path> entries(String prefix) {
    if (folder.isEmpty()) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder.get())) {
      return files.filter(file -> String.valueOf(file.getFileName()).startsWith(prefix)).toList();
    } catch (IOException e) {
      return List.of(); // No run has made the folder yet.
    }
  }

  private static Optional<Path> target(Path entry) {
    try {
      return Optional.of(
          entry.toString().endsWith(LINK) ? Path.of(Files.readString(entry)) : entry);
    } catch (IOException e) {
      return Optional.empty(); // Another run has just removed it.
    }
  }

  private static Optional<SnapshotFile> readable(Path file) {
    try {
      return Optional.of(SnapshotFile.read(file));
    } catch (IOException e) {
      return Optional.empty(); // Nothing can be put back from it.
    }
  }

  private static Path resolved(Path file) throws IOException {
    return Files.exists(file) ? file.toRealPath() : file;
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      return false; // One of them is not there.
    }
  }

  private static String prefix(String device, Map<String, String> identity) {
    String digest = SnapshotFile.digest(new TreeMap<>(identity).toString().getBytes(UTF_8));
    return device + "-" + digest.substring(0, 12) + "-";
  }
}
