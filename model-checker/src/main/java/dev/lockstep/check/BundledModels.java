package dev.lockstep.check;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The models that come with Lockstep. They must match their record, and draw no warning. */
public final class BundledModels {
  private static @Nullable ModelRecord bundled;
  private static Optional<ModelRecord> copy = Optional.empty();

  private BundledModels() {}

  /**
   * Has a folder like {@code specs}, with its rules, stand in for the bundled one throughout this
   * JVM.
   *
   * @param folder is empty to go back to the bundled one
   * @throws CheckerException if its record of models cannot be read
   */
  public static synchronized void replaceWith(Optional<Path> folder) {
    copy = folder.map(ModelRecord::bundled);
  }

  /** Returns the folder that stands in for the bundled one, if any does. */
  public static synchronized Optional<Path> replacement() {
    return copy.map(ModelRecord::folder);
  }

  public static synchronized ModelRecord load() {
    if (copy.isPresent()) {
      return copy.get();
    }
    if (bundled == null) {
      bundled =
          ModelRecord.bundled(
              ResourceFolder.containing(
                  BundledModels.class.getResource("/dev/lockstep/specs/" + ModelRecord.FILE)));
    }
    return bundled;
  }
}
