package dev.lockstep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.cli.internal.device.DeviceOptions;
import dev.lockstep.conformance.tools.Device;
import dev.lockstep.conformance.tools.DeviceFamily;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

class DeviceOptionsTest {
  private static final String TAPE =
      "read x; echo '{\"version\":1,\"device\":\"tape\",\"ports\":3}'; read x";

  @TempDir Path folder;

  private static int portsOf(Device<?> device) throws IOException {
    ByteArrayOutputStream hello = new ByteArrayOutputStream();
    device.serve(new ByteArrayInputStream("{\"op\":\"hello\"}".getBytes(UTF_8)), hello);
    return new ObjectMapper().readTree(hello.toByteArray()).get("ports").asInt();
  }

  /** Has a parameter of its own, which says what to do with the device. */
  @Command(name = "probe")
  static final class Probe implements Callable<Integer> {
    @Spec CommandSpec spec;
    @Mixin final DeviceOptions device = new DeviceOptions();

    @Parameters(index = "0")
    String job;

    @Override
    public Integer call() throws IOException {
      PrintWriter out = spec.commandLine().getOut();
      switch (device.isOutside() ? job : "") {
        case "nvme", "tape" -> {
          try (Device<?> attached = device.attach(DeviceFamily.named(job).orElseThrow())) {
            out.print(portsOf(attached));
          }
        }
        case "name" -> out.print(device.arguments());
        case "limit" -> out.print(device.timeout());
        default -> out.print("reference");
      }
      return 0;
    }

    public static void main(String[] arguments) {
      Invocation run = run(arguments);
      System.err.print(run.err());
      System.exit(run.code());
    }
  }

  @Test
  void withoutOptionsTheDeviceIsTheReference() {
    assertThat(run("tape").out()).isEqualTo("reference");
  }

  @Test
  void aProgramOfTheWrongFamilyIsBadInputButOneThatFailsIsNoVerdict() {
    assertThat(run("tape", "--", "sh", "-c", TAPE).out()).isEqualTo("3");

    Invocation other = run("nvme", "--", "sh", "-c", TAPE);
    assertThat(other.code()).isEqualTo(2);
    assertThat(other.err()).contains("says that it is \"tape\"");

    Invocation silent = run("nvme", "--timeout", "0.1", "--", "sleep", "600");
    assertThat(silent.code()).isEqualTo(3);
    assertThat(silent.err()).contains("0.1 s a command");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nvme true                                             | unexpected argument 'true'
          nvme extra -- true                                    | unexpected argument 'extra'
          -- true                                               | missing before --
          nvme --                                               | a command must follow
          nvme -- ./no-such-device                              | cannot start './no-such-device'
          nvme --device /dev/null -- true                       | not both
          nvme --event reset=true                               | --event needs --device
          nvme --device /dev/null --device /dev/null            | another node
          nvme --device no-such-node                            | there is no device node
          nvme --device /dev/null --event reset=true            | choose from factory-reset
          tape --device /dev/null --event reset                 | NAME=COMMAND
          tape --device /dev/null --event reset=a --event reset=b | given twice
          tape --device /dev/null --volumes 2                   | --event insert
          tape --device /dev/null --event insert=a --volumes 0  | at least 1
          tape --timeout 0 -- true                              | --timeout must be
          tape --timeout NaN -- true                            | --timeout must be
          """)
  void badOptionsExitWith2(String line, String complaint) {
    Invocation run = run(line.split(" "));

    assertThat(run.err()).contains(complaint);
    assertThat(run.code()).isEqualTo(2);
  }

  @Test
  void aNodeThatRewindsOrSwallowsUnitAttentionsIsRefused() throws Exception {
    Path link =
        Files.createSymbolicLink(folder.resolve("tape"), Files.createFile(folder.resolve("nst0")));

    assertThat(run("tape", "--device", link.toString()).err()).contains("/dev/sg");
  }

  @Test
  void aMissingToolIsBadInput() throws Exception {
    Invocation run =
        Programs.run(
            folder, Map.of("PATH", folder.toString()), "", probe("nvme", "--device", "/dev/null"));

    assertThat(run.err()).contains("install nvme-cli");
    assertThat(run.code()).isEqualTo(2);
  }

  @Test
  void stoppingLockstepEndsTheDevice() throws Exception {
    Path pid = folder.resolve("pid");
    String device = "trap '' TERM; sleep 600 & echo $! >\"$0\"; kill $PPID; wait";

    Programs.run(folder, Map.of(), "", probe("nvme", "--", "sh", "-c", device, pid));

    long sleeper = Long.parseLong(Files.readString(pid).strip());
    assertThat(ProcessHandle.of(sleeper).flatMap(each -> each.info().command())).isEmpty();
  }

  @Test
  void theArgumentsNameTheDeviceAgain() {
    assertThat(run("name", "--timeout=2.50", "--", "./dev", "--", "-h", "it's", "").out())
        .isEqualTo("--timeout 2.5 -- ./dev -- -h 'it'\\''s' ''");
    assertThat(run("--device=a b", "--volumes=2", "name", "--event=insert=load $N").out())
        .isEqualTo("--device 'a b' --event 'insert=load $N' --volumes 2");
  }

  @Test
  void aTimeLimitIsKeptOnlyIfItIsGiven() {
    assertThat(run("limit", "--", "./dev").out()).isEqualTo("Optional.empty");
    assertThat(run("limit", "--timeout=1.5", "--", "./dev").out()).isEqualTo("Optional[PT1.5S]");
    assertThat(run("name", "--", "./dev").out()).isEqualTo("-- ./dev");
    assertThat(run("name", "--timeout=30", "--", "./dev").out()).isEqualTo("--timeout 30 -- ./dev");
  }

  private static List<String> probe(Object... arguments) {
    List<String> command = new ArrayList<>(Programs.lockstep(arguments));
    command.set(command.indexOf(Lockstep.class.getName()), Probe.class.getName());
    return command;
  }

  private static Invocation run(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Lockstep.run(
            new CommandLine(new Probe()), new PrintWriter(out), new PrintWriter(err), arguments);
    return new Invocation(code, out.toString(), err.toString());
  }
}
