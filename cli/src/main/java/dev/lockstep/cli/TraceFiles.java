package dev.lockstep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.conformance.Mismatch;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Locale;

/** Saves failing traces under the name of their rule. No file is ever replaced. */
final class TraceFiles {
  private TraceFiles() {}

  static Path save(Path folder, Mismatch mismatch) throws IOException {
    Files.createDirectories(folder);
    String rule = mismatch.rules().stream().findFirst().orElse("mismatch").toLowerCase(Locale.ROOT);
    byte[] trace = mismatch.toItf().getBytes(UTF_8);
    for (int number = 1; ; number++) {
      Path file = folder.resolve(rule + (number == 1 ? "" : "." + number) + ".itf.json");
      try {
        return Files.write(file, trace, StandardOpenOption.CREATE_NEW);
      } catch (FileAlreadyExistsException e) {
        if (Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), trace)) {
          return file;
        }
      }
    }
  }
}
