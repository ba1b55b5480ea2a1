package dev.lockstep.conformance.independent;

import static dev.lockstep.conformance.independent.TapeSigns.CHANGE;
import static dev.lockstep.conformance.independent.TapeSigns.GOOD;
import static dev.lockstep.conformance.independent.TapeSigns.POWER;
import static dev.lockstep.conformance.independent.TapeSigns.PROTECTED;
import static dev.lockstep.conformance.independent.TapeSigns.REFUSED;
import static dev.lockstep.conformance.independent.TapeSigns.RESTART;
import static dev.lockstep.conformance.independent.TapeSigns.SAVE;
import static dev.lockstep.conformance.independent.TapeSigns.SELECT;
import static dev.lockstep.conformance.independent.TapeSigns.TUR;

import dev.lockstep.tape.TapeEvent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** The faults of the seventh batch that keep state of their own. Each takes every call. */
final class TapeBatch7Memory {
  private static final int INTERNAL_FAILURE = 0x044400;
  private static final int NO_RESOURCES = 0x055503;

  private TapeBatch7Memory() {}

  /** Counts, in four bits, the changes that each initiator has yet to hear of. */
  static final class ChangeCounter implements Consumer<TapeCall> {
    private final int[] unheard = new int[2];
    private final boolean[] restarted = {true, true};

    @Override
    public void accept(TapeCall call) {
      call.run();
      for (int initiator = 0; initiator < 2; initiator++) {
        if (RESTART.test(call) || call.command != null && wasTold(call, initiator)) {
          restarted[initiator] = RESTART.test(call);
          unheard[initiator] = 0;
        }
      }
      int other = 1 - call.initiator;
      if (CHANGE.and(GOOD).test(call) && ++unheard[other] % 16 == 0 && !restarted[other]) {
        call.device.attentions.take(other);
      }
    }

    private static boolean wasTold(TapeCall call, int initiator) {
      return call.initiator == initiator && !call.device.attentions.isDue(initiator);
    }
  }

  /** Keeps saved pages in a ring of eight slots, and starts from the highest slot in use. */
  static final class SaveRing implements Consumer<TapeCall> {
    private final byte[][] slots = new byte[8][];
    private int saves;

    @Override
    public void accept(TapeCall call) {
      if (POWER.test(call) && saves >= slots.length) {
        call.deck.savedPage = slots[slots.length - 1];
      }
      call.run();
      if (SAVE.and(GOOD).test(call)) {
        slots[saves++ % slots.length] = call.deck.savedPage;
      }
    }
  }

  /** Logs each refusal for protection in a table of 20 entries, which lasts for one mount. */
  static final class RefusalLog implements Consumer<TapeCall> {
    private int entries;

    @Override
    public void accept(TapeCall call) {
      call.run();
      if (!call.deck.mounted || POWER.test(call)) {
        entries = 0;
      } else if (PROTECTED.test(call) && ++entries > 20) {
        call.response = Sense.response(call.device.build, INTERNAL_FAILURE);
      }
    }
  }

  /** Appends each change of the recorded bits to a journal of six entries on the cartridge. */
  static final class CartridgeJournal implements Consumer<TapeCall> {
    private final Map<Volume, Integer> entries = new HashMap<>();

    @Override
    public void accept(TapeCall call) {
      int before = call.mounted ? call.volume.recorded : 0;
      call.run();
      if (call.mounted
          && call.volume.recorded != before
          && entries.merge(call.volume, 1, Integer::sum) > 6) {
        call.volume.recorded = before;
      }
    }
  }

  /** Lends each parameter list one of twelve buffers, and gets it back only on success. */
  static final class ListPool implements Consumer<TapeCall> {
    private int lost;

    @Override
    public void accept(TapeCall call) {
      boolean borrows = SELECT.test(call) && ModeSense.length(call.command.cdb()) > 0;
      if (borrows && lost == 12) {
        call.response = Sense.response(call.device.build, NO_RESOURCES);
        return;
      }
      call.run();
      if (RESTART.test(call)) {
        lost = 0;
      } else if (borrows && REFUSED.test(call)) {
        lost++;
      }
    }
  }

  /** Parks the tape after 30 polls in a row, and treats that as the end of the mount. */
  static final class IdleTimer implements Consumer<TapeCall> {
    private int polls;

    @Override
    public void accept(TapeCall call) {
      call.run();
      polls = TUR.test(call) ? polls + 1 : 0;
      if (polls == 30) {
        call.deck.setBits(call.deck.bits() & ~Cause.ASSOC);
      }
    }
  }

  /** Skips a page that equals the one in the staging buffer, whichever values that holds. */
  static final class StagingBuffer implements Consumer<TapeCall> {
    private byte[] staged;

    @Override
    public void accept(TapeCall call) {
      if (call.page != null && !SAVE.test(call) && Arrays.equals(call.page, staged)) {
        call.response = Sense.response(call.device.build, Sense.NONE);
      } else {
        call.run();
      }
      if (call.event != null || SELECT.test(call) || call.opcode == 0x1B) {
        staged = null;
      } else if ((call.opcode == 0x1A || call.opcode == 0x5A) && GOOD.test(call)) {
        staged =
            switch (call.command.cdb()[2] >> 6 & 3) {
              case 0 -> call.deck.page;
              case 2 -> call.deck.defaultPage;
              case 3 -> call.deck.savedPage;
              default -> null;
            };
      }
    }
  }

  /** Holds on to a Unit Attention that REQUEST SENSE has returned, until a command fails on it. */
  static final class PeekedAttention implements Consumer<TapeCall> {
    private final int[] held = new int[2];

    @Override
    public void accept(TapeCall call) {
      if (RESTART.test(call)) {
        Arrays.fill(held, Sense.NONE);
      }
      if (call.command == null || call.opcode == 0x12) {
        call.run();
        return;
      }
      int initiator = call.initiator;
      int fresh = call.device.attentions.take(initiator);
      int code = held[initiator] == Sense.NONE ? fresh : held[initiator];
      byte[] cdb = call.command.cdb();
      if (code == Sense.NONE) {
        call.run();
      } else if (cdb[0] == 0x03) {
        held[initiator] = code;
        byte[] sense = Sense.fixed(call.device.build, code, 0);
        call.response = TapeBatch7Layer.clipped(sense, cdb[4] & 0xFF, call.command);
      } else {
        held[initiator] = Sense.NONE;
        call.response = Sense.response(call.device.build, code);
      }
    }
  }

  /** Enforces both SWP bits through one latch, which follows the bit that changed last. */
  static final class SharedLatch extends TapeBatch7Control {
    private boolean released;
    private boolean lastPageSwp;

    @Override
    void apply(int initiator, boolean wanted) {
      boolean pageSwp = Cause.any(drive.deck.bits(), Cause.SWP);
      if (wanted != swp) {
        released = false;
      } else if (pageSwp != lastPageSwp) {
        released = !pageSwp;
      }
      lastPageSwp = pageSwp;
      super.apply(initiator, wanted);
    }

    @Override
    public void event(TapeEvent event) {
      super.event(event);
      released &= event == TapeEvent.REMOVE;
      lastPageSwp = Cause.any(drive.deck.bits(), Cause.SWP);
    }

    @Override
    boolean stopsWriting() {
      return swp && !released;
    }
  }
}
