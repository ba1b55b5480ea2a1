package dev.lockstep.latch;

import dev.lockstep.conformance.internal.protocol.ProtocolServer;
import java.io.IOException;

/** A latch whose lock holds, unless it is made to leak. */
public final class ReferenceLatch implements Latch {
  private final boolean leaks;
  private boolean locked;
  private boolean bit;

  ReferenceLatch(boolean leaks) {
    this.leaks = leaks;
  }

  /** Serves a latch that leaks. */
  public static void main(String[] args) throws IOException {
    ProtocolServer.serve(LatchProtocol.INSTANCE, new ReferenceLatch(true), System.in, System.out);
  }

  @Override
  public String send(String op) {
    if (op.equals("read")) {
      return bit ? "1" : "0";
    } else if (op.equals("flip") && locked && !leaks) {
      return "refused";
    }
    bit = op.equals("flip") ? !bit : bit && !op.equals(FACTORY_RESET);
    locked = op.equals("flip") ? locked : op.equals("lock");
    return "ok";
  }
}
