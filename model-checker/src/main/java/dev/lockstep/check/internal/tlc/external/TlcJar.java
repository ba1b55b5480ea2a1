package dev.lockstep.check.internal.tlc.external;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.check.CheckerException;
import dev.lockstep.check.internal.cache.Cache;
import dev.lockstep.check.internal.process.Command;
import dev.lockstep.check.internal.process.Jvm;
import dev.lockstep.check.internal.process.Supervisor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A user's {@code tla2tools.jar}, and what it says of itself.
 *
 * @param libraries the jars that its manifest adds to the class path, and then itself
 * @param help its help text, which lists the options that it has
 */
public record TlcJar(Path file, List<Path> libraries, List<String> digests, String help) {
  static final String MAIN = "tlc2.TLC";

  private static final Pattern VERSION = Pattern.compile("Version (\\d+)\\.(\\d+)[\\d.]*");

  /** TLC 2.15 came with release 1.7.0 of the tools. */
  private static final int OLDEST = 15;

  public static TlcJar open(Path file, List<String> java, Cache cache, Supervisor supervisor) {
    List<Path> libraries = classPathOf(file);
    List<String> digests = libraries.stream().map(TlcJar::digest).toList();
    byte[] help =
        cache.get(
            Stream.concat(Stream.of("help"), digests.stream()).toList(),
            () ->
                help(new Jvm(file.toString(), java, List.of(file.toAbsolutePath())), supervisor)
                    .getBytes(UTF_8),
            text -> true);
    TlcJar jar = new TlcJar(file, libraries, digests, new String(help, UTF_8));
    if (jar.predatesPatches() && Integer.parseInt(jar.version().group(2)) < OLDEST) {
      throw CheckerException.input(
          file
              + ": this is "
              + jar.name()
              + ". --tla2tools needs release 1.7 of the tools, or a later one");
    }
    return jar;
  }

  String name() {
    return "TLC "
        + version().group().substring("Version ".length())
        + " ("
        + file.getFileName()
        + ")";
  }

  /**
   * Tells whether it may have faults that are mended in the bundled TLC. Those without them are
   * numbered by their date.
   */
  boolean predatesPatches() {
    return version().group(1).equals("2");
  }

  boolean hasOption(String option) {
    return help.contains(option);
  }

  static String digest(Path jar) {
    try {
      return Files.isDirectory(jar) ? jar.toString() : Cache.digest(Files.readAllBytes(jar));
    } catch (IOException e) {
      throw CheckerException.input(jar + ": cannot be read: " + e);
    }
  }

  private MatchResult version() {
    return VERSION.matcher(help).results().findFirst().orElseThrow();
  }

  private static List<Path> classPathOf(Path file) {
    if (!Files.isRegularFile(file)) {
      throw CheckerException.input(
          file + ": no such file. --tla2tools and LOCKSTEP_TLA2TOOLS name a tla2tools.jar");
    }
    try (JarFile jar = new JarFile(file.toFile())) {
      if (jar.getEntry(MAIN.replace('.', '/') + ".class") == null) {
        throw CheckerException.input(
            file
                + ": there is no TLC in this jar. --tla2tools and LOCKSTEP_TLA2TOOLS name a tla2tools.jar");
      }
      Stream<Path> beside =
          Stream.ofNullable(jar.getManifest())
              .flatMap(
                  manifest ->
                      Stream.ofNullable(manifest.getMainAttributes().getValue("Class-Path")))
              .flatMap(entries -> Arrays.stream(entries.strip().split("\\s+")))
              .map(file::resolveSibling)
              .filter(Files::isRegularFile);
      return Stream.concat(beside, Stream.of(file)).toList();
    } catch (IOException e) {
      throw CheckerException.input(file + ": not a jar that can be read (" + e.getMessage() + ")");
    }
  }

  private static String help(Jvm jvm, Supervisor supervisor) {
    try (Command command = new Command(jvm, Map.of())) {
      StringJoiner help = new StringJoiner("\n");
      int status =
          command.run(List.of(MAIN, "-help"), help::add, () -> supervisor.observe(0, 0, 0));
      if (!VERSION.matcher(help.toString()).find()) {
        throw jvm.crash(status, help.toString());
      }
      return help.toString();
    } catch (IOException e) {
      throw CheckerException.failure("Could not run " + jvm.tool() + ": " + e);
    }
  }
}
