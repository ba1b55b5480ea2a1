package dev.lockstep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the Unix launchers in a tiny project, with scripts in the place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
@Tag("thorough")
class LauncherTest {
  @TempDir Path folder;

  private final Map<String, String> environment = new HashMap<>();
  private Path root;
  private Path link;

  @BeforeEach
  void makeProject() throws IOException {
    folder = folder.toRealPath();
    root = folder.resolve("my project");
    for (String file :
        List.of(
            "pom.xml", ".mvn/jvm.config", "cli/pom.xml", "cli/src/main/A.java", "specs/a/A.tla")) {
      write(root.resolve(file), "");
    }
    write(root.resolve("lockstep"), Files.readString(Path.of("../lockstep")));
    for (String file : List.of("src/dist/bin/lockstep", "src/dist/lib/launch.sh")) {
      write(root.resolve("cli").resolve(file), Files.readString(Path.of(file)));
    }
    link = Files.createSymbolicLink(folder.resolve("link"), Path.of("my project/lockstep"));
    installJava("17.0.15+6", "for last; do :; done; echo \"$(pwd -P)|$last\"");
    write(
        folder.resolve("bin/mvn"),
        """
        #!/bin/sh
        echo build | tee -a ../builds
        [ -e ../broken ] && exit 1
        mkdir -p cli/target/launcher/lib && touch cli/target/launcher/cli.jar
        """);
  }

  @Test
  void buildsOnceForTwoCallersAndPassesEverythingThrough() throws Exception {
    for (Process process : List.of(start(), start())) {
      assertThat(finish(process)).isEqualTo(new Invocation(7, folder + "|two words\n", ""));
    }
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void rebuildsAfterAnEditAndAfterADeletion() throws Exception {
    finish(start());
    write(root.resolve("specs/a/A.tla"), "edited");
    finish(start());
    Files.delete(root.resolve("cli/src/main/A.java"));
    finish(start());

    assertThat(builds()).isEqualTo(3);
  }

  @Test
  void aFailedBuildShowsItsLogAndIsTriedAgain() throws Exception {
    write(folder.resolve("broken"), "");
    assertThat(finish(start()))
        .isEqualTo(new Invocation(3, "", "build\nlockstep: the build failed\n"));

    Files.delete(folder.resolve("broken"));
    assertThat(finish(start()).code()).isEqualTo(7);
  }

  @Test
  void theArchiveFindsItsJarsThroughLinksAndKeepsEachArgument() throws Exception {
    installJava("25", "printf '%s\\n' \"$@\"");
    Files.createSymbolicLink(folder.resolve("tools"), root.resolve("cli/src/dist/bin"));
    Files.createSymbolicLink(folder.resolve("bin/lockstep"), Path.of("../tools/lockstep"));
    link = Files.createSymbolicLink(folder.resolve("second"), folder.resolve("bin/lockstep"));

    Invocation result = finish(start("two words", "", "*"));

    assertThat(result.code()).isEqualTo(7);
    assertThat(result.out().lines())
        .endsWith(root + "/cli/src/dist/lib/*", Lockstep.class.getName(), "two words", "", "*");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lockstep", "cli/src/dist/bin/lockstep"})
  void aCopyOfALauncherSaysWhatItLacks(String launcher) throws Exception {
    link = folder.resolve("bin/lockstep");
    write(link, Files.readString(root.resolve(launcher)));

    Invocation result = finish(start());

    assertThat(result.code()).isEqualTo(3);
    assertThat(result.err()).contains("link to this script instead of copying it");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.8.0_292-b10", "9", "11.0.2+9", "16-ea+3"})
  void anOldJavaIsRefusedBeforeAnyBuild(String release) throws Exception {
    installJava(release, "");

    Invocation result = finish(start());

    assertThat(result.code()).isEqualTo(3);
    assertThat(result.err()).contains("is Java " + release + "; install Java 17 or later");
    assertThat(folder.resolve("builds")).doesNotExist();
  }

  @Test
  void aJavaHomeWithoutJavaIsNamed() throws Exception {
    Files.delete(folder.resolve("jdk/bin/java"));

    Invocation result = finish(start());

    assertThat(result.code()).isEqualTo(3);
    assertThat(result.err()).contains("cannot find " + folder + "/jdk/bin/java; set JAVA_HOME");
  }

  @ParameterizedTest
  @CsvSource({
    "--help, 1",
    "check -h, 1",
    "explain WP-8, 1",
    "verify, 4",
    "conform nvme -- a -h, 4"
  })
  void onlyBriefCommandsForgoTheOptimizingCompiler(String line, int tier) throws Exception {
    installJava("17", "echo \"$@\"");

    assertThat(finish(start(line.split(" "))).out()).contains("TieredStopAtLevel=" + tier);
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS, -XX:+UseG1GC, G1",
    "JDK_JAVA_OPTIONS, -XX:+UseSerialGC, Serial",
    "JDK_JAVA_OPTIONS, @options, G1",
    "_JAVA_OPTIONS, -XX:+UseG1GC, G1",
    "JAVA_TOOL_OPTIONS, -Xmx200m -XX:+UseGCOverheadLimit, Parallel"
  })
  void theUsersCollectorReplacesTheLaunchers(String variable, String options, String collector)
      throws Exception {
    useRealJava();
    write(folder.resolve("options"), "-XX:+UseG1GC");
    environment.put(variable, options + " -Xlog:gc:stderr");

    Invocation result = finish(start("--version"));

    assertThat(result.code()).isZero();
    assertThat(result.out()).startsWith("lockstep ").hasLineCount(1);
    assertThat(result.err()).containsOnlyOnce("Using " + collector);
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS, -Xmx8q, Invalid maximum heap size",
    "JDK_JAVA_OPTIONS, -XX:+UseG2GC, Unrecognized VM option",
    "_JAVA_OPTIONS, -XX:+UseG1GC -XX:+UseSerialGC, Multiple garbage collectors"
  })
  void aFaultyOptionIsNoViolation(String variable, String options, String complaint)
      throws Exception {
    useRealJava();
    environment.put(variable, options);

    Invocation result = finish(start("--version"));

    assertThat(result.code()).isEqualTo(3);
    assertThat(result.out()).isEmpty();
    assertThat(result.err())
        .startsWith("lockstep: Java cannot start with the options in " + variable + ";")
        .contains(complaint);
  }

  @ParameterizedTest
  @CsvSource({"'', true", "-agentlib:jdwp=server=y, false"})
  void withoutOptionsOrWithADebuggerTheLauncherBecomesTheOnlyJvm(String options, boolean parallel)
      throws Exception {
    installJava("17", "echo $$ >> started; echo \"$@\"");
    environment.put("JAVA_TOOL_OPTIONS", options);

    Process process = start();

    assertThat(finish(process).out().contains("UseParallelGC")).isEqualTo(parallel);
    assertThat(folder.resolve("started")).hasContent(Long.toString(process.pid()));
  }

  /** Gives the archive's launcher this JVM's Java, and a jar that refers to this JVM's classes. */
  private void useRealJava() throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(joining(" ")));
    Path jar = root.resolve("cli/src/dist/lib/all.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    link = root.resolve("cli/src/dist/bin/lockstep");
    environment.put("JAVA_HOME", System.getProperty("java.home"));
  }

  private void installJava(String release, String action) throws IOException {
    write(
        folder.resolve("jdk/bin/java"),
        """
        #!/bin/sh
        [ "$1" = -fullversion ] && echo 'openjdk full version "%s"' >&2 && exit 0
        %s
        exit 7
        """
            .formatted(release, action));
  }

  private Process start() throws IOException {
    return start("two words");
  }

  private Process start(String... args) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(link.toString()).directory(folder.toFile());
    builder.command().addAll(List.of(args));
    builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
    builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
    builder.environment().putAll(environment);
    return builder.start();
  }

  private static Invocation finish(Process process) throws Exception {
    return new Invocation(
        process.waitFor(),
        new String(process.getInputStream().readAllBytes(), UTF_8),
        new String(process.getErrorStream().readAllBytes(), UTF_8));
  }

  private int builds() throws IOException {
    return Files.readAllLines(folder.resolve("builds")).size();
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text).toFile().setExecutable(true);
  }
}
