package dev.lockstep.conformance.independent;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeDevice;
import dev.lockstep.tape.TapeEvent;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;

/** A tape drive: it hands each command and event to the part that it concerns. */
final class Drive implements TapeDevice {
  final TapeBuild build;
  Attentions attentions;
  Deck deck;
  private Transport transport;
  private ModeSense modeSense;
  private ModeSelect modeSelect;

  Drive(TapeBuild build) {
    this.build = build;
    factoryReset();
  }

  @Override
  public ScsiResponse execute(int initiator, ScsiCommand command) {
    Objects.checkIndex(initiator, initiators());
    byte[] cdb = command.cdb();
    if (cdb.length < 6 || (cdb[0] & 0xFF) >= 0x20 && cdb.length < 10) {
      return Sense.response(build, Sense.BAD_OPCODE);
    }
    if (cdb[0] == 0x12) {
      return inquiry(command);
    }
    int attention = attentions.take(initiator);
    if (cdb[0] == 0x03) {
      return requestSense(command, attention);
    }
    if (attention != Sense.NONE) {
      return Sense.response(build, attention);
    }
    return switch (cdb[0]) {
      case 0x00 -> Sense.response(build, readiness());
      case 0x01, Transport.READ, 0x11 -> transport.move(command);
      case Transport.WRITE, Transport.WRITE_FILEMARKS, Transport.ERASE ->
          transport.write(initiator, command);
      case 0x15, 0x55 -> {
        if (initiator == 1) {
          modeSense.dropCache();
        }
        yield Sense.response(build, modeSelect.execute(initiator, command));
      }
      case 0x1A, 0x5A -> modeSense.execute(initiator, command);
      case 0x1B -> {
        settle();
        yield Sense.response(
            build, (cdb[4] & 1) != 0 ? deck.load(initiator) : deck.unload(initiator));
      }
      case 0x34 -> transport.readPosition(command);
      default -> Sense.response(build, Sense.BAD_OPCODE);
    };
  }

  @Override
  public int initiators() {
    return build.initiators();
  }

  @Override
  public int volumes() {
    return build.volumes();
  }

  @Override
  public Set<TapeEvent> events() {
    return EnumSet.allOf(TapeEvent.class);
  }

  @Override
  public void event(TapeEvent event) {
    settle();
    switch (event) {
      case FACTORY_RESET -> factoryReset();
      case REMOVE -> deck.remove();
      case RESET -> deck.reset();
      case POWER_CYCLE -> deck.powerCycle();
      case INSERT -> throw new IllegalArgumentException("An insertion must name its volume");
    }
  }

  @Override
  public void insert(int volume, boolean tab) {
    if (deck.volume != null) {
      throw new IllegalStateException("The drive already holds a cartridge");
    }
    settle();
    deck.insert(Objects.checkIndex(volume, volumes()), tab);
  }

  private int readiness() {
    boolean ready =
        deck.mounted || build.has(TapeFault.READY_WHILE_UNLOADED) && deck.volume != null;
    return ready ? Sense.NONE : deck.notReady(); // TP-20
  }

  private ScsiResponse inquiry(ScsiCommand command) {
    byte[] cdb = command.cdb();
    if ((cdb[1] & 1) != 0 || cdb[2] != 0) {
      return Sense.response(build, Sense.BAD_CDB);
    }
    ByteBuffer data = ByteBuffer.allocate(36).putInt(0x01800502).putInt(31 << 24);
    data.put("LOCKSTEPIndependent tape1.0 ".getBytes(StandardCharsets.US_ASCII));
    return clipped(data.array(), ByteBuffer.wrap(cdb).getShort(3) & 0xFFFF, command);
  }

  private ScsiResponse requestSense(ScsiCommand command, int attention) {
    boolean polls = attention == Sense.NONE && build.takes(TapePoint.IDLE_SENSE, "shows-not-ready");
    byte[] sense = Sense.fixed(build, polls ? readiness() : attention, 0);
    return clipped(sense, command.cdb()[4] & 0xFF, command);
  }

  private static ScsiResponse clipped(byte[] data, int allocation, ScsiCommand command) {
    int length = Math.min(data.length, Math.min(allocation, command.length()));
    return ScsiResponse.good(Arrays.copyOf(data, length));
  }

  private void settle() {
    transport.settle();
    modeSense.dropCache();
  }

  private void factoryReset() {
    build.choices().reseed();
    attentions = new Attentions(build);
    deck = new Deck(build, attentions);
    transport = new Transport(build, deck);
    modeSense = new ModeSense(build, deck);
    modeSelect = new ModeSelect(build, deck, attentions);
    attentions.powerOn();
  }
}
