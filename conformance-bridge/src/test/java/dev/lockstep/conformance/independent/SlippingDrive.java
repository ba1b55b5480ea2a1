package dev.lockstep.conformance.independent;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.ArrayList;
import java.util.Set;
import java.util.function.Consumer;

/** A sound drive with a {@link Slip} laid over it. */
final class SlippingDrive implements TapeDevice {
  private final Drive sound;
  private final Slip<TapeCall> slip;
  private Consumer<TapeCall> firmware;

  SlippingDrive(Drive sound, Slip<TapeCall> slip) {
    this.sound = sound;
    this.slip = slip;
    firmware = slip.start();
  }

  @Override
  public ScsiResponse execute(int initiator, ScsiCommand command) {
    byte[] cdb = command.cdb();
    if (cdb.length < 6 || (cdb[0] & 0xFF) >= 0x20 && cdb.length < 10) {
      return sound.execute(initiator, command);
    }
    TapeCall call = new TapeCall(sound, initiator);
    call.command = command;
    call.opcode = call.attentionDue[initiator] && cdb[0] != 0x12 ? -1 : cdb[0] & 0xFF;
    if (TapeSigns.SELECT.test(call)) {
      call.page = ParameterList.page(sound.build, command, new ArrayList<>());
    }
    firmware.accept(call);
    return call.response;
  }

  @Override
  public int initiators() {
    return sound.initiators();
  }

  @Override
  public int volumes() {
    return sound.volumes();
  }

  @Override
  public Set<TapeEvent> events() {
    return sound.events();
  }

  @Override
  public void event(TapeEvent event) {
    if (event == TapeEvent.FACTORY_RESET || event == TapeEvent.INSERT) {
      sound.event(event); // It throws at an insertion, which must name its volume.
      firmware = slip.start();
      return;
    }
    TapeCall call = new TapeCall(sound, 0);
    call.event = event;
    firmware.accept(call);
  }

  @Override
  public void insert(int volume, boolean tab) {
    TapeCall call = new TapeCall(sound, 0);
    call.event = TapeEvent.INSERT;
    call.inserted = volume;
    call.withTab = tab;
    firmware.accept(call);
  }
}
