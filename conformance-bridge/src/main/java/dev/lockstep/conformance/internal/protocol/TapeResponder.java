package dev.lockstep.conformance.internal.protocol;

import dev.lockstep.conformance.internal.outside.EventNames;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;

/** Carries out requests on a tape drive. */
record TapeResponder(TapeDevice device) {

  Outgoing answer(Incoming request) {
    int port = request.number("port", device.initiators() - 1);
    return switch (request.text("op")) {
      case "hello" ->
          Hello.answer(request, Hello.TAPE, device.initiators(), EventNames.of(device.events()))
              .number("volumes", device.volumes());
      case "scsi" -> TapeMessages.answer(device.execute(port, TapeMessages.command(request)));
      case "event" -> event(request);
      default ->
          throw new BadMessage("\"op\" must be hello, scsi or event, not " + request.show("op"));
    };
  }

  private Outgoing event(Incoming request) {
    TapeEvent event = request.event(device.events());
    if (event == TapeEvent.INSERT) {
      device.insert(request.number("volume", device.volumes() - 1), request.flag("tab"));
    } else {
      device.event(event);
    }
    return new Outgoing();
  }
}
