package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.nvme.reference.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Snapshots and {@code restore}, with real processes, signals and time limits. */
@Tag("thorough")
class RestoreCommandTest {
  private static final String SUCCESS = "{\"status\":0}";

  @TempDir Path folder;

  private volatile Process running;

  /** Does something in place of the first request that has changed the boot code or the tape. */
  private static LastingDevice.Filter afterTheFirstWrite(
      LastingDevice device, LastingDevice.Filter mishap) {
    return (request, real) -> {
      String answer = real.apply(request);
      boolean wrote =
          answer.equals(SUCCESS)
              && request.matches(".*(\"opcode\":16,\"cdw10\":(48|2147483696)\\b|\"cdb\":\"0a).*");
      if (wrote) {
        device.filter = LastingDevice.NONE;
      }
      return wrote ? mishap.answer(request, unused -> answer) : answer;
    };
  }

  private Invocation run(LastingDevice device, Object... arguments) throws Exception {
    // The tests themselves may have been started with SIGHUP ignored.
    List<String> line = new ArrayList<>(List.of("env", "--default-signal"));
    line.addAll(Programs.lockstep(arguments));
    line.add("--");
    line.addAll(device.command());
    Path out = folder.resolve("out.txt");
    ProcessBuilder builder =
        new ProcessBuilder(line)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(errors().toFile());
    builder.environment().put("LOCKSTEP_STATE", folder.resolve("state").toString());
    running = builder.start();
    try {
      assertThat(running.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      running.destroyForcibly();
    }
    return new Invocation(running.exitValue(), Files.readString(out), Files.readString(errors()));
  }

  private Path errors() {
    return folder.resolve("err.txt");
  }

  private Invocation killed(LastingDevice device, Object... arguments) throws Exception {
    device.filter =
        afterTheFirstWrite(
            device,
            (request, real) -> {
              running.destroyForcibly().waitFor();
              return null;
            });
    return run(device, arguments);
  }

  private void signal(String name) throws Exception {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + running.pid()).start().waitFor())
        .isZero();
  }

  private List<Path> snapshots() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("state/snapshots"))) {
      return files.toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"nvme", "tape"})
  void aRunThatIsKilledIsPutBackByTheCommandThatItPrinted(String family) throws Exception {
    try (LastingDevice device =
        family.equals("nvme") ? LastingDevice.nvme(Profile.FEATURES) : LastingDevice.tape()) {
      List<Integer> before = device.standing();

      Invocation killed = killed(device, "conform", family, "--allow", "overwrite");
      Path snapshot = snapshots().get(0);
      byte[] bytes = Files.readAllBytes(snapshot);
      assertThat(killed.err()).contains("lockstep restore " + snapshot + " -- bash -c");

      Invocation later = run(device, "conform", family, "--allow", "overwrite");
      assertThat(later.code()).isEqualTo(3);
      assertThat(later.out())
          .contains("outstanding", "Put the device back with: lockstep restore " + snapshot);
      assertThat(snapshots()).containsExactly(snapshot);
      assertThat(snapshot).hasBinaryContent(bytes);

      assertThat(run(device, "restore", snapshot))
          .isEqualTo(new Invocation(0, "The device is as it was found.\n", ""));
      assertThat(device.standing()).isEqualTo(before);
      assertThat(snapshots()).isEmpty();
    }
  }

  @Test
  void aNamedSnapshotIsFoundByLaterRunsAndGuardsItsDevice() throws Exception {
    Path file = folder.resolve("before.json");
    try (LastingDevice device = LastingDevice.nvme(Profile.FEATURES);
        LastingDevice other = LastingDevice.nvme(Profile.BOTH)) {
      List<Integer> before = device.standing();
      killed(device, "conform", "nvme", "--allow", "overwrite", "--snapshot", file);
      String text = Files.readString(file);
      List<Integer> left = device.standing();
      assertThat(left).isNotEqualTo(before);

      assertThat(
              run(device, "conform", "nvme", "--dry-run", "--format", "json")
                  .json()
                  .get("snapshot")
                  .asText())
          .isEqualTo(file.toString());
      assertThat(run(device, "conform", "nvme", "--snapshot", file).code()).isEqualTo(3);
      assertThat(file).hasContent(text);

      Invocation stranger = run(other, "restore", file);
      assertThat(stranger.code()).isEqualTo(2);
      assertThat(stranger.err()).contains("is not of this device");
      assertThat(device.standing()).isEqualTo(left);

      assertThat(run(device, "restore", file).code()).isZero();
      assertThat(device.standing()).isEqualTo(before);
      assertThat(snapshots()).isEmpty();
      assertThat(run(device, "conform", "nvme", "--snapshot", file, "--max-steps", 5).out())
          .doesNotContain("outstanding");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"HUP", "TERM"})
  void aSignalPutsTheDeviceBack(String name) throws Exception {
    try (LastingDevice device = LastingDevice.nvme(Profile.FEATURES)) {
      List<Integer> before = device.standing();
      device.filter =
          afterTheFirstWrite(
              device,
              (request, real) -> {
                signal(name);
                return real.apply(request);
              });

      assertThat(run(device, "conform", "nvme", "--allow", "overwrite").err())
          .contains("stopped; the device is as it was found");
      assertThat(device.standing()).isEqualTo(before);
      assertThat(snapshots()).isEmpty();
    }
  }

  @Test
  void puttingBackGoesOnAndSaysSo() throws Exception {
    try (LastingDevice device = LastingDevice.nvme(Profile.FEATURES)) {
      List<Integer> before = device.standing();
      device.filter =
          afterTheFirstWrite(
              device,
              (request, real) -> {
                signal("TERM");
                while (running.isAlive()
                    && !Files.readString(errors()).contains("still putting the device back")) {
                  Thread.sleep(100);
                }
                return real.apply(request);
              });

      assertThat(run(device, "conform", "nvme", "--allow", "overwrite").err())
          .containsSubsequence("still putting the device back", "the device is as it was found");
      assertThat(device.standing()).isEqualTo(before);
    }
  }

  @ParameterizedTest
  @CsvSource({"nvme, error", "tape, late", "nvme, exit"})
  void aDeviceThatFailsIsRegainedAndPutBack(String family, String failure) throws Exception {
    try (LastingDevice device =
        family.equals("nvme") ? LastingDevice.nvme(Profile.FEATURES) : LastingDevice.tape()) {
      List<Integer> before = device.standing();
      device.filter =
          afterTheFirstWrite(
              device,
              (request, real) -> {
                Thread.sleep(failure.equals("late") ? 4_000 : 0);
                return failure.equals("exit")
                    ? null
                    : failure.equals("error") ? "{\"error\":\"link down\"}" : real.apply(request);
              });

      Invocation run = run(device, "conform", family, "--allow", "overwrite", "--timeout", 3);

      assertThat(run.code()).as("%s", run).isEqualTo(3);
      assertThat(run.out()).contains("The device failed").doesNotContain("lockstep restore");
      assertThat(device.standing()).isEqualTo(before);
      assertThat(snapshots()).isEmpty();
    }
  }

  @Test
  void aDeviceThatStaysDeadLeavesItsSnapshot() throws Exception {
    try (LastingDevice device = LastingDevice.nvme(Profile.FEATURES)) {
      device.filter =
          afterTheFirstWrite(
              device,
              (request, real) -> {
                device.filter = (later, unused) -> null;
                return null;
              });

      Invocation run = run(device, "conform", "nvme", "--allow", "overwrite");

      assertThat(run.code()).isEqualTo(3);
      assertThat(run.out())
          .contains("Put the device back with: lockstep restore " + snapshots().get(0));
    }
  }

  @Test
  void nothingIsChangedIfTheSnapshotCannotBeWritten() throws Exception {
    Path blocked = Files.createFile(folder.resolve("file")).resolve("snapshot.json");
    List<String> requests = new CopyOnWriteArrayList<>();
    try (LastingDevice device = LastingDevice.nvme(Profile.FEATURES)) {
      device.filter = (request, real) -> requests.add(request) ? real.apply(request) : null;

      Invocation run =
          run(device, "conform", "nvme", "--allow", "overwrite", "--snapshot", blocked);

      assertThat(run.code()).isEqualTo(3);
      assertThat(run.out()).contains("The snapshot cannot be written");
      assertThat(requests)
          .noneMatch(request -> request.matches(".*(\"opcode\":(9|16|17)\\b|event).*"));
    }
  }

  @Test
  void anOutsideDeviceGetsTheGentleSuiteAndItsCost() throws Exception {
    try (LastingDevice device = LastingDevice.nvme(Profile.FEATURES)) {
      // Every refusal has Do Not Retry set, and a field of 4 is wrongly taken.
      device.filter =
          (request, real) -> {
            String answer = real.apply(request);
            if (answer.equals("{\"status\":2}")
                && request.matches(".*\"cdw10\":133,\"cdw11\":4}")) {
              return SUCCESS;
            }
            return answer.replace("\"status\":270", "\"status\":16654");
          };

      Invocation run =
          run(
              device,
              "conform",
              "nvme",
              "--waive",
              "WP-5",
              "--require",
              "WP-8,UP-3",
              "--format",
              "json");

      JsonNode report = run.json();
      assertThat(run.code()).as("%s", run).isEqualTo(3);
      assertThat(report.get("message").asText()).isEqualTo("Required, but not tested: UP-3.");
      assertThat(report.at("/cost/powerCycles").asInt()).isBetween(1, 25);
      assertThat(report.at("/deviations/0/rules/0").asText()).isEqualTo("WP-5");
      assertThat(report.get("rules").toString())
          .contains("{\"id\":\"WP-5\",\"status\":\"waived\"}");
    }
  }

  private static Path storedSnapshot() throws Exception {
    return Path.of(RestoreCommandTest.class.getResource("version-1.snapshot.json").toURI());
  }

  private Invocation restore(LastingDevice device, String text) throws IOException {
    Path file = Files.writeString(folder.resolve("a snapshot.json"), text);
    return Invocation.of(
        Stream.concat(Stream.of("restore", file, "--"), device.command().stream()).toArray());
  }

  @Test
  void aSnapshotOfFormatVersion1IsRestoredHoweverItWasSaved() throws Exception {
    try (LastingDevice device = LastingDevice.tape()) {
      List<Integer> before = device.standing();
      killed(device, "conform", "tape", "--allow", "overwrite");

      Invocation run =
          restore(device, "\uFEFF" + Files.readString(storedSnapshot()).replace("\n", "\r\n"));

      assertThat(run.code()).as("%s", run).isZero();
      assertThat(device.standing()).isEqualTo(before);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "AQIDBA== | AQIDBQ== | its checksum does not match",
        "\"version\" : 1 | \"version\" : 2 | format version 2, and this Lockstep reads version 1",
        "lockstep snapshot | other | no snapshot that Lockstep wrote",
        "\"sha256\" | sha | not valid JSON"
      })
  void aDamagedSnapshotIsRefused(String from, String to, String message) throws Exception {
    try (LastingDevice device = LastingDevice.tape()) {
      device.filter = (request, real) -> null;

      Invocation run = restore(device, Files.readString(storedSnapshot()).replace(from, to));

      assertThat(run.code()).isEqualTo(2);
      assertThat(run.err()).contains(message);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "restore missing.json -- true | there is no such file",
        "conform nvme --snapshot pom.xml -- true | --snapshot will not replace pom.xml",
        "conform nvme --snapshot /dev/null -- true | it is not a file",
        "conform nvme --image missing.bin | there is no such file",
        "conform nvme --waive WP-99 -- true | 'WP-99' is no rule for nvme devices",
        "conform tape --require WP-8 | 'WP-8' is no rule for tape devices",
        "conform tape --max-loads -1 | cannot be negative",
        "export --suite gentle | quick or full"
      })
  void badArgumentsAreNamed(String line, String message) {
    Invocation run = Invocation.of((Object[]) line.split(" "));

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }
}
