package dev.lockstep.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A real tgt tape drive behind the iSCSI example. Each run of {@link #command} is a new, empty
 * drive in namespaces of its own, which the kernel clears when the adapter ends. Run one at a time.
 */
record TgtTape(Path folder) {
  private static final Path EXAMPLE = Path.of("../examples/iscsi").toAbsolutePath().normalize();

  /** Builds the adapter with the example's Makefile, in {@code folder}. */
  static TgtTape build(Path folder) throws IOException, InterruptedException {
    for (String file : List.of("Makefile", "iscsi-tape.c")) {
      Files.copy(EXAMPLE.resolve(file), folder.resolve(file));
    }
    Programs.succeed(folder, "make", "-C", folder, "CFLAGS=-Wall -Wextra -Werror");
    return new TgtTape(folder);
  }

  /** Returns what goes after {@code --}. */
  List<String> command() {
    return List.of(
        EXAMPLE.resolve("tgt-tape").toString(),
        folder.toString(),
        folder.resolve("iscsi-tape").toString());
  }
}
