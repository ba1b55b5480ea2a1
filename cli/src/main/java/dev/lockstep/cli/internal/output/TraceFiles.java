package dev.lockstep.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.check.Result;
import dev.lockstep.cli.internal.draw.Drawing;
import dev.lockstep.conformance.Mismatch;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Locale;

/**
 * Saves traces and their drawings under the name of their rule or model. No file is ever replaced.
 */
public final class TraceFiles {
  private static final String ITF = ".itf.json";

  private TraceFiles() {}

  public static Path save(Path folder, Mismatch mismatch) throws IOException {
    String rule = mismatch.rules().stream().findFirst().orElse("mismatch").toLowerCase(Locale.ROOT);
    return save(folder, rule, ITF, mismatch.toItf());
  }

  public static Path save(Path folder, Result result) throws IOException {
    return save(folder, name(result), ITF, result.toItf());
  }

  public static Path draw(Path folder, Result result) throws IOException {
    return save(folder, name(result), ".svg", Drawing.of(result));
  }

  private static String name(Result result) {
    return result.name().replaceAll("[^\\p{L}\\p{N}_-]+", "-");
  }

  private static Path save(Path folder, String name, String ending, String content)
      throws IOException {
    Files.createDirectories(folder);
    byte[] trace = content.getBytes(UTF_8);
    for (int number = 1; ; number++) {
      Path file = folder.resolve(name + (number == 1 ? "" : "." + number) + ending);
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
