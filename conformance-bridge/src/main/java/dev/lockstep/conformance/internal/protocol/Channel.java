package dev.lockstep.conformance.internal.protocol;

import java.util.function.Function;

/** A way to a device that speaks the protocol. */
interface Channel {

  /** Sends a request, and returns what {@code meaning} makes of the answer. */
  <T> T ask(Outgoing request, Function<Incoming, T> meaning);

  /** Sends a request whose answer says nothing. */
  default void tell(Outgoing request) {
    ask(request, answer -> answer);
  }
}
