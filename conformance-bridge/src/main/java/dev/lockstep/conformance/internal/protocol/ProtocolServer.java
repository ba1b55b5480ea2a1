package dev.lockstep.conformance.internal.protocol;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import java.util.function.Function;

/** Makes a device speak the protocol. Every line gets one answer, if only an error. */
public final class ProtocolServer {
  private ProtocolServer() {}

  /** Serves a device until the input ends. */
  public static <D> void serve(Protocol<D> protocol, D device, InputStream in, OutputStream out)
      throws IOException {
    LineReader requests = new LineReader(in);
    while (true) {
      try {
        String line = requests.next();
        if (line == null) {
          return;
        }
        answer(request -> protocol.answer(device, request), line).sendTo(out);
      } catch (BadMessage tooLong) {
        requests.skip();
        error(tooLong).sendTo(out);
      }
    }
  }

  private static Outgoing answer(Function<Incoming, Outgoing> responder, String line) {
    try {
      return responder.apply(Incoming.parse(line));
    } catch (RuntimeException e) {
      return error(e);
    }
  }

  static Outgoing error(RuntimeException why) {
    return new Outgoing()
        .text("error", Objects.requireNonNullElse(why.getMessage(), why.toString()));
  }
}
