package example;

import dev.lockstep.check.Value;
import dev.lockstep.conformance.Driver;

/** Translates the requests of Flash.tla into calls. It knows none of the rules. */
final class FlashDriver implements Driver {
  private Flash flash = new Flash();

  @Override
  public void restart() {
    flash = new Flash();
  }

  @Override
  public Value send(Value request) {
    switch (request.field("op").asString()) {
      case "enable" -> flash.writeEnable();
      case "protect" -> flash.writeStatus(request.field("on").asBool());
      case "program" -> flash.program(request.field("value").asInt());
      case "power-cycle" -> flash.powerCycle();
      default -> {
        return Value.of(flash.read());
      }
    }
    return Value.of("done");
  }

  @Override
  public boolean isProbe(Value request) {
    return request.field("op").asString().equals("read");
  }
}
