package dev.lockstep.conformance.internal.namespace.transport;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What Linux says of the namespaces behind a device node. The number in a node's name is no NSID,
 * so only sysfs tells which node is whose.
 *
 * @param root the folder that has {@code sys}, {@code proc} and {@code dev}
 * @param owner the controller or subsystem in sysfs, which has a folder for each namespace
 */
record Sysfs(Path root, Path owner) {
  /** With multipath, a controller has the hidden path nvme0c1n2 to the disk nvme0n2. */
  private static final Pattern DISK = Pattern.compile("nvme(\\d+)(?:c\\d+)?n(\\d+)");

  private static final int TYPE_BITS = 0xF000;
  private static final int CHARACTER_DEVICE = 0x2000;
  private static final int BLOCK_DEVICE = 0x6000;

  /**
   * Looks a node up. One that is no NVMe device of this kernel, such as a stand-in for another
   * machine's, has no entry.
   *
   * @throws IOException if it is a device of which sysfs knows nothing
   */
  static Optional<Sysfs> of(Path node) throws IOException {
    int type = (Integer) Files.getAttribute(node, "unix:mode") & TYPE_BITS;
    if (type != CHARACTER_DEVICE && type != BLOCK_DEVICE) {
      return Optional.empty();
    }
    long rdev = (Long) Files.getAttribute(node, "unix:rdev");
    String numbers =
        ((rdev >> 8 & 0xFFF) | (rdev >> 32 & ~0xFFFL))
            + ":"
            + ((rdev & 0xFF) | (rdev >> 12 & 0xFFFF_FF00L));
    return of(Path.of("/"), (type == BLOCK_DEVICE ? "block/" : "char/") + numbers);
  }

  /** Does the same for a device's type and numbers, such as char/241:0. */
  static Optional<Sysfs> of(Path root, String device) throws IOException {
    Path entry = root.resolve("sys/dev").resolve(device).toRealPath();
    Path own = Files.exists(entry.resolve("partition")) ? entry.resolve("..").normalize() : entry;
    String name = name(own);
    if (!name.matches("(nvme|ng)\\d.*")) {
      return Optional.empty();
    }
    return Optional.of(
        new Sysfs(root, name.matches("nvme\\d+") ? own : own.resolve("..").normalize()));
  }

  /** Returns the name of each namespace's disk, by its NSID. */
  Map<Integer, String> disks() throws IOException {
    Map<Integer, String> disks = new TreeMap<>();
    for (Path child : children(owner)) {
      Matcher disk = DISK.matcher(name(child));
      if (disk.matches()) {
        disks.put(
            Integer.parseUnsignedInt(Files.readString(child.resolve("nsid")).strip()),
            "nvme" + disk.group(1) + "n" + disk.group(2));
      }
    }
    return disks;
  }

  /** Returns the node that takes a namespace's I/O commands. */
  Optional<Path> node(int nsid) throws IOException {
    return Optional.ofNullable(disks().get(nsid))
        .map(disk -> root.resolve("dev").resolve(disk))
        .filter(Files::exists);
  }

  /**
   * Returns what the host uses a namespace or a partition of it for, such as "nvme0n1p2 is
   * mounted".
   */
  Optional<String> use(int nsid) throws IOException {
    String disk = disks().get(nsid);
    if (disk == null) {
      return Optional.empty();
    }
    Path folder = root.resolve("sys/block").resolve(disk);
    List<Path> parts = new ArrayList<>(List.of(folder));
    children(folder).stream()
        .filter(child -> Files.exists(child.resolve("partition")))
        .forEach(parts::add);
    for (Path part : parts) {
      String name = name(part);
      List<Path> holders = children(part.resolve("holders"));
      if (isMounted(name, Files.readString(part.resolve("dev")).strip())) {
        return Optional.of(name + " is mounted");
      } else if (!holders.isEmpty()) {
        return Optional.of(name + " is part of " + name(holders.get(0)));
      } else if (lines("proc/swaps").anyMatch(line -> line.startsWith("/dev/" + name + " "))) {
        return Optional.of(name + " is swap space");
      }
    }
    return Optional.empty();
  }

  /**
   * The folders of the file systems also show mounts in other containers, and each disk of a Btrfs.
   */
  private boolean isMounted(String name, String numbers) throws IOException {
    List<Path> folders = new ArrayList<>(children(root.resolve("sys/fs")));
    children(root.resolve("sys/fs/btrfs"))
        .forEach(volume -> folders.add(volume.resolve("devices")));
    return folders.stream()
            .anyMatch(folder -> Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
        || lines("proc/self/mountinfo")
            .map(line -> List.of(line.split(" ", -1)))
            .anyMatch(fields -> fields.indexOf(numbers) == 2 || fields.contains("/dev/" + name));
  }

  private Stream<String> lines(String file) throws IOException {
    Path path = root.resolve(file);
    return Files.exists(path)
        ? Files.readAllLines(path, StandardCharsets.ISO_8859_1).stream()
        : Stream.empty();
  }

  private static List<Path> children(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(folder)) {
      return children.sorted().toList();
    }
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName());
  }
}
