package dev.lockstep.conformance.independent;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.util.Set;
import java.util.function.Supplier;

/** A drive that is built anew at each factory reset, so that no layer of it remembers anything. */
class TapeBatch8Shell implements TapeDevice {
  private final Supplier<TapeDevice> maker;
  private TapeDevice inner;

  TapeBatch8Shell(Supplier<TapeDevice> maker) {
    this.maker = maker;
    inner = maker.get();
  }

  /** Returns whether a CDB is too short to be decoded. */
  static boolean isRunt(byte[] cdb) {
    return cdb.length < 6 || (cdb[0] & 0xFF) >= 0x20 && cdb.length < 10;
  }

  @Override
  public ScsiResponse execute(int initiator, ScsiCommand command) {
    return inner.execute(initiator, command);
  }

  @Override
  public int initiators() {
    return inner.initiators();
  }

  @Override
  public int volumes() {
    return inner.volumes();
  }

  @Override
  public Set<TapeEvent> events() {
    return inner.events();
  }

  @Override
  public void event(TapeEvent event) {
    if (event == TapeEvent.FACTORY_RESET) {
      inner = maker.get();
    } else {
      inner.event(event);
    }
  }

  @Override
  public void insert(int volume, boolean tab) {
    inner.insert(volume, tab);
  }
}
