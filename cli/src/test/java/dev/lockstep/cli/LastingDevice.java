package dev.lockstep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.conformance.internal.protocol.ProtocolServer;
import dev.lockstep.conformance.internal.subsystem.transport.NvmeProtocol;
import dev.lockstep.conformance.internal.tape.transport.TapeProtocol;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.nvme.reference.Profile;
import dev.lockstep.nvme.reference.ReferenceSubsystem;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.reference.ReferenceDrive;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;

/**
 * A device in use that is not disposable, and that outlives the programs through which it is
 * reached, as hardware does. It listens on the loopback interface.
 */
final class LastingDevice implements AutoCloseable {
  /** Stands between a request and the device. Returning null ends the program that was asked. */
  interface Filter {
    String answer(String request, UnaryOperator<String> device) throws Exception;
  }

  private interface Service {
    void serve(InputStream in, OutputStream out) throws IOException;
  }

  static final Filter NONE = (request, device) -> device.apply(request);

  volatile Filter filter = NONE;

  private final Service service;
  private final List<String> looks;
  private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());

  private LastingDevice(Service service, List<String> looks) throws IOException {
    this.service = service;
    this.looks = looks;
    Thread thread = new Thread(this::accept, "lasting device");
    thread.setDaemon(true);
    thread.start();
  }

  /** Both partitions hold boot code, BP1 is active, and BP0 is unlocked. */
  static LastingDevice nvme(Profile profile) throws IOException {
    NvmeDevice subsystem = ReferenceSubsystem.of(profile);
    AdminCommand set = AdminCommand.of(0x09).withCdw(10, 0x85);
    subsystem.admin(0, set.withCdw(11, 0x09));
    for (int bp = 0; bp < 2; bp++) {
      byte[] image = new byte[128 << 10];
      new Random(bp).nextBytes(image);
      subsystem.admin(0, AdminCommand.of(0x11).withCdw(10, image.length / 4 - 1).sending(image));
      subsystem.admin(0, AdminCommand.of(0x10).withCdw(10, bp << 31 | 0x30));
    }
    subsystem.admin(0, AdminCommand.of(0x10).withCdw(10, 1 << 31 | 0x38));
    subsystem.admin(0, set.withCdw(11, 0x10));
    return new LastingDevice(
        (in, out) -> ProtocolServer.serve(NvmeProtocol.INSTANCE, subsystem, in, out),
        List.of(
            "{\"op\":\"boot-read\",\"bprsel\":32}",
            "{\"op\":\"boot-read\",\"bprsel\":2147483680}",
            "{\"op\":\"admin\",\"opcode\":10,\"cdw10\":133}"));
  }

  /** The volume holds a record and a filemark, and is at BOP0. */
  static LastingDevice tape() throws IOException {
    TapeDevice drive = ReferenceDrive.create();
    drive.insert(0, false);
    for (ScsiCommand command :
        List.of(
            Scsi.TEST_UNIT_READY,
            Scsi.write(new byte[] {1, 2, 3, 4}),
            Scsi.cdb("10 00 000001 00"),
            Scsi.REWIND)) {
      drive.execute(0, command);
    }
    String read = scsi("080000000400");
    return new LastingDevice(
        (in, out) -> ProtocolServer.serve(TapeProtocol.INSTANCE, drive, in, out),
        List.of(
            scsi("1a003f00ff00"),
            scsi("1a00ff00ff00"),
            scsi("34000000000000000000"),
            read,
            read,
            read,
            scsi("010000000000")));
  }

  /** Returns the program that reaches the device. */
  List<String> command() {
    return List.of(
        "bash",
        "-c",
        "exec 3<>/dev/tcp/127.0.0.1/$0 4<&0; cat <&4 >&3 & exec cat <&3",
        Integer.toString(server.getLocalPort()));
  }

  /** Returns a digest of all that a test must put back. */
  List<Integer> standing() {
    return looks.stream().map(this::ask).map(String::hashCode).toList();
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  private static String scsi(String cdb) {
    return "{\"op\":\"scsi\",\"cdb\":\"" + cdb + "\",\"length\":255}";
  }

  private synchronized String ask(String request) {
    ByteArrayOutputStream answer = new ByteArrayOutputStream();
    try {
      service.serve(new ByteArrayInputStream(request.getBytes(UTF_8)), answer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return answer.toString(UTF_8).strip().replace("\"factory-reset\",", "");
  }

  private void accept() {
    while (!server.isClosed()) {
      try {
        Socket socket = server.accept();
        Thread thread = new Thread(() -> converse(socket), "lasting device's link");
        thread.setDaemon(true);
        thread.start();
      } catch (IOException e) {
        // The test is over.
      }
    }
  }

  private void converse(Socket socket) {
    try (socket) {
      socket.setTcpNoDelay(true);
      BufferedReader requests =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      for (String request = requests.readLine(); request != null; request = requests.readLine()) {
        String answer = filter.answer(request, this::ask);
        if (answer == null) {
          return;
        }
        socket.getOutputStream().write((answer + "\n").getBytes(UTF_8));
      }
    } catch (Exception e) {
      // The program has gone.
    }
  }
}
