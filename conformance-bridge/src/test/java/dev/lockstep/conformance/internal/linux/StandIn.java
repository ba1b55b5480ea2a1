package dev.lockstep.conformance.internal.linux;

import dev.lockstep.conformance.internal.device.TimeLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A script in the place of nvme or sg_raw, with a plain file for a node. */
record StandIn(Path folder) {

  /** Installs a tool. Its script runs in the folder, and {@code has} tests for an argument. */
  StandIn install(String tool, String help, String script) throws IOException {
    String head =
        """
        #!/bin/sh
        cd "$FOLDER"; line=" $* "
        has() { case $line in *" $1 "*) true ;; *) false ;; esac; }
        if has --help; then echo '%s' >&2; exit 1; fi
        echo "$*" >>runs
        """;
    Files.writeString(folder.resolve(tool), head.formatted(help) + script)
        .toFile()
        .setExecutable(true);
    Files.writeString(folder.resolve("node"), "");
    return this;
  }

  LinuxSetup setup() {
    return setup(TimeLimits.BY_COMMAND, Map.of());
  }

  LinuxSetup setup(TimeLimits limits, Map<String, String> events) {
    return new LinuxSetup(
        List.of(folder.resolve("node")),
        events,
        0,
        limits,
        Map.of("PATH", folder + ":/usr/bin:/bin", "FOLDER", folder.toString()));
  }

  /** Returns the arguments of each run. */
  List<String> runs() throws IOException {
    return Files.readAllLines(folder.resolve("runs"));
  }
}
