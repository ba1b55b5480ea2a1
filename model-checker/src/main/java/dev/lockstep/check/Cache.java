package dev.lockstep.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import edu.mit.csail.sdg.translator.A4Options;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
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
final class Cache {
  private static final String VERSION = version();

  private final @Nullable Path folder;
  private final Map<String, Object> locks = new ConcurrentHashMap<>();
  private final Map<String, byte[]> unsaved = new ConcurrentHashMap<>();

  Cache(@Nullable Path folder) {
    this.folder = folder;
  }

  static Path defaultFolder(Map<String, String> environment) {
    String own = environment.getOrDefault("LOCKSTEP_CACHE", "");
    String shared = environment.getOrDefault("XDG_CACHE_HOME", "");
    if (!own.isEmpty()) {
      return Path.of(own);
    }
    if (!shared.isEmpty()) {
      return Path.of(shared, "lockstep");
    }
    return Path.of(
        environment.getOrDefault("HOME", System.getProperty("user.home")), ".cache", "lockstep");
  }

  /** Returns the outcome for these inputs, computing it if need be. Only a keeper is stored. */
  byte[] get(List<String> inputs, Supplier<byte[]> compute, Predicate<byte[]> keeper) {
    String key =
        digest(
            Encoder.encode(
                out -> {
                  out.string(VERSION);
                  out.list(inputs, out::string);
                }));
    synchronized (locks.computeIfAbsent(key, unused -> new Object())) {
      byte[] outcome = unsaved.containsKey(key) ? unsaved.get(key) : load(key);
      if (outcome == null) {
        outcome = compute.get();
        if (keeper.test(outcome) && !save(key, outcome)) {
          unsaved.put(key, outcome);
        }
      }
      return outcome;
    }
  }

  private byte @Nullable [] load(String key) {
    if (folder == null) {
      return null;
    }
    try (DataInputStream in = new DataInputStream(Files.newInputStream(folder.resolve(key)))) {
      int checksum = in.readInt();
      byte[] outcome = in.readAllBytes();
      return checksum == checksum(key, outcome) ? outcome : null;
    } catch (IOException e) {
      return null;
    }
  }

  private boolean save(String key, byte[] outcome) {
    if (folder == null) {
      return false;
    }
    try {
      Path draft = Files.createTempFile(Files.createDirectories(folder), key, ".draft");
      try {
        try (DataOutputStream out = new DataOutputStream(Files.newOutputStream(draft))) {
          out.writeInt(checksum(key, outcome));
          out.write(outcome);
        }
        Files.move(draft, folder.resolve(key), StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Covers the key too, so that an entry copied over another is not believed. */
  private static int checksum(String key, byte[] outcome) {
    CRC32C crc = new CRC32C();
    crc.update(key.getBytes(UTF_8));
    crc.update(outcome);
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

  private static String digest(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
