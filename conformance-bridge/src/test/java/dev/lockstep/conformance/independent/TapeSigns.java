package dev.lockstep.conformance.independent;

import dev.lockstep.tape.TapeEvent;
import java.util.function.Predicate;

/** What a {@link Slip} can notice about a call to a drive. */
final class TapeSigns {
  // What it is. The names follow the verbs of TapeScript.
  static final Predicate<TapeCall> TUR = opcode(0x00);
  static final Predicate<TapeCall> INQUIRY = opcode(0x12);
  static final Predicate<TapeCall> REWIND = opcode(0x01);
  static final Predicate<TapeCall> READ = opcode(Transport.READ);
  static final Predicate<TapeCall> WRITE = opcode(Transport.WRITE);
  static final Predicate<TapeCall> MARK = opcode(Transport.WRITE_FILEMARKS);
  static final Predicate<TapeCall> ERASE = opcode(Transport.ERASE);
  static final Predicate<TapeCall> SPACE = opcode(0x11);
  static final Predicate<TapeCall> BACK = SPACE.and(c -> c.command.cdb()[2] < 0);
  static final Predicate<TapeCall> SELECT = opcode(0x15).or(opcode(0x55));
  static final Predicate<TapeCall> SAVE = SELECT.and(c -> (c.command.cdb()[1] & 1) != 0);
  static final Predicate<TapeCall> SENSE =
      opcode(0x1A).or(opcode(0x5A)).and(c -> (c.command.cdb()[2] & 0xC0) == 0);
  static final Predicate<TapeCall> SENSE_MASK =
      opcode(0x1A).or(opcode(0x5A)).and(c -> (c.command.cdb()[2] & 0xC0) == 0x40);
  static final Predicate<TapeCall> SENSE_SAVED =
      opcode(0x1A).or(opcode(0x5A)).and(c -> (c.command.cdb()[2] & 0xC0) == 0xC0);
  static final Predicate<TapeCall> LOAD = opcode(0x1B).and(c -> (c.command.cdb()[4] & 1) != 0);
  static final Predicate<TapeCall> UNLOAD = opcode(0x1B).and(LOAD.negate());
  static final Predicate<TapeCall> IN = c -> c.event == TapeEvent.INSERT;
  static final Predicate<TapeCall> OUT = c -> c.event == TapeEvent.REMOVE;
  static final Predicate<TapeCall> RESET = c -> c.event == TapeEvent.RESET;
  static final Predicate<TapeCall> POWER = c -> c.event == TapeEvent.POWER_CYCLE;
  static final Predicate<TapeCall> RESTART = RESET.or(POWER);
  static final Predicate<TapeCall> DEMOUNT = OUT.or(UNLOAD).or(POWER);

  // Its form.
  static final Predicate<TapeCall> FIRST = c -> c.initiator == 0;
  static final Predicate<TapeCall> SECOND = c -> c.initiator == 1;
  static final Predicate<TapeCall> TEN = c -> c.opcode >= 0x40;
  static final Predicate<TapeCall> SIX = TEN.negate();
  static final Predicate<TapeCall> CHANGE = c -> c.wanted() != c.bits;

  // The state that it finds.
  static final Predicate<TapeCall> MOUNTED = c -> c.mounted;
  static final Predicate<TapeCall> EMPTY = c -> c.volume == null;
  static final Predicate<TapeCall> UNLOADED = c -> c.volume != null && !c.mounted;
  static final Predicate<TapeCall> SECOND_VOLUME = c -> c.volume == c.deck.volumes[1];
  static final Predicate<TapeCall> AT_BOP = c -> c.mounted && c.position == 0;
  static final Predicate<TapeCall> PAST_BOP = c -> c.mounted && c.position > 0;
  static final Predicate<TapeCall> AT_END = c -> c.position == c.length;

  // Its answer.
  static final Predicate<TapeCall> GOOD = got(Sense.NONE);
  static final Predicate<TapeCall> REFUSED = c -> c.code() > Sense.NONE;
  static final Predicate<TapeCall> PROTECTED = c -> c.code() >> 8 == Sense.PROTECTED >> 8;

  /** Matches a list with a 4-byte header that ends inside page 10h, after a clear SWP bit. */
  static final Predicate<TapeCall> CUT_AFTER_CLEAR_SWP =
      c -> {
        byte[] list = c.command.data();
        int length = Math.min(list.length, ModeSense.length(c.command.cdb()));
        int page = length < 4 ? 4 : 4 + (list[3] & 0xFF);
        int left = length - page;
        return left > 10 && left < 16 && list[page] == 0x10 && (list[page + 10] & 4) == 0;
      };

  private TapeSigns() {}

  static Predicate<TapeCall> sets(int cause) {
    return c -> Cause.any(c.wanted() & ~c.bits, cause);
  }

  static Predicate<TapeCall> clears(int cause) {
    return c -> Cause.any(c.bits & ~c.wanted(), cause);
  }

  /** Matches a MODE SELECT whose page has this bit set, whether or not that is a change. */
  static Predicate<TapeCall> carries(int cause) {
    return c -> c.page != null && Cause.any(c.wanted(), cause);
  }

  /** Matches while exactly these causes protect a mounted volume. */
  static Predicate<TapeCall> only(int causes) {
    return c -> c.mounted && c.causes == causes;
  }

  static Predicate<TapeCall> under(int cause) {
    return c -> c.mounted && Cause.any(c.causes, cause);
  }

  static Predicate<TapeCall> got(int code) {
    return c -> c.code() == code;
  }

  private static Predicate<TapeCall> opcode(int opcode) {
    return c -> c.opcode == opcode;
  }
}
