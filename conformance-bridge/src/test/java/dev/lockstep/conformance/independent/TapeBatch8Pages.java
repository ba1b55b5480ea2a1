package dev.lockstep.conformance.independent;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeEvent;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A drive with more mode pages: the Control page, whose SWP bit works (TP-23), and any others, in
 * which nothing is changeable. It needs a shell around it for the factory reset.
 */
final class TapeBatch8Pages extends TapeBatch8Shell {
  /** What is wrong with the handling of the Control page. */
  enum Flaw {
    NONE,
    SHARED_GATE,
    APPLIED_AS_PARSED,
    SAVED_ONLY_IF_SENT
  }

  private static final int CONTROL = 0x0A;
  private static final int CONFIGURATION = 0x10;
  private static final int EVERY_PAGE = 0x3F;
  private static final int SWP_BIT = 8;

  private final Drive drive;
  private final Flaw flaw;
  private final SortedMap<Integer, byte[]> defaults = new TreeMap<>();
  private boolean swp;
  private boolean savedSwp;
  private boolean gateShut;

  /** Adds these pages, given in hex. A Control page among them replaces the plain one. */
  TapeBatch8Pages(Drive drive, Flaw flaw, String... pages) {
    super(() -> drive);
    this.drive = drive;
    this.flaw = flaw;
    defaults.put(CONTROL, HexFormat.of().parseHex(TapeBatch8Host.control(0)));
    for (String hex : pages) {
      byte[] page = HexFormat.of().parseHex(hex);
      defaults.put((int) page[0], page);
    }
  }

  @Override
  public ScsiResponse execute(int initiator, ScsiCommand command) {
    if (isRunt(command.cdb()) || drive.attentions.isDue(initiator)) {
      return drive.execute(initiator, command);
    }
    return switch (command.cdb()[0]) {
      case 0x1A, 0x5A -> sense(initiator, command);
      case 0x15, 0x55 -> select(initiator, command);
      case Transport.WRITE, Transport.WRITE_FILEMARKS, Transport.ERASE -> write(initiator, command);
      default -> drive.execute(initiator, command);
    };
  }

  @Override
  public void event(TapeEvent event) {
    super.event(event);
    if (event == TapeEvent.RESET || event == TapeEvent.POWER_CYCLE) {
      setSwp(savedSwp);
    }
  }

  private void setSwp(boolean value) {
    swp = value;
    gateShut = value;
  }

  private ScsiResponse write(int initiator, ScsiCommand command) {
    int bits = drive.deck.bits();
    drive.deck.setBits(gateShut ? bits | Cause.SWP : bits);
    ScsiResponse response = drive.execute(initiator, command);
    drive.deck.setBits(bits);
    return response;
  }

  private ScsiResponse sense(int initiator, ScsiCommand command) {
    byte[] cdb = command.cdb().clone();
    int code = cdb[2] & 0x3F;
    if (code != EVERY_PAGE && code != CONFIGURATION && !defaults.containsKey(code)) {
      return drive.execute(initiator, command);
    }
    boolean ten = ModeSense.isLong(cdb);
    cdb[2] = (byte) (cdb[2] & 0xC0 | CONFIGURATION);
    cdb[ten ? 8 : 4] = -1;
    ScsiResponse response = drive.execute(initiator, ScsiCommand.of(cdb).receiving(255));
    if (response.status() != 0) {
      return response;
    }
    byte[] whole = response.data();
    int start = whole.length - 16;
    SortedMap<Integer, byte[]> pages = new TreeMap<>();
    pages.put(CONFIGURATION, Arrays.copyOfRange(whole, start, whole.length));
    defaults.keySet().forEach(other -> pages.put(other, shown(other, cdb[2] >> 6 & 3)));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(whole, 0, start);
    (code == EVERY_PAGE ? pages : pages.subMap(code, code + 1)).values().forEach(out::writeBytes);
    byte[] data = out.toByteArray();
    data[ten ? 1 : 0] = (byte) (data.length - (ten ? 2 : 1));
    if (swp && drive.deck.mounted) {
      data[ten ? 3 : 2] |= (byte) 0x80; // TP-15
    }
    int room = Math.min(ModeSense.length(command.cdb()), command.length());
    return ScsiResponse.good(Arrays.copyOf(data, Math.min(data.length, room)));
  }

  private byte[] shown(int code, int control) {
    byte[] page = defaults.get(code).clone();
    if (control == 1) {
      Arrays.fill(page, 2, page.length, (byte) 0);
    }
    if (code == CONTROL && (control == 0 && swp || control == 1 || control == 3 && savedSwp)) {
      page[4] |= SWP_BIT;
    }
    if (drive.build.can(TapeAbility.SAVE)) {
      page[0] |= (byte) 0x80;
    }
    return page;
  }

  /** Judges the added pages, and hands the rest of the list to the drive. */
  private ScsiResponse select(int initiator, ScsiCommand command) {
    byte[] list = command.data();
    boolean ten = ModeSense.isLong(command.cdb());
    int length = ModeSense.length(command.cdb());
    int header = ten ? 8 : 4;
    if (length < header || length > list.length) {
      return finish(initiator, command, null);
    }
    int at = header + (ten ? ByteBuffer.wrap(list).getShort(6) & 0xFFFF : list[3] & 0xFF);
    ByteArrayOutputStream rest = new ByteArrayOutputStream();
    rest.write(list, 0, Math.min(at, length));
    Boolean wanted = null;
    while (at < length) {
      int size = at + 1 < length ? 2 + (list[at + 1] & 0xFF) : 2;
      byte[] known = defaults.get(list[at] & 0x7F);
      if (known == null) {
        rest.write(list, at, Math.min(size, length - at));
      } else if (at + 1 < length && size != known.length) {
        return Sense.response(drive.build, Sense.BAD_LIST);
      } else if (at + size > length) {
        return Sense.response(drive.build, Sense.LIST_CUT);
      } else {
        byte[] page = Arrays.copyOfRange(list, at, at + size);
        page[0] &= 0x7F;
        if (page[0] == CONTROL) {
          wanted = (page[4] & SWP_BIT) != 0;
          page[4] &= ~SWP_BIT;
        }
        if (!Arrays.equals(page, known)) {
          return Sense.response(drive.build, Sense.BAD_LIST);
        }
      }
      at += size;
    }
    return finish(initiator, TapeBatch8Effects.withList(command, rest.toByteArray()), wanted);
  }

  /** Runs what is left of a MODE SELECT. With no Control page in the list, wanted is null. */
  private ScsiResponse finish(int initiator, ScsiCommand rest, Boolean wanted) {
    byte[] before = drive.deck.page;
    ScsiResponse response = drive.execute(initiator, rest);
    boolean good = response.status() == 0;
    if (wanted != null && wanted != swp && (good || flaw == Flaw.APPLIED_AS_PARSED)) {
      setSwp(wanted);
      if (Arrays.equals(before, drive.deck.page)) {
        drive.attentions.parametersChanged(initiator); // TP-16
      }
    }
    if (flaw == Flaw.SHARED_GATE
        && Cause.any(Cause.inPage(before) & ~drive.deck.bits(), Cause.SWP)) {
      gateShut = false;
    }
    if (good && (rest.cdb()[1] & 1) != 0 && (wanted != null || flaw != Flaw.SAVED_ONLY_IF_SENT)) {
      savedSwp = swp;
      // The Save bit saves every page, and the drive may have been handed none.
      if (wanted != null) {
        drive.deck.save();
      }
    }
    return response;
  }
}
