package dev.lockstep.conformance.tools.export;

import static org.assertj.core.api.Assertions.assertThat;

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
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs the Python runner against a device in this JVM, which it reaches through named pipes. */
final class Runner {
  private static final Path SCRIPT = Path.of("..", "examples", "vectors", "play.py");

  /** How a run ended, with all that it printed. */
  record Played(int code, String output) {}

  private Runner() {}

  /** Plays the reference's vectors for a device's profile. Any step at all is enough for a pass. */
  static Played playReference(Path folder, Object device, int walks) throws Exception {
    String profile = Exported.guide(device).profile();
    boolean hasSomeBits = device instanceof TapeDevice && !profile.endsWith("-bits");
    String vectors = Exported.of(hasSomeBits ? "all-bits" : profile, walks).vectors();
    return play(Files.writeString(folder.resolve("vectors"), vectors), device, "--least", "0");
  }

  static Played play(Path vectors, Object device, String... options) throws Exception {
    Path folder = Files.createTempDirectory(vectors.getParent(), "pipes");
    String requests = folder.resolve("requests").toString();
    String answers = folder.resolve("answers").toString();
    assertThat(run(folder, List.of("mkfifo", requests, answers)).code()).isZero();
    Thread server = new Thread(() -> serve(device, requests, answers));
    server.setDaemon(true);
    server.start();
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("--", "sh", "-c", "cat \"$1\" & exec cat >\"$0\"", requests, answers));
    return play(vectors, arguments);
  }

  static Played play(Path vectors, List<String> arguments) throws Exception {
    List<String> command =
        new ArrayList<>(List.of("python3", SCRIPT.toString(), vectors.toString()));
    command.addAll(arguments);
    return run(vectors.getParent(), command);
  }

  private static Played run(Path folder, List<String> command) throws Exception {
    Path output = Files.createTempFile(folder, "output", ".txt");
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("%s ends", command).isTrue();
    } finally {
      process.destroy();
    }
    return new Played(process.exitValue(), Files.readString(output));
  }

  private static void serve(Object device, String requests, String answers) {
    try (InputStream in = new FileInputStream(requests);
        OutputStream out = new FileOutputStream(answers)) {
      if (device instanceof NvmeDevice subsystem) {
        ProtocolServer.serve(NvmeProtocol.INSTANCE, subsystem, in, out);
      } else {
        ProtocolServer.serve(TapeProtocol.INSTANCE, (TapeDevice) device, in, out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
