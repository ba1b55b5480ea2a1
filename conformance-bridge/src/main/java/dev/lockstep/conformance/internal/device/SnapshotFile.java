package dev.lockstep.conformance.internal.device;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;

/**
 * How a device was found, as it is kept on disk: one JSON object, with a checksum of its values.
 *
 * @param device the family
 * @param taken when, in ISO 8601
 * @param permits what the run was allowed, which is what putting the device back may need
 * @param seed decides the RPMB key, if the run programmed one
 * @param found what the family's {@link Restorable} made of the device
 * @param outstanding whether the device has yet to be put back
 */
public record SnapshotFile(
    String device,
    String taken,
    Map<String, String> identity,
    Permits permits,
    long seed,
    JsonNode found,
    boolean outstanding) {
  private static final String FORMAT = "lockstep snapshot";
  private static final int VERSION = 1;
  private static final String CHECKSUM = "sha256";
  private static final ObjectMapper JSON =
      new ObjectMapper(
              JsonFactory.builder()
                  .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /**
   * Reads a file.
   *
   * @throws IOException with a reason for users, if it is no whole snapshot of this version
   */
  public static SnapshotFile read(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException("it is not a file");
    }
    JsonNode root;
    try (InputStream in = Files.newInputStream(file)) {
      root = JSON.readTree(in);
    } catch (JsonProcessingException | CharConversionException e) {
      throw new IOException("it is damaged, or is no snapshot: it is not valid JSON", e);
    }
    if (!(root instanceof ObjectNode fields) || !root.path("format").asText().equals(FORMAT)) {
      throw new IOException("it is damaged, or is no snapshot that Lockstep wrote");
    }
    if (root.path("version").asInt() != VERSION) {
      throw new IOException(
          "it has format version %s, and this Lockstep reads version %d"
              .formatted(root.path("version"), VERSION));
    }
    String checksum = root.path(CHECKSUM).asText();
    if (!checksum.equals(checksum(fields.without(CHECKSUM)))) {
      throw new IOException("it is damaged: its checksum does not match");
    }
    Map<String, String> identity = new TreeMap<>();
    root.path("identity").forEachEntry((name, value) -> identity.put(name, value.asText()));
    return new SnapshotFile(
        root.path("device").asText(),
        root.path("taken").asText(),
        identity,
        new Permits(root.path("overwrite").asBoolean(), root.path("irreversible").asBoolean()),
        root.path("seed").asLong(),
        root.path("found"),
        root.path("outstanding").asBoolean());
  }

  /** Returns the SHA-256 of some bytes, in hex. */
  public static String digest(byte[] bytes) {
    return HexFormat.of().formatHex(sha256().digest(bytes));
  }

  /** Returns whether a device that is now found like this stands as it did then. */
  public boolean describes(JsonNode now) {
    return withoutCopies(found).equals(withoutCopies(now));
  }

  /** A copy that has a digest beside it is not made by every run. */
  private static JsonNode withoutCopies(JsonNode node) {
    ObjectNode rest = JSON.createObjectNode();
    node.forEachEntry(
        (name, value) -> {
          if (!name.equals("contents") || !node.has(CHECKSUM)) {
            rest.set(name, withoutCopies(value));
          }
        });
    return node.isObject() ? rest : node;
  }

  /** Returns this snapshot, of a device that has been put back. */
  SnapshotFile settled() {
    return new SnapshotFile(device, taken, identity, permits, seed, found, false);
  }

  /** Replaces a file in one step, by one that only its owner can read, and syncs it. */
  void write(Path file) throws IOException {
    ObjectNode root =
        JSON.createObjectNode()
            .put("format", FORMAT)
            .put("version", VERSION)
            .put("device", device)
            .put("taken", taken)
            .put("outstanding", outstanding)
            .put("overwrite", permits.overwrite())
            .put("irreversible", permits.irreversible())
            .put("seed", Long.toString(seed));
    identity.forEach(root.putObject("identity")::put);
    root.set("found", found);
    root.put(CHECKSUM, checksum(root));
    Path folder = file.toAbsolutePath().resolveSibling(".");
    Files.createDirectories(folder.normalize());
    Path draft = Files.createTempFile(folder, ".snapshot", ".part");
    try {
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        OutputStream out = Channels.newOutputStream(channel);
        JSON.writerWithDefaultPrettyPrinter().writeValue(out, root);
        out.write('\n');
        channel.force(true);
      }
      Files.move(draft, file, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
    syncFolder(folder);
  }

  static void syncFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException e) {
      // Windows cannot open a folder, and needs no such sync.
    }
  }

  /** The layout and the order of the keys do not count, so an editor or a mailer does no harm. */
  private static String checksum(ObjectNode fields) throws IOException {
    MessageDigest digest = sha256();
    try (OutputStream out = new DigestOutputStream(OutputStream.nullOutputStream(), digest)) {
      JSON.writer().with(JsonNodeFeature.WRITE_PROPERTIES_SORTED).writeValue(out, fields);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }
}
