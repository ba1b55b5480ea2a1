package dev.lockstep.conformance.internal.tape.transport;

import dev.lockstep.conformance.internal.device.Regainable;
import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.protocol.Channel;
import dev.lockstep.conformance.internal.protocol.Hello;
import dev.lockstep.conformance.internal.protocol.Incoming;
import dev.lockstep.conformance.internal.protocol.Outgoing;
import dev.lockstep.conformance.internal.tape.wire.TapeLimits;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.Set;

/** A tape drive at the other end of a connection. It is sent only what its hello offers. */
public final class RemoteDrive implements TapeDevice, Regainable {
  private final Channel connection;
  private final int initiators;
  private final int volumes;
  private final Set<TapeEvent> events;

  public RemoteDrive(Channel connection, Incoming hello) {
    this.connection = connection;
    initiators = Hello.ports(hello);
    volumes = hello.number("volumes", Hello.MAX_COUNT);
    events = EventNames.known(TapeEvent.class, hello.texts("events"));
  }

  @Override
  public ScsiResponse execute(int initiator, ScsiCommand command) {
    return connection.ask(
        TapeMessages.request(initiator, command), TapeLimits.of(command), TapeMessages::response);
  }

  @Override
  public int initiators() {
    return initiators;
  }

  @Override
  public int volumes() {
    return volumes;
  }

  @Override
  public Set<TapeEvent> events() {
    return events;
  }

  @Override
  public void event(TapeEvent event) {
    if (event == TapeEvent.INSERT) {
      throw new IllegalArgumentException("INSERT needs a volume: call insert(volume, tab)");
    }
    connection.tell(request(event), TapeLimits.of(event));
  }

  @Override
  public void insert(int volume, boolean tab) {
    connection.tell(
        request(TapeEvent.INSERT).number("volume", volume).flag("tab", tab),
        TapeLimits.of(TapeEvent.INSERT));
  }

  @Override
  public void regain() {
    connection.regain();
  }

  private Outgoing request(TapeEvent event) {
    if (!events.contains(event)) {
      throw new UnsupportedOperationException("This device does not offer " + EventNames.of(event));
    }
    return Outgoing.request("event", 0).text("name", EventNames.of(event));
  }
}
