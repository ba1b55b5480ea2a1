package dev.lockstep.cli;

import dev.lockstep.conformance.internal.device.TimeLimits;
import dev.lockstep.conformance.internal.linux.LinuxSetup;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.protocol.ProtocolServer;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeProtocol;
import dev.lockstep.conformance.internal.tape.transport.TapeProtocol;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.TapeDevice;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;

/**
 * Puts a device of this JVM behind {@code /dev/null}, for the real nvme-cli and sg_raw in any
 * process that has {@link #environment}. Further ports are links to {@code /dev/null}.
 */
final class IoctlShim implements AutoCloseable {
  /** A shell command that brings about whichever event it is run for. */
  static final String EVENT =
      """
      tab=false; [ "${LOCKSTEP_TAB:-0}" = 0 ] || tab=true
      printf '{"op":"event","name":"%s","port":%s,"volume":%s,"tab":%s}\\n' \
      "$LOCKSTEP_EVENT" "$LOCKSTEP_PORT" "${LOCKSTEP_VOLUME:-0}" $tab >"$IOCTL_SHIM/requests"
      read -r answer <"$IOCTL_SHIM/answers"; echo "$answer"; [ "$answer" = '{}' ]""";

  private final Path folder;
  private final List<Path> nodes = new ArrayList<>(List.of(Path.of("/dev/null")));
  private final List<String> events;
  private final int volumes;
  private final RandomAccessFile keepsRequestsOpen;
  private final FutureTask<Void> server;

  private interface Service {
    void serve(InputStream in, OutputStream out) throws IOException;
  }

  private IoctlShim(Path parent, int ports, List<String> events, int volumes, Service service)
      throws IOException, InterruptedException {
    this.events = events;
    this.volumes = volumes;
    folder = Files.createTempDirectory(parent, "shim");
    Path source = folder.resolve("shim.c");
    try (InputStream text = IoctlShim.class.getResourceAsStream("ioctl-shim.c")) {
      Files.copy(text, source);
    }
    Programs.succeed(
        folder, "gcc", "-Wall", "-Werror", "-shared", "-fPIC", "-o", library(), source);
    Path requests = folder.resolve("requests");
    Path answers = folder.resolve("answers");
    Programs.succeed(folder, "mkfifo", requests, answers);
    for (int port = 1; port < ports; port++) {
      nodes.add(Files.createSymbolicLink(folder.resolve("port" + port), nodes.get(0)));
    }
    // A FIFO that is open in both directions neither blocks when opened nor ends with each tool.
    keepsRequestsOpen = new RandomAccessFile(requests.toFile(), "rw");
    InputStream in = new FileInputStream(requests.toFile());
    server =
        new FutureTask<>(
            () -> {
              try (in;
                  RandomAccessFile out = new RandomAccessFile(answers.toFile(), "rw")) {
                service.serve(in, new FileOutputStream(out.getFD()));
              }
              return null;
            });
    Thread thread = new Thread(server, "ioctl shim");
    thread.setDaemon(true);
    thread.start();
  }

  static IoctlShim nvme(Path folder, NvmeDevice device) throws IOException, InterruptedException {
    return new IoctlShim(
        folder,
        device.ports(),
        EventNames.of(device.events()),
        0,
        (in, out) -> ProtocolServer.serve(NvmeProtocol.INSTANCE, device, in, out));
  }

  static IoctlShim tape(Path folder, TapeDevice device) throws IOException, InterruptedException {
    return new IoctlShim(
        folder,
        device.initiators(),
        EventNames.of(device.events()),
        device.volumes(),
        (in, out) -> ProtocolServer.serve(TapeProtocol.INSTANCE, device, in, out));
  }

  Map<String, String> environment() {
    return Map.of("LD_PRELOAD", library().toString(), "IOCTL_SHIM", folder.toString());
  }

  /** Returns every port and event of the device, for attaching it inside this JVM. */
  LinuxSetup setup() {
    return new LinuxSetup(
        nodes,
        events.stream().collect(Collectors.toMap(name -> name, name -> EVENT)),
        2,
        TimeLimits.of(Duration.ofSeconds(30)),
        environment());
  }

  /** Returns every port and event of the device, as options of the command line. */
  List<String> options() {
    List<String> options = new ArrayList<>();
    nodes.forEach(node -> options.addAll(List.of("--device", node.toString())));
    events.forEach(name -> options.addAll(List.of("--event", name + "=" + EVENT)));
    if (events.contains("insert")) {
      options.addAll(List.of("--volumes", Integer.toString(volumes)));
    }
    return options;
  }

  /** Runs a command, such as one of {@link Programs#lockstep}, with the shim in place. */
  Invocation run(List<?> command) throws IOException, InterruptedException {
    return Programs.run(folder, environment(), "", command);
  }

  @Override
  public void close()
      throws IOException, InterruptedException, ExecutionException, TimeoutException {
    keepsRequestsOpen.close();
    server.get(30, TimeUnit.SECONDS);
    for (Path link : nodes.subList(1, nodes.size())) {
      Files.delete(link);
    }
  }

  private Path library() {
    return folder.resolve("shim.so");
  }
}
