package dev.lockstep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a tiny project, with scripts in the place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;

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
    link = Files.createSymbolicLink(folder.resolve("link"), Path.of("my project/lockstep"));
    write(
        folder.resolve("jdk/bin/java"),
        "#!/bin/sh\nfor last; do :; done\necho \"$(pwd -P)|$last\"\nexit 7\n");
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

  private Process start() throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(link.toString(), "two words").directory(folder.toFile());
    builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
    builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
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
