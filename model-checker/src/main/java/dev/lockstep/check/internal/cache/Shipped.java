package dev.lockstep.check.internal.cache;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.zip.GZIPInputStream;

/**
 * Outcomes of the bundled models that come with Lockstep, as resources. Each is named by the hash
 * of its model's files, so an edited model never finds one.
 */
final class Shipped {
  private static final String FOLDER = "/dev/lockstep/checked/";

  private Shipped() {}

  static Optional<byte[]> find(String hash) {
    try (InputStream in = Shipped.class.getResourceAsStream(FOLDER + hash + ".gz")) {
      return in == null
          ? Optional.empty()
          : Optional.of(new GZIPInputStream(in, 1 << 16).readAllBytes());
    } catch (IOException e) {
      return Optional.empty(); // It is damaged, so the model is checked.
    }
  }
}
