package dev.lockstep.conformance.internal.tape.transport;

import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.conformance.internal.protocol.BadMessage;
import dev.lockstep.conformance.internal.protocol.Channel;
import dev.lockstep.conformance.internal.protocol.Hello;
import dev.lockstep.conformance.internal.protocol.Incoming;
import dev.lockstep.conformance.internal.protocol.Outgoing;
import dev.lockstep.conformance.internal.protocol.Protocol;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The device protocol of a tape drive. */
public enum TapeProtocol implements Protocol<TapeDevice> {
  INSTANCE;

  @Override
  public String family() {
    return "tape";
  }

  @Override
  public Set<String> requests() {
    Set<String> names = new HashSet<>(List.of("scsi"));
    names.addAll(EventNames.of(EnumSet.allOf(TapeEvent.class)));
    return names;
  }

  @Override
  public TapeDevice remote(Channel channel, Incoming hello) {
    return new RemoteDrive(channel, hello);
  }

  @Override
  public Outgoing answer(TapeDevice device, Incoming request) {
    int port = request.number("port", device.initiators() - 1);
    return switch (request.text("op")) {
      case "hello" ->
          Hello.answer(request, family(), device.initiators(), EventNames.of(device.events()))
              .number("volumes", device.volumes());
      case "scsi" -> TapeMessages.answer(device.execute(port, TapeMessages.command(request)));
      case "event" -> event(device, request);
      default ->
          throw new BadMessage("\"op\" must be hello, scsi or event, not " + request.show("op"));
    };
  }

  private static Outgoing event(TapeDevice device, Incoming request) {
    TapeEvent event = request.event(device.events());
    if (event == TapeEvent.INSERT) {
      device.insert(request.number("volume", device.volumes() - 1), request.flag("tab"));
    } else {
      device.event(event);
    }
    return new Outgoing();
  }
}
