import dev.lockstep.cli.Lockstep;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import picocli.AutoComplete;
import picocli.CommandLine;

/**
 * Writes the archive's generated files, and fails unless the notices name exactly the third-party
 * jars on the class path. The arguments are the notices, and the folder to write.
 */
final class ArchiveFiles {
  private static final Pattern JAR = Pattern.compile("`([^`]+\\.jar)`");
  private static final Pattern CONSTANT = Pattern.compile("\"[A-Z_]+\"");
  private static final Pattern LEGAL =
      Pattern.compile("(?i)(META-INF/)?([^/]*(licen[cs]e|notice|copying)[^/]*|about[^/]*\\.html)");

  private ArchiveFiles() {}

  public static void main(String[] args) throws IOException {
    List<Path> jars =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .filter(path -> Files.isRegularFile(path) && !name(path).startsWith("lockstep-"))
            .toList();
    List<String> faults = faults(Path.of(args[0]), jars);
    if (!faults.isEmpty()) {
      faults.forEach(System.err::println);
      System.exit(1);
    }

    Path out = Path.of(args[1]);
    delete(out);
    for (Path jar : jars) {
      unpackLegalFiles(jar, out.resolve("licenses").resolve(name(jar).replaceAll("\\.jar$", "")));
    }
    Files.writeString(
        Files.createDirectories(out.resolve("completion")).resolve("lockstep"), completion());
  }

  /** picocli offers an enum's constants in capitals, but the help shows them in lower case. */
  private static String completion() {
    return AutoComplete.bash("lockstep", new CommandLine(Lockstep.class))
        .lines()
        .map(line -> line.contains("_args=(") ? lowerConstants(line) : line)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static String lowerConstants(String line) {
    return CONSTANT.matcher(line).replaceAll(match -> match.group().toLowerCase(Locale.ROOT));
  }

  private static List<String> faults(Path notices, List<Path> jars) throws IOException {
    List<String> shipped = jars.stream().map(ArchiveFiles::name).toList();
    List<String> listed =
        JAR.matcher(Files.readString(notices)).results().map(match -> match.group(1)).toList();
    List<String> faults = new ArrayList<>();
    shipped.stream()
        .filter(jar -> !listed.contains(jar))
        .forEach(jar -> faults.add("Read the licence of " + jar + ", and add it to " + notices));
    listed.stream()
        .filter(jar -> !shipped.contains(jar))
        .forEach(jar -> faults.add(jar + " is no longer shipped. Remove it from " + notices));
    return faults;
  }

  private static void unpackLegalFiles(Path jar, Path folder) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        if (LEGAL.matcher(entry.getName()).matches()) {
          Path file = Files.createDirectories(folder).resolve(name(Path.of(entry.getName())));
          try (InputStream in = zip.getInputStream(entry)) {
            Files.copy(in, file);
          }
        }
      }
    }
  }

  private static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> tree = Files.walk(folder)) {
        for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  private static String name(Path path) {
    return path.getFileName().toString();
  }
}
