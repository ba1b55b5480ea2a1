package dev.lockstep.cli.internal.device;

import dev.lockstep.cli.internal.output.ProgressLine;
import dev.lockstep.cli.internal.output.ShellWords;
import dev.lockstep.conformance.Conformance;
import java.nio.file.Path;
import java.util.Map;

/** Where snapshots are kept by default. Unlike the cache, it must not be cleared. */
public final class StateFolder {
  private StateFolder() {}

  /** Returns a test that keeps its snapshots there, and says how to use them on this device. */
  public static Conformance keeping(Conformance test, DeviceOptions device, ProgressLine progress) {
    return test.withSnapshotFolder(of(System.getenv()).resolve("snapshots"))
        .withWarnings(
            progress::warn,
            file ->
                "lockstep restore "
                    + ShellWords.quote(file.toAbsolutePath().toString())
                    + " "
                    + device.arguments());
  }

  static Path of(Map<String, String> environment) {
    String own = environment.getOrDefault("LOCKSTEP_STATE", "");
    String shared = environment.getOrDefault("XDG_STATE_HOME", "");
    if (!own.isEmpty()) {
      return Path.of(own);
    }
    if (!shared.isEmpty()) {
      return Path.of(shared, "lockstep");
    }
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    return Path.of(home, ".local", "state", "lockstep");
  }
}
