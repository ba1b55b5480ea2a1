package dev.lockstep.check;

import org.jspecify.annotations.Nullable;

/** The models that come with Lockstep. They must match their record, and draw no warning. */
public final class BundledModels {
  private static @Nullable ModelRecord bundled;

  private BundledModels() {}

  public static synchronized ModelRecord load() {
    if (bundled == null) {
      bundled =
          ModelRecord.bundled(
              ResourceFolder.containing(
                  BundledModels.class.getResource("/dev/lockstep/specs/" + ModelRecord.FILE)));
    }
    return bundled;
  }
}
