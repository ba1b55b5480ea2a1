package dev.lockstep.conformance.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.lockstep.conformance.internal.device.TimeLimits;
import dev.lockstep.conformance.internal.outside.Attached;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeProtocol;
import dev.lockstep.conformance.tools.results.CannotAttachException;
import dev.lockstep.conformance.tools.results.DeviceLostException;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.Completion;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.NvmeEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The devices here are shell scripts, in which {@code say} reads a line and answers it. */
class ProtocolClientTest {
  private static final String HELLO = "say '{\"version\":1,\"device\":\"nvme\"}'; ";
  private static final AdminCommand GET = AdminCommand.of(0x0A).withCdw(10, 0x85);
  private static final Duration AMPLE = Duration.ofSeconds(30);

  @TempDir Path folder;

  @Test
  void sendsTheRequestsOfTheProtocol() throws IOException {
    String script =
        """
        say '{"version":1,"device":"nvme","ports":2,"events":["disable"],"registers":true,"hold":true}'
        while say '{}'; do :; done
        """;
    try (Attached<NvmeDevice> attached = attach(script, AMPLE)) {
      NvmeDevice device = attached.device();
      device.admin(0, GET.withNsid(-1).receiving(4));
      device.admin(1, AdminCommand.of(0x11).withCdw(15, -2).sending(new byte[] {1, -1}));
      device.register(0, 64);
      device.bootRead(1, 1 << 31);
      device.event(1, NvmeEvent.DISABLE);
      device.holdCommit(1, AdminCommand.of(0x10));
      device.failCommit();
      assertThatThrownBy(() -> device.event(0, NvmeEvent.POWER_CYCLE))
          .isInstanceOf(UnsupportedOperationException.class);
    }
    assertThat(folder.resolve("requests"))
        .hasContent(
            """
            {"op":"hello","version":1}
            {"op":"admin","opcode":10,"nsid":4294967295,"cdw10":133,"length":4}
            {"op":"admin","port":1,"opcode":17,"cdw15":4294967294,"data":"01ff"}
            {"op":"register","offset":64}
            {"op":"boot-read","port":1,"bprsel":2147483648}
            {"op":"event","port":1,"name":"disable"}
            {"op":"admin","port":1,"opcode":16,"hold":true}
            {"op":"event","port":1,"name":"internal-error"}
            """);
  }

  @Test
  void takesDefaultsUnknownNamesWindowsTextAndANoisyLog() {
    String script =
        """
        read x; printf '\\357\\273\\277'
        printf '{"version":1,"device":"nvme","ports":0,"events":["melt","enable"],"x":{}}\\r\\n'
        head -c 3000000 /dev/zero >&2
        say ' { "dw0": 4294967295, "data": "0aFF", "error": null } '
        read x
        """;
    try (Attached<NvmeDevice> attached = attach(script, AMPLE)) {
      NvmeDevice device = attached.device();
      assertThat(device.ports()).isEqualTo(1);
      assertThat(device.events()).containsExactly(NvmeEvent.ENABLE);
      assertThat(device.hasRegisters() || device.canHoldCommits()).isFalse();
      assertThat(device.admin(0, GET))
          .usingRecursiveComparison()
          .isEqualTo(Completion.of(0).withDw0(-1).withData(new byte[] {10, -1}));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          exit 7                              | exited with status 7
          read x; kill -SEGV $$               | exited with status 139
          sleep 600 & child; read x; exit 1   | exited with status 1
          exec >&-; sleep 600                 | closed its standard output
          say 'Segmentation fault'; read x    | not one JSON object: Segmentation fault
          say ''; read x                      | a line is empty
          read x; cat /dev/zero               | longer than 64 MiB
          say '{"error":"no power"}'; read x  | the error "no power"
          say '{"status":-1}'; read x         | "status" must be an integer from 0 to 65535, not -1
          say '{"status":65536}'; read x      | not 65536
          say '{"dw0":"12"}'; read x          | "dw0" must be an integer
          say '{"data":"123"}'; read x        | two a byte
          """)
  void aFailureIsRememberedAndNoProcessOutlivesTheDevice(String script, String what)
      throws IOException {
    String prelude = "(sleep 600 >/dev/null 2>&1 & child); echo 'last words' >&2; ";
    try (Attached<NvmeDevice> attached = attach(prelude + HELLO + script, AMPLE)) {
      Throwable loss = catchThrowable(() -> attached.device().admin(0, GET));

      assertThat(loss)
          .isInstanceOf(DeviceLostException.class)
          .hasMessageContainingAll(what, "30 s a command", "\"cdw10\":133", "last words");
      assertThatThrownBy(() -> attached.device().admin(0, GET)).isSameAs(loss);
    }
    assertNoChildren();
  }

  @Test
  void aDeviceThatFloodsItsLogAndNeverReadsRunsOutOfTime() throws IOException {
    String script = HELLO + "trap '' TERM; yes busy >&2 & child; wait";
    try (Attached<NvmeDevice> attached = attach(script, Duration.ofSeconds(2))) {
      AdminCommand download = AdminCommand.of(0x11).sending(new byte[1 << 20]);

      assertThatThrownBy(() -> attached.device().admin(0, download))
          .isInstanceOf(DeviceLostException.class)
          .hasMessageContainingAll("did not answer", "2 s", "00... (2097152 digits)", "busy")
          .message()
          .hasSizeLessThan(1000);
    }
    assertNoChildren();
  }

  @ParameterizedTest
  @CsvSource({"0x411E, 0x11E", "0x2002, 0x002", "0x1821, 0x021", "0xFFFF, 0x7FF", "0x2000, 0"})
  void onlyTheTypeAndCodeOfAStatusCount(int sent, int counted) {
    try (Attached<NvmeDevice> attached = attach(HELLO + "say '{\"status\":" + sent + "}'", AMPLE)) {
      assertThat(attached.device().admin(0, GET).status()).isEqualTo(counted);
    }
  }

  @Test
  void theArgumentsReachTheProgramUnchanged() {
    List<String> words = List.of("", "a b", "$HOME", "*", "it's", "--", "x=y", "\\n");
    Path file = folder.resolve("arguments");
    String script =
        "printf '[%s]' \"$@\" >\"$0\"; read x; echo '{\"version\":1,\"device\":\"nvme\"}'";
    List<String> command = new ArrayList<>(List.of("sh", "-c", script, file.toString()));
    command.addAll(words);

    ProtocolClient.attach(NvmeProtocol.INSTANCE, command, TimeLimits.of(AMPLE)).close();

    assertThat(file).hasContent("[" + String.join("][", words) + "]");
  }

  @ParameterizedTest
  @CsvSource({
    "absent, No such file or directory",
    "orphan, No such file or directory",
    "text, Permission denied"
  })
  void aProgramThatCannotBeStartedIsBadInput(String name, String why) throws IOException {
    Files.writeString(folder.resolve("orphan"), "#!/no/such/shell\n").toFile().setExecutable(true);
    Files.writeString(folder.resolve("text"), "words\n");
    String program = folder.resolve(name).toString();

    assertThatThrownBy(
            () ->
                ProtocolClient.attach(
                    NvmeProtocol.INSTANCE, List.of(program), TimeLimits.of(AMPLE)))
        .isInstanceOf(CannotAttachException.class)
        .hasMessage("cannot start '" + program + "': " + why);
  }

  @Test
  void aProgramThatMissesACommandOfItsOwnHasBeenStarted() {
    assertThatThrownBy(() -> attach("no-such-command", AMPLE))
        .isInstanceOf(DeviceLostException.class)
        .hasMessageContaining("exited with status 127");
  }

  @Test
  void aSpareLineIsNotTakenForTheNextAnswer() {
    String script = HELLO + "read x; printf '{}\\n{\"status\":2}\\n'; read x";
    try (Attached<NvmeDevice> attached = attach(script, AMPLE)) {
      attached.device().admin(0, GET);

      assertThatThrownBy(() -> attached.device().admin(0, GET))
          .hasMessageContaining("more than one line for a request: {\"status\":2}");
    }
  }

  @Test
  void closingEndsTheInputFirstAndThenWhatRemains() throws IOException {
    attach("env -i sleep 600 & child; " + HELLO + "read x; touch tidy; wait", AMPLE).close();

    assertThat(folder.resolve("tidy")).exists();
    assertNoChildren();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"version":2,"device":"nvme"}                  | true  | version 2
          {"version":1,"device":"tape"}                  | true  | it is "tape"
          {"op":"hello","version":1}                     | false | must have
          {"version":1,"device":"nvme","events":"reset"} | false | a list of strings
          {"version":1,"device":"nvme","hold":"yes"}     | false | true or false
          {"error":"not now"}                            | false | not now
          """)
  void aWrongDeviceIsToldFromABrokenOne(String hello, boolean badInput, String why)
      throws IOException {
    assertThatThrownBy(() -> attach("sleep 600 & child; say '" + hello + "'; read x", AMPLE))
        .isInstanceOf(badInput ? CannotAttachException.class : DeviceLostException.class)
        .hasMessageContaining(why);
    assertNoChildren();
  }

  private Attached<NvmeDevice> attach(String script, Duration limit) {
    String functions =
        """
        cd "$0"
        say() { read -r line && printf '%s\\n' "$line" >>requests && printf '%s\\n' "$1"; }
        child() { echo $! >>children; }
        """;
    return ProtocolClient.attach(
        NvmeProtocol.INSTANCE,
        List.of("/bin/sh", "-c", functions + script, folder.toString()),
        TimeLimits.of(limit));
  }

  private void assertNoChildren() throws IOException {
    assertThat(Files.readAllLines(folder.resolve("children")))
        .isNotEmpty()
        .allSatisfy(
            pid ->
                assertThat(
                        ProcessHandle.of(Long.parseLong(pid))
                            .flatMap(each -> each.info().command()))
                    .isEmpty());
  }
}
