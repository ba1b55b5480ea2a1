package dev.lockstep.check.internal.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.internal.graph.GraphFile;
import dev.lockstep.check.internal.graph.PackedGraph;
import dev.lockstep.check.internal.outcome.Encoder;
import dev.lockstep.check.internal.process.ClassPath;
import edu.mit.csail.sdg.translator.A4Options;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import tlc2.TLCGlobals;

/**
 * Outcomes stored under a hash of everything that decides them. What cannot go to disk is kept in
 * memory, so that no outcome is computed twice.
 */
public final class Cache {
  private interface Reader<T> {
    T read(FileChannel content) throws IOException;
  }

  /** Takes long to work out, and is not needed for an outcome that is shipped. */
  private static final class Code {
    static final String VERSION = version().substring(0, 16);
  }

  private final @Nullable CacheFolder folder;
  private final boolean shipped;

  /** The entries that this run has written, and may yet read. */
  private final Set<Path> written = ConcurrentHashMap.newKeySet();

  private final Map<String, Object> locks = new ConcurrentHashMap<>();
  private final Map<String, byte[]> unsaved = new ConcurrentHashMap<>();
  private final Map<String, PackedGraph> unsavedGraphs = new ConcurrentHashMap<>();

  public Cache(@Nullable CacheFolder folder) {
    this(folder, false);
  }

  private Cache(@Nullable CacheFolder folder, boolean shipped) {
    this.folder = folder;
    this.shipped = shipped;
  }

  /** Returns a cache in the same folder, which first looks among the outcomes that are shipped. */
  public Cache withShipped() {
    return new Cache(folder, true);
  }

  public Optional<CacheFolder> folder() {
    return Optional.ofNullable(folder);
  }

  /** Returns the outcome for these inputs, computing it if need be. Only a keeper is stored. */
  public byte[] get(List<String> inputs, Supplier<byte[]> compute, Predicate<byte[]> keeper) {
    Optional<byte[]> ready = shipped(inputs);
    if (ready.isPresent()) {
      return ready.get();
    }
    String key = key(inputs);
    synchronized (lock(key)) {
      byte[] outcome =
          unsaved.containsKey(key)
              ? unsaved.get(key)
              : load(key, entry -> Channels.newInputStream(entry).readAllBytes());
      if (outcome == null) {
        outcome = compute.get();
        if (keeper.test(outcome) && !save(key, new ByteArrayInputStream(outcome))) {
          unsaved.put(key, outcome);
        }
      }
      return outcome;
    }
  }

  /** Stores a {@link GraphFile}. It has an entry of its own, which a verdict need not read. */
  public void putGraph(List<String> inputs, Path file) {
    String key = key(inputs);
    try (FileChannel graph = FileChannel.open(file)) {
      if (!save(key, Channels.newInputStream(graph))) {
        unsavedGraphs.put(key, GraphFile.read(graph.position(0)));
      }
    } catch (IOException e) {
      throw CheckerException.failure("Could not read the graph that TLC wrote: " + e);
    }
  }

  /** Returns the graph for these inputs, after having it put again if it is lost or damaged. */
  public PackedGraph graph(List<String> inputs, Runnable putAgain) {
    Optional<byte[]> ready = shipped(inputs);
    if (ready.isPresent()) {
      return GraphFile.read(ready.get());
    }
    String key = key(inputs);
    synchronized (lock(key)) {
      return storedGraph(key)
          .or(
              () -> {
                putAgain.run();
                return storedGraph(key);
              })
          .orElseThrow(() -> CheckerException.failure("Could not read a graph from the cache"));
    }
  }

  private Optional<PackedGraph> storedGraph(String key) {
    return Optional.ofNullable(unsavedGraphs.get(key))
        .or(() -> Optional.ofNullable(load(key, GraphFile::read)));
  }

  private Optional<byte[]> shipped(List<String> inputs) {
    return shipped ? Shipped.find(hash(inputs)) : Optional.empty();
  }

  private static String key(List<String> inputs) {
    return hash(inputs) + "-" + Code.VERSION;
  }

  private static String hash(List<String> inputs) {
    return digest(Encoder.encode(out -> out.list(inputs, out::string)));
  }

  private Object lock(String key) {
    return locks.computeIfAbsent(key, unused -> new Object());
  }

  /** An entry is a checksum and then its content, none of which is read until the two agree. */
  private <T> @Nullable T load(String key, Reader<T> reader) {
    if (folder == null) {
      return null;
    }
    Path file = folder.path().resolve(key);
    try (FileChannel entry = FileChannel.open(file)) {
      file.toFile().setLastModified(System.currentTimeMillis());
      DataInputStream in = new DataInputStream(Channels.newInputStream(entry));
      return in.readInt() == copy(key, in, OutputStream.nullOutputStream())
          ? reader.read(entry.position(Integer.BYTES))
          : null;
    } catch (IOException e) {
      return null;
    }
  }

  private boolean save(String key, InputStream content) {
    if (folder == null) {
      return false;
    }
    try {
      Path draft = Files.createTempFile(Files.createDirectories(folder.path()), key, ".draft");
      try {
        try (FileChannel entry = FileChannel.open(draft, StandardOpenOption.WRITE)) {
          int checksum =
              copy(key, content, Channels.newOutputStream(entry.position(Integer.BYTES)));
          new DataOutputStream(Channels.newOutputStream(entry.position(0))).writeInt(checksum);
        }
        Files.move(draft, folder.path().resolve(key), StandardCopyOption.ATOMIC_MOVE);
        written.add(folder.path().resolve(key));
        folder.evict(written);
      } finally {
        Files.deleteIfExists(draft);
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns a checksum that covers the key too, so that an entry copied over another fails it. */
  private static int copy(String key, InputStream from, OutputStream to) throws IOException {
    CRC32C crc = new CRC32C();
    crc.update(key.getBytes(UTF_8));
    byte[] block = new byte[1 << 16];
    for (int count = from.read(block); count >= 0; count = from.read(block)) {
      crc.update(block, 0, count);
      to.write(block, 0, count);
    }
    return (int) crc.getValue();
  }

  /** Hashes this module's own code, so that no change to it can meet an entry made before. */
  private static String version() {
    try (Stream<Path> tree = Files.walk(ClassPath.of(Cache.class))) {
      List<String> parts = new ArrayList<>();
      for (Path file : tree.filter(Files::isRegularFile).sorted().toList()) {
        parts.add(digest(Files.readAllBytes(file)));
      }
      for (Class<?> tool : List.of(TLCGlobals.class, A4Options.class)) {
        Path jar = ClassPath.of(tool);
        parts.add(jar.getFileName() + " " + Files.size(jar));
      }
      return digest(parts.toString().getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String digest(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
