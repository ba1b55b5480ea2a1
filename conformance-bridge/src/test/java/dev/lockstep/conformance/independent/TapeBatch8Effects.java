package dev.lockstep.conformance.independent;

import dev.lockstep.tape.ScsiCommand;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Signs and effects of the eighth batch. An effect with a memory serves one device only. */
final class TapeBatch8Effects {
  static final Predicate<TapeCall> WRITING = TapeSigns.WRITE.or(TapeSigns.MARK).or(TapeSigns.ERASE);
  static final Predicate<TapeCall> RECORDING =
      TapeSigns.sets(Cause.RECORDED).or(TapeSigns.clears(Cause.RECORDED));

  /** Matches a REQUEST SENSE, whether or not a Unit Attention is due. */
  static final Predicate<TapeCall> REQUEST = c -> c.command != null && c.command.cdb()[0] == 0x03;

  /** Matches a call whose sender has a Unit Attention due. */
  static final Predicate<TapeCall> ALERTED = c -> c.command != null && c.attentionDue[c.initiator];

  /** Matches what empties the data buffer. */
  static final Predicate<TapeCall> FLUSH =
      TapeSigns.REWIND
          .or(TapeSigns.SPACE)
          .or(TapeSigns.READ)
          .or(WRITING.and(TapeSigns.GOOD))
          .or(TapeSigns.LOAD)
          .or(TapeSigns.DEMOUNT)
          .or(TapeSigns.RESET);

  private static final int INTERNAL_FAILURE = 0x044400;

  private TapeBatch8Effects() {}

  /** Matches a command that has one of these bits set in this byte of its CDB. */
  static Predicate<TapeCall> flag(int at, int mask) {
    return c -> (c.command.cdb()[at] & mask) != 0;
  }

  static int transferLength(TapeCall call) {
    return ByteBuffer.wrap(call.command.cdb()).getInt(1) & 0xFFFFFF;
  }

  /** Runs with these bits of a CDB byte cleared. */
  static Consumer<TapeCall> without(int at, int mask) {
    return c -> {
      byte[] cdb = c.command.cdb().clone();
      cdb[at] = (byte) (cdb[at] & ~mask);
      c.command = ScsiCommand.of(cdb).sending(c.command.data()).receiving(c.command.length());
      c.run();
    };
  }

  /** Returns a MODE SELECT like this one, with another list. */
  static ScsiCommand withList(ScsiCommand command, byte[] list) {
    byte[] cdb = command.cdb().clone();
    if (ModeSense.isLong(cdb)) {
      ByteBuffer.wrap(cdb).putShort(7, (short) list.length);
    } else {
      cdb[4] = (byte) list.length;
    }
    return ScsiCommand.of(cdb).sending(list);
  }

  /** Returns what follows the header and the block descriptors of a MODE SELECT. */
  static byte[] pages(TapeCall call) {
    byte[] list = call.command.data();
    int length = ModeSense.length(call.command.cdb());
    int header = ModeSense.isLong(call.command.cdb()) ? 8 : 4;
    if (length < header || length > list.length) {
      return new byte[0];
    }
    return Arrays.copyOfRange(list, Math.min(length, header + (list[header - 1] & 0xFF)), length);
  }

  /** Runs a MODE SELECT with its pages cut or filled to one page 10h of the right length. */
  static void fitPage(TapeCall call) {
    byte[] sent = pages(call);
    int start = ModeSense.length(call.command.cdb()) - sent.length;
    byte[] list = Arrays.copyOf(call.command.data(), start + 16);
    System.arraycopy(call.deck.page, 0, list, start, 16);
    System.arraycopy(sent, 0, list, start, Math.min(16, sent.length));
    list[start + 1] = 0x0E;
    call.command = withList(call.command, list);
    call.run();
  }

  /** Takes SWP from the list of a MODE SELECT that a Unit Attention stops. */
  static void applyStoppedSwp(TapeCall call) {
    call.run();
    byte[] page = ParameterList.page(call.device.build, call.command, new ArrayList<>());
    if (page != null) {
      call.deck.setBits(call.bits & ~Cause.SWP | Cause.inPage(page) & Cause.SWP);
    }
  }

  /** Loses the news of changes whose number is a multiple of the modulus. */
  static Consumer<TapeCall> generationCounter(int modulus) {
    Backlog backlog = new Backlog();
    return c -> {
      int missed = backlog.changes(c.initiator);
      if (Backlog.reports(c) && missed > 0 && missed % modulus == 0) {
        c.device.attentions.take(c.initiator);
      }
      c.run();
      backlog.note(c);
    };
  }

  /** Loses the news of a reset for an initiator that has this many changes to hear of. */
  static Consumer<TapeCall> attentionQueue(int depth) {
    Backlog backlog = new Backlog();
    return c -> {
      c.run();
      for (int initiator = 0; initiator < 2; initiator++) {
        if (TapeSigns.RESET.test(c) && backlog.changes(initiator) >= depth) {
          c.device.attentions.take(initiator);
          c.device.attentions.parametersChanged(1 - initiator);
        }
      }
      backlog.note(c);
    };
  }

  /** Restarts from the last slot of a ring of saved pages, once that slot has been used. */
  static Consumer<TapeCall> saveRing(int slots) {
    byte[][] ring = new byte[slots][];
    return c -> {
      if (TapeSigns.RESTART.test(c) && ring[slots - 1] != null) {
        c.deck.savedPage = ring[slots - 1];
      }
      c.run();
      if (TapeSigns.SAVE.and(TapeSigns.GOOD).test(c)) {
        ring[(c.deck.saves - 1) % slots] = c.deck.savedPage;
      }
    };
  }

  /** Reports an internal failure for each refused write beyond this many since power on. */
  static Consumer<TapeCall> errorLog(int entries) {
    int[] used = {0};
    return c -> {
      c.run();
      if (TapeSigns.POWER.test(c)) {
        used[0] = 0;
      } else if (WRITING.and(TapeSigns.PROTECTED).test(c) && ++used[0] > entries) {
        TapeEffects.answer(INTERNAL_FAILURE).accept(c);
      }
    };
  }

  /** Records only this many changes on each volume. */
  static Consumer<TapeCall> recordArea(int entries) {
    Map<Volume, Integer> used = new HashMap<>();
    return c -> {
      int before = c.mounted ? c.volume.recorded : 0;
      c.run();
      if (c.mounted
          && RECORDING.and(TapeSigns.GOOD).test(c)
          && used.merge(c.volume, 1, Integer::sum) > entries) {
        c.volume.recorded = before;
      }
    };
  }

  /** Stops enforcing AssocWP once this many demounts since power on have found it set. */
  static Consumer<TapeCall> lockPool(int handles) {
    int[] leaked = {0};
    return c -> {
      if (leaked[0] >= handles && WRITING.test(c)) {
        TapeEffects.overlook(Cause.ASSOC).accept(c);
      } else {
        c.run();
      }
      if (TapeSigns.POWER.test(c)) {
        leaked[0] = 0;
      } else if (TapeSigns.DEMOUNT.and(TapeSigns.under(Cause.ASSOC)).test(c)) {
        leaked[0]++;
      }
    };
  }

  /** Drops AssocWP after this many TEST UNIT READY commands in a row. */
  static Consumer<TapeCall> idleTimer(int polls) {
    int[] idle = {0};
    return c -> {
      c.run();
      idle[0] = TapeSigns.TUR.test(c) ? idle[0] + 1 : 0;
      if (idle[0] == polls) {
        c.deck.setBits(c.deck.bits() & ~Cause.ASSOC);
      }
    };
  }

  /** Acknowledges, and does not apply, the page that the same initiator last sent in this mount. */
  static Consumer<TapeCall> repeatFilter() {
    byte[][] last = new byte[2][];
    return c -> {
      if (c.page != null && !TapeSigns.SAVE.test(c) && Arrays.equals(c.page, last[c.initiator])) {
        TapeEffects.answer(Sense.NONE).accept(c);
        return;
      }
      c.run();
      if (c.event != null || TapeSigns.LOAD.or(TapeSigns.UNLOAD).test(c)) {
        Arrays.fill(last, null);
      } else if (c.page != null && TapeSigns.GOOD.test(c)) {
        last[c.initiator] = c.page;
      }
    };
  }

  /** What each initiator has yet to hear of. */
  private static final class Backlog {
    private final int[] changes = new int[2];
    private final boolean[] restarted = {true, true};

    static boolean reports(TapeCall call) {
      return call.command != null && !TapeSigns.INQUIRY.test(call);
    }

    /** Returns the number of unreported changes, or 0 while a restart is unreported. */
    int changes(int initiator) {
      return restarted[initiator] ? 0 : changes[initiator];
    }

    void note(TapeCall call) {
      if (TapeSigns.RESTART.test(call)) {
        Arrays.fill(restarted, true);
      } else if (reports(call)) {
        restarted[call.initiator] = false;
        changes[call.initiator] = 0;
        if (TapeSigns.CHANGE.and(TapeSigns.GOOD).test(call)) {
          changes[1 - call.initiator]++;
        }
      }
    }
  }
}
