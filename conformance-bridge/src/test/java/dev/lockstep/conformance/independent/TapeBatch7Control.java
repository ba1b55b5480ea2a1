package dev.lockstep.conformance.independent;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeEvent;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** A sound drive that also has the Control page, in which only SWP can change (TP-23). */
class TapeBatch7Control extends TapeBatch7Layer {
  private static final int CODE = 0x0A;
  private static final int SIZE = 12;

  boolean swp;
  boolean savedSwp;

  @Override
  ScsiResponse perform(int initiator, ScsiCommand command) {
    return switch (command.cdb()[0]) {
      case Transport.WRITE, Transport.WRITE_FILEMARKS, Transport.ERASE -> write(initiator, command);
      case 0x1A, 0x5A -> sense(initiator, command);
      case 0x15, 0x55 -> select(initiator, command);
      default -> drive.execute(initiator, command);
    };
  }

  @Override
  public void event(TapeEvent event) {
    super.event(event);
    if (event == TapeEvent.RESET || event == TapeEvent.POWER_CYCLE) {
      swp = savedSwp;
    }
  }

  /** Returns byte 2 of the page, which is fixed. */
  int options() {
    return 0;
  }

  boolean stopsWriting() {
    return swp;
  }

  boolean showsInHeader() {
    return swp;
  }

  /** Takes SWP from a page that is sound, before the rest of its list is judged. */
  void parsed(int initiator, boolean wanted) {}

  /** Takes SWP from a list that was accepted. */
  void apply(int initiator, boolean wanted) {
    if (wanted != swp) {
      swp = wanted;
      drive.attentions.parametersChanged(initiator); // TP-16
    }
  }

  /** Carries out the Save bit, whether or not the list had this page. */
  void save(boolean listed) {
    savedSwp = swp;
  }

  private ScsiResponse write(int initiator, ScsiCommand command) {
    int bits = drive.deck.bits();
    drive.deck.setBits(stopsWriting() ? bits | Cause.SWP : bits);
    ScsiResponse response = drive.execute(initiator, command);
    drive.deck.setBits(bits);
    return response;
  }

  private ScsiResponse sense(int initiator, ScsiCommand command) {
    byte[] cdb = command.cdb();
    int code = cdb[2] & 0x3F;
    ScsiCommand asked = code == CODE ? patched(command, 2, cdb[2] & 0xC0 | 0x10) : command;
    ScsiResponse response = drive.execute(initiator, sized(asked, 255).receiving(255));
    if (response.status() != 0) {
      return response;
    }
    byte[] inner = response.data();
    int first = firstPage(cdb, inner);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(inner, 0, first);
    if (code != 0x10) {
      out.writeBytes(page(cdb[2] >> 6 & 3));
    }
    if (code != CODE) {
      out.write(inner, first, inner.length - first);
    }
    byte[] data = out.toByteArray();
    boolean ten = ModeSense.isLong(cdb);
    data[ten ? 1 : 0] = (byte) (data.length - (ten ? 2 : 1));
    if (drive.deck.mounted && showsInHeader()) {
      data[ten ? 3 : 2] |= (byte) 0x80; // TP-15
    }
    return clipped(data, ModeSense.length(cdb), command);
  }

  private byte[] page(int control) {
    byte[] page = new byte[SIZE];
    page[0] = (byte) (0x80 | CODE);
    page[1] = SIZE - 2;
    page[2] = (byte) (control == 1 ? 0 : options());
    page[4] = (byte) (control == 1 || control == 0 && swp || control == 3 && savedSwp ? 8 : 0);
    return page;
  }

  private ScsiResponse select(int initiator, ScsiCommand command) {
    byte[] list = list(command);
    if (list.length < ModeSense.length(command.cdb())) {
      return drive.execute(initiator, command);
    }
    int at = Math.min(list.length, firstPage(command.cdb(), list));
    ByteArrayOutputStream rest = new ByteArrayOutputStream();
    rest.write(list, 0, at);
    boolean listed = false;
    boolean wanted = swp;
    while (at < list.length) {
      int left = list.length - at;
      if (left < 2 || (list[at] & 0x7F) != CODE) {
        int size = left >= 16 && list[at + 1] == 0x0E ? 16 : left;
        rest.write(list, at, size);
        at += size;
        continue;
      }
      int error = judge(Arrays.copyOfRange(list, at, at + Math.min(left, SIZE)));
      if (error != Sense.NONE) {
        return answer(error);
      }
      listed = true;
      wanted = (list[at + 4] & 8) != 0;
      parsed(initiator, wanted);
      at += SIZE;
    }
    ScsiResponse response = drive.execute(initiator, carrying(command, rest.toByteArray()));
    if (response.status() == 0) {
      apply(initiator, wanted);
      if ((command.cdb()[1] & 1) != 0) {
        save(listed);
      }
    }
    return response;
  }

  private int judge(byte[] sent) {
    if (sent[1] != SIZE - 2) {
      return Sense.BAD_LIST; // TP-18
    }
    if (sent.length < SIZE) {
      return Sense.LIST_CUT;
    }
    sent[4] &= ~8;
    return Arrays.equals(sent, 2, SIZE, page(2), 2, SIZE) ? Sense.NONE : Sense.BAD_LIST; // TP-17
  }
}
