package dev.lockstep.conformance.independent;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeEvent;

/** A call to a drive. */
final class TapeCall extends Call<TapeCall> {
  final Drive device;
  final Deck deck;
  final int initiator;
  ScsiCommand command;
  TapeEvent event;
  int inserted;
  boolean withTab;

  /** The operation code, or -1 for an event or a command that a Unit Attention stops. */
  int opcode = -1;

  /** The page that a MODE SELECT carries, or null. */
  byte[] page;

  // The state beforehand.
  final int bits;
  final int causes;
  final boolean mounted;
  final Volume volume;
  final int position;
  final int length;
  final boolean[] attentionDue;

  ScsiResponse response;

  TapeCall(Drive device, int initiator) {
    this.device = device;
    this.initiator = initiator;
    deck = device.deck;
    bits = deck.bits();
    causes = deck.causes();
    mounted = deck.mounted;
    volume = deck.volume;
    position = deck.position;
    length = volume == null ? 0 : volume.objects.size();
    attentionDue = new boolean[] {device.attentions.isDue(0), device.attentions.isDue(1)};
  }

  @Override
  void run() {
    if (command != null) {
      response = device.execute(initiator, command);
    } else if (event == TapeEvent.INSERT) {
      device.insert(inserted, withTab);
    } else {
      device.event(event);
    }
  }

  /** Returns the bits that this asks for, or those that stand if it carries no page. */
  int wanted() {
    return page == null ? bits : Cause.inPage(page);
  }

  /** Returns the answer as a {@link Sense} code, or -1 for an event. */
  int code() {
    if (response == null) {
      return -1;
    }
    byte[] sense = response.sense();
    return sense.length == 0 ? Sense.NONE : (sense[2] & 0xFF) << 16 | sense[12] << 8 | sense[13];
  }
}
