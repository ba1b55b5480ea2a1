package dev.lockstep.tape.reference;

import static dev.lockstep.tape.reference.OpenOutcome.REWIND_AT_RESET;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.internal.Sense;
import java.util.List;
import java.util.stream.Stream;

/** The parts of a drive, and what each event does to them. */
final class LogicalUnit {
  private final Design design;
  private final List<Volume> volumes;
  private final UnitAttentions attentions;
  private final Loader loader;
  private final WriteProtection protection;
  private final ModeCommands modes;
  private final DeviceServer server;

  LogicalUnit(Design design) {
    this.design = design;
    volumes = Stream.generate(Volume::new).limit(design.volumes()).toList();
    attentions = new UnitAttentions(design);
    loader = new Loader(design, attentions);
    protection = new WriteProtection(design, loader);
    modes = new ModeCommands(design, protection, attentions);
    server = new DeviceServer(attentions, loader, modes, new WriteCommands(design, protection));
    powerCycle();
  }

  ScsiResponse execute(int initiator, ScsiCommand command) {
    return server.execute(initiator, command);
  }

  void insert(int volume, boolean tab) {
    loader.insert(volumes.get(volume), tab);
  }

  void remove() {
    loader.remove();
  }

  void reset() {
    protection.reset();
    modes.reset();
    if (design.takes(REWIND_AT_RESET)) { // OPEN-13
      loader.mounted().ifPresent(Mount::rewind);
    }
    attentions.raise(Sense.POWER_ON_OR_RESET); // TP-21
  }

  void powerCycle() {
    attentions.clear();
    reset();
    loader.remount();
  }
}
