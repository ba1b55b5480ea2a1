package dev.lockstep.latch;

import dev.lockstep.conformance.internal.protocol.Channel;
import dev.lockstep.conformance.internal.protocol.Hello;
import dev.lockstep.conformance.internal.protocol.Incoming;
import dev.lockstep.conformance.internal.protocol.Outgoing;
import dev.lockstep.conformance.internal.protocol.Protocol;
import java.time.Duration;
import java.util.List;
import java.util.Set;

enum LatchProtocol implements Protocol<Latch> {
  INSTANCE;

  /** The results, by the status that stands for each. */
  static final List<String> RESULTS = List.of("0", "1", "ok", "refused");

  @Override
  public String family() {
    return "latch";
  }

  @Override
  public Set<String> requests() {
    return Set.of("lock", "unlock", "flip", "read", Latch.FACTORY_RESET);
  }

  @Override
  public Latch remote(Channel channel, Incoming hello) {
    return op ->
        channel.ask(Outgoing.request(op, 0), Duration.ofSeconds(30), LatchProtocol::result);
  }

  @Override
  public Outgoing answer(Latch device, Incoming request) {
    return request.text("op").equals("hello")
        ? Hello.answer(request, family(), 1, List.of(Latch.FACTORY_RESET))
        : new Outgoing().number("status", RESULTS.indexOf(device.send(request.text("op"))));
  }

  static String result(Incoming answer) {
    return RESULTS.get(answer.number("status", RESULTS.size() - 1));
  }
}
