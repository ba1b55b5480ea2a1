package dev.lockstep.conformance.independent;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import java.util.function.Consumer;

/** What a {@link Slip} can make a drive do in place of a call. */
final class TapeEffects {
  private TapeEffects() {}

  /** Answers with this code, having done nothing. */
  static Consumer<TapeCall> answer(int code) {
    return c -> c.response = Sense.response(c.device.build, code);
  }

  /** Runs as if these causes were not active, and then puts them back. */
  static Consumer<TapeCall> overlook(int causes) {
    return c -> {
      boolean tab = c.deck.tab;
      c.deck.tab = tab && !Cause.any(causes, Cause.TAB);
      c.deck.setBits(c.bits & ~causes);
      c.run();
      c.deck.tab = tab;
      c.deck.setBits(c.bits);
    };
  }

  /** Runs as if these bits were set, and then takes them away. */
  static Consumer<TapeCall> imagine(int bits) {
    return c -> {
      c.deck.setBits(c.bits | bits);
      c.run();
      c.deck.setBits(c.bits);
    };
  }

  /** Does what is right, and something more if the command is refused. */
  static Consumer<TapeCall> onRefusal(Consumer<TapeCall> more) {
    return also(
        c -> {
          if (TapeSigns.REFUSED.test(c)) {
            more.accept(c);
          }
        });
  }

  static Consumer<TapeCall> drop(int bits) {
    return also(c -> c.deck.setBits(c.deck.bits() & ~bits));
  }

  static Consumer<TapeCall> raise(int bits) {
    return also(c -> c.deck.setBits(c.deck.bits() | bits));
  }

  /** Takes these bits off the volume, and leaves the page as it is. */
  static Consumer<TapeCall> unrecord(int bits) {
    return also(c -> c.volume.recorded &= ~bits);
  }

  /** Takes a MODE SELECT as if PermWP had never been set. */
  static Consumer<TapeCall> forgetPerm() {
    return c -> {
      c.deck.setBits(c.bits & ~Cause.PERM);
      c.run();
      if (c.code() == Sense.NONE) {
        c.volume.recorded &= ~Cause.PERM;
      } else {
        c.deck.setBits(c.bits);
      }
    };
  }

  static Consumer<TapeCall> assumeBop() {
    return c -> {
      c.deck.position = 0;
      c.run();
      c.deck.position = c.code() == Sense.NONE ? 0 : c.position;
    };
  }

  /** Changes the saved page after a MODE SELECT that succeeds. */
  static Consumer<TapeCall> saveAlso(int bits) {
    return also(
        c -> {
          if (c.code() == Sense.NONE) {
            int saved = Cause.inPage(c.deck.savedPage) | c.deck.bits() & bits;
            c.deck.savedPage = Cause.intoPage(c.deck.savedPage, saved);
          }
        });
  }

  /** Loses the Unit Attention that the call raises for an initiator. */
  static Consumer<TapeCall> neglect(int initiator) {
    return also(
        c -> {
          if (!c.attentionDue[initiator]) {
            c.device.attentions.take(initiator);
          }
        });
  }

  static Consumer<TapeCall> announceChange() {
    return also(c -> c.device.attentions.parametersChanged(Attentions.OPERATOR));
  }

  /** Gives the WP bit of the mode header this value. */
  static Consumer<TapeCall> header(boolean wp) {
    return also(
        c -> {
          byte[] data = c.response.data().clone();
          int at = ModeSense.isLong(c.command.cdb()) ? 3 : 2;
          if (at < data.length) {
            data[at] = (byte) (data[at] & 0x7F | (wp ? 0x80 : 0));
            c.response = ScsiResponse.good(data);
          }
        });
  }

  /** Takes a MODE SELECT as if its Save bit were clear. */
  static Consumer<TapeCall> ignoreSaveBit() {
    return c -> {
      byte[] cdb = c.command.cdb().clone();
      cdb[1] = (byte) (cdb[1] & ~1);
      c.command = ScsiCommand.of(cdb).sending(c.command.data());
      c.run();
    };
  }

  /** Does what is right, and something more if the command succeeds. */
  static Consumer<TapeCall> onSuccess(Consumer<TapeCall> more) {
    return also(
        c -> {
          if (c.code() == Sense.NONE) {
            more.accept(c);
          }
        });
  }

  /** Runs as if one bit were set in place of another, and then puts the true ones back. */
  static Consumer<TapeCall> mistake(int right, int wrong) {
    return c -> {
      c.deck.setBits(c.bits & ~right | wrong);
      c.run();
      c.deck.setBits(c.bits);
    };
  }

  /** Passes over a block or filemark before it runs. */
  static Consumer<TapeCall> skipObject() {
    return c -> {
      c.deck.position++;
      c.run();
    };
  }

  /** Runs as if the saved page had these bits set, and then puts the true one back. */
  static Consumer<TapeCall> imagineSaved(int bits) {
    return c -> {
      byte[] saved = c.deck.savedPage;
      c.deck.savedPage = Cause.intoPage(saved, Cause.inPage(saved) | bits);
      c.run();
      c.deck.savedPage = saved;
    };
  }

  /** Lets the Unit Attention of a MODE SELECT displace whatever was due to this initiator. */
  static Consumer<TapeCall> replaceAttention(int initiator) {
    return onSuccess(
        c -> {
          c.device.attentions.take(initiator);
          c.device.attentions.parametersChanged(c.initiator);
        });
  }

  /** Does what is right, and then something more. */
  static Consumer<TapeCall> also(Consumer<TapeCall> more) {
    return c -> {
      c.run();
      more.accept(c);
    };
  }
}
