package dev.lockstep.conformance.internal.protocol;

import dev.lockstep.conformance.internal.device.Regainable;
import java.time.Duration;
import java.util.function.Function;

/** A way to a device that speaks the protocol. */
public interface Channel extends Regainable {

  /**
   * Sends a request, and returns what {@code meaning} makes of the answer.
   *
   * @param usual the time limit for a request of this kind, unless the user has set another
   */
  <T> T ask(Outgoing request, Duration usual, Function<Incoming, T> meaning);

  /** Sends a request whose answer says nothing. */
  default void tell(Outgoing request, Duration usual) {
    ask(request, usual, answer -> answer);
  }

  /** Regains a disposable device, for which there is no need to wait for a late answer. */
  default void startAgain() {
    regain();
  }
}
