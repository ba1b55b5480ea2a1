package dev.lockstep.conformance.internal.protocol;

import dev.lockstep.conformance.internal.device.Regainable;
import dev.lockstep.conformance.tools.results.DeviceLostException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes down every exchange with a device, as lines of the protocol. A failure to write is left in
 * the writer, so that it never keeps a device from being put back as it was found.
 */
public final class Recorder implements Channel {
  /** The first line of a recording. */
  public static final String HEADER = "# lockstep: version 1";

  private final Function<Incoming, Outgoing> device;
  private final Regainable link;
  private final PrintWriter out;
  private @Nullable DeviceLostException loss;

  private Recorder(Function<Incoming, Outgoing> device, Regainable link, PrintWriter out) {
    this.device = device;
    this.link = link;
    this.out = out;
    write(HEADER);
  }

  /** Returns a device that passes everything on to another, and records it. */
  public static <D> D of(Protocol<D> protocol, D device, PrintWriter out) {
    Regainable link = device instanceof Regainable outside ? outside : () -> {};
    Recorder recorder = new Recorder(request -> protocol.answer(device, request), link, out);
    return recorder.ask(
        Hello.request(), Hello.LIMIT, hello -> protocol.standingFor(device, recorder, hello));
  }

  @Override
  public <T> T ask(Outgoing request, Duration usual, Function<Incoming, T> meaning) {
    if (loss != null) {
      throw loss; // Nothing would be sent, so nothing is written.
    }
    String line = request.line();
    write("> " + line);
    String answer;
    try {
      answer = device.apply(Incoming.parse(line)).line();
    } catch (DeviceLostException e) {
      // It may have carried the request out, so the request stays without an answer.
      loss = e;
      throw e;
    } catch (RuntimeException e) {
      write("< " + ProtocolServer.error(e).line());
      throw e;
    }
    write("< " + answer);
    return meaning.apply(Incoming.parse(answer));
  }

  @Override
  public void regain() {
    link.regain();
    if (loss != null) {
      loss = null;
      // The device's state is now unknown, and another hello tells an audit just that.
      write("# The device failed, and was regained.");
      tell(Hello.request(), Hello.LIMIT);
    }
  }

  private void write(String line) {
    out.print(line + "\n");
    out.flush();
  }
}
