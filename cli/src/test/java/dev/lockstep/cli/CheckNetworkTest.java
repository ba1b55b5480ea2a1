package dev.lockstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The time-out only keeps a fault from hanging. */
@Timeout(180)
class CheckNetworkTest {
  private static final String LISTENING = "0A";
  private static final String LOOPBACK = "(0{16}FFFF0000)?0100007F:.*";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--coordinator 10997, exactly one TLC model",
    "--coordinator 10997 --simulate, does not go with --simulate",
    "--coordinator 10997 --watch, does not go with --watch",
    "--worker 10997 Gate.tla, goes only with",
    "--worker 10997 --coordinator 10998, goes only with",
    "--worker localhost, takes a port",
    "--worker 70000, out of range",
    "--worker 0, one address and one port"
  })
  void faultyArgumentsAreRefused(String arguments, String complaint) {
    Invocation run = Invocation.of((Object[]) ("check " + arguments).split(" ", -1));

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(complaint);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void bothEndsListenOnlyOnLoopbackAndASignalLeavesNoChild() throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Files.writeString(folder.resolve("Endless.cfg"), "SPECIFICATION Spec");
    Path module =
        Files.writeString(
            folder.resolve("Endless.tla"),
            "---- MODULE Endless ----\nEXTENDS Naturals\nVARIABLE x\n"
                + "Spec == x = 0 /\\ [][x' = (x + 1) % 30000 /\\ \\A i \\in 1..99999 : i > 0]_x\n====");
    Process coordinator = start("check", module, "--coordinator", port);
    Process worker = start("check", "--worker", port, "--workers", 1);
    List<ProcessHandle> children = new ArrayList<>();
    try {
      for (Process end : List.of(coordinator, worker)) {
        while (listeningIn(end).isEmpty()) {
          assertThat(end.isAlive()).isTrue();
          Thread.sleep(50);
        }
        end.children().forEach(children::add);
      }
      assertThat(listeningIn(coordinator)).singleElement().asString().matches(LOOPBACK);
      assertThat(listeningIn(worker)).singleElement().asString().matches(LOOPBACK);

      coordinator.destroy();

      assertThat(coordinator.waitFor()).isNotZero();
      assertThat(worker.waitFor()).isEqualTo(3);
      assertThat(children).hasSize(2).noneMatch(ProcessHandle::isAlive);
    } finally {
      coordinator.destroy();
      worker.destroy();
    }
  }

  private static Process start(Object... arguments) throws IOException {
    return new ProcessBuilder(Programs.lockstep(arguments))
        .redirectErrorStream(true)
        .redirectOutput(Redirect.DISCARD)
        .start();
  }

  /** Returns the addresses at which a process's children listen, as the kernel writes them. */
  private static List<String> listeningIn(Process parent) throws IOException {
    Set<String> sockets =
        parent.children().flatMap(CheckNetworkTest::descriptors).collect(Collectors.toSet());
    List<String> addresses = new ArrayList<>();
    for (Path table : List.of(Path.of("/proc/net/tcp"), Path.of("/proc/net/tcp6"))) {
      for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        String[] fields = line.strip().split("\\s+", -1);
        if (fields[3].equals(LISTENING) && sockets.contains("socket:[" + fields[9] + "]")) {
          addresses.add(fields[1]);
        }
      }
    }
    return addresses;
  }

  private static Stream<String> descriptors(ProcessHandle process) {
    try (Stream<Path> links = Files.list(Path.of("/proc/" + process.pid() + "/fd"))) {
      return links.map(CheckNetworkTest::target).toList().stream();
    } catch (IOException ended) {
      return Stream.empty();
    }
  }

  private static String target(Path link) {
    try {
      return Files.readSymbolicLink(link).toString();
    } catch (IOException closed) {
      return "";
    }
  }
}
