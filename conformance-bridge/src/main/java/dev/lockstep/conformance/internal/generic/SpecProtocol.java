package dev.lockstep.conformance.internal.generic;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.internal.device.Regainable;
import dev.lockstep.conformance.internal.protocol.BadMessage;
import dev.lockstep.conformance.internal.protocol.Channel;
import dev.lockstep.conformance.internal.protocol.Hello;
import dev.lockstep.conformance.internal.protocol.Incoming;
import dev.lockstep.conformance.internal.protocol.Outgoing;
import dev.lockstep.conformance.internal.protocol.Protocol;
import dev.lockstep.conformance.tools.results.CannotAttachException;
import dev.lockstep.conformance.tools.results.DeviceLostException;
import java.util.List;
import java.util.Set;

/** The device protocol for any specification: a step takes a request, and gives a response. */
enum SpecProtocol implements Protocol<Code> {
  INSTANCE;

  static final String RESET = "factory-reset";
  private static final String STEP = "step";
  private static final String EVENT = "event";

  @Override
  public String family() {
    return "spec";
  }

  @Override
  public Set<String> requests() {
    return Set.of(STEP, RESET);
  }

  @Override
  public Code remote(Channel channel, Incoming hello) {
    if (!hello.texts("events").contains(RESET)) {
      throw new CannotAttachException(
          "the program must offer the event \""
              + RESET
              + "\" in its answer to hello, since each test starts with one");
    }
    return new Remote(channel);
  }

  @Override
  public Outgoing answer(Code code, Incoming request) {
    String op = request.text("op");
    if (op.equals("hello")) {
      return Hello.answer(request, family(), 1, List.of(RESET));
    } else if (op.equals(STEP)) {
      return new Outgoing().value("response", code.send(request.value("request")));
    } else if (op.equals(EVENT) && request.text("name").equals(RESET)) {
      code.restart();
      return new Outgoing();
    }
    throw new BadMessage("the requests are hello, step and the event " + RESET);
  }

  /** A program, which is started again if it has died or hung. */
  private static final class Remote implements Code, Regainable {
    private final Channel channel;
    private final Patience patience = new Patience(Patience.USUAL);
    private boolean broken;

    Remote(Channel channel) {
      this.channel = channel;
    }

    @Override
    public void restart() {
      regain();
      channel.tell(Outgoing.request(EVENT, 0).text("name", RESET), Patience.USUAL);
    }

    @Override
    public Value send(Value request) {
      long sent = System.nanoTime();
      try {
        Value response =
            channel.ask(
                Outgoing.request(STEP, 0).value("request", request),
                patience.limit(),
                answer -> answer.value("response"));
        patience.answered(sent);
        return response;
      } catch (DeviceLostException e) {
        broken = e.breakdown().isPresent();
        patience.hung();
        throw e;
      }
    }

    @Override
    public void regain() {
      if (broken) {
        broken = false;
        channel.startAgain();
      }
    }
  }
}
