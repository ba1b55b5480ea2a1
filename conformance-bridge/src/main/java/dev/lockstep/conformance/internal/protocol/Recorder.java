package dev.lockstep.conformance.internal.protocol;

import dev.lockstep.conformance.internal.RealFirmware;
import dev.lockstep.conformance.internal.outside.DeviceLostException;
import dev.lockstep.nvme.NvmeDevice;
import dev.lockstep.tape.TapeDevice;
import java.io.PrintWriter;
import java.util.function.Function;

/**
 * Writes down every exchange with a device, as lines of the protocol. A failure to write is left in
 * the writer, so that it never keeps a device from being put back as it was found.
 */
public final class Recorder implements Channel {
  /** The first line of a recording. */
  public static final String HEADER = "# lockstep: version 1";

  private static final class RealSubsystem extends RemoteSubsystem implements RealFirmware {
    RealSubsystem(Channel channel, Incoming hello) {
      super(channel, hello);
    }
  }

  private final Function<Incoming, Outgoing> device;
  private final PrintWriter out;

  private Recorder(Function<Incoming, Outgoing> device, PrintWriter out) {
    this.device = device;
    this.out = out;
    write(HEADER);
  }

  /** Returns a subsystem that passes everything on to another, and records it. */
  public static NvmeDevice nvme(NvmeDevice device, PrintWriter out) {
    Recorder recorder = new Recorder(new NvmeResponder(device)::answer, out);
    return recorder.ask(
        Hello.request(),
        hello ->
            device instanceof RealFirmware
                ? new RealSubsystem(recorder, hello)
                : new RemoteSubsystem(recorder, hello));
  }

  /** Returns a drive that passes everything on to another, and records it. */
  public static TapeDevice tape(TapeDevice device, PrintWriter out) {
    Recorder recorder = new Recorder(new TapeResponder(device)::answer, out);
    return recorder.ask(Hello.request(), hello -> new RemoteDrive(recorder, hello));
  }

  @Override
  public <T> T ask(Outgoing request, Function<Incoming, T> meaning) {
    String line = request.line();
    write("> " + line);
    String answer;
    try {
      answer = device.apply(Incoming.parse(line)).line();
    } catch (DeviceLostException e) {
      // It may have carried the request out, so the request stays without an answer.
      throw e;
    } catch (RuntimeException e) {
      write("< " + ProtocolServer.error(e).line());
      throw e;
    }
    write("< " + answer);
    return meaning.apply(Incoming.parse(answer));
  }

  private void write(String line) {
    out.print(line + "\n");
    out.flush();
  }
}
