package dev.lockstep.conformance.independent;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** MODE SENSE in both forms, for a drive whose only page is 10h. */
final class ModeSense {
  private static final long DESCRIPTOR = 0x58L << 56; // A density, and blocks of any length

  private final TapeBuild build;
  private final Deck deck;

  // History that only faults consult.
  private byte[] cachedBySecond;

  ModeSense(TapeBuild build, Deck deck) {
    this.build = build;
    this.deck = deck;
  }

  /** Returns the bits of page 10h that MODE SELECT can change. */
  static byte[] mask(TapeBuild build) {
    byte[] mask = new byte[16];
    if (build.takes(TapePoint.OTHER_PAGE_BYTES, "some-changeable")) {
      mask[6] = -1; // Write delay time
      mask[7] = -1;
      mask[10] = 8; // Synchronize at early warning
      mask[14] = -1; // Compression algorithm
    }
    return Cause.intoPage(mask, build.changeableCauses());
  }

  /** Returns the length field of a MODE SENSE or MODE SELECT CDB. */
  static int length(byte[] cdb) {
    return isLong(cdb) ? ByteBuffer.wrap(cdb).getShort(7) & 0xFFFF : cdb[4] & 0xFF;
  }

  static boolean isLong(byte[] cdb) {
    return (cdb[0] & 0x40) != 0;
  }

  ScsiResponse execute(int initiator, ScsiCommand command) {
    byte[] cdb = command.cdb();
    boolean ten = isLong(cdb);
    int control = cdb[2] >> 6 & 3;
    int code = cdb[2] & 0x3F;
    if (code != 0x10 && code != 0x3F || cdb[3] != 0 && cdb[3] != -1) {
      return Sense.response(build, Sense.BAD_CDB);
    }
    boolean saveable = build.can(TapeAbility.SAVE) && !build.has(TapeFault.DENIES_SAVING_YET_SAVES);
    if (control == 3 && !saveable) {
      return Sense.response(build, Sense.CANNOT_SAVE);
    }
    if (build.has(TapeFault.SENSE_10_NEEDS_A_VOLUME) && ten && !deck.mounted) {
      return Sense.response(build, deck.notReady());
    }
    int descriptor =
        (cdb[1] & 8) == 0 && build.takes(TapePoint.BLOCK_DESCRIPTOR, "present") ? 8 : 0;
    int total = (ten ? 8 : 4) + descriptor + 16;
    int medium = build.choices().pickCode(TapePoint.MEDIUM_TYPE_AND_BUFFERING);
    short middle = (short) (medium & (deck.mounted ? 0xFFFF : 0xFF) | (showsWp(ten) ? 0x80 : 0));
    ByteBuffer data = ByteBuffer.allocate(total);
    if (ten) {
      data.putShort((short) (total - 2)).putShort(middle).putInt(descriptor);
    } else {
      data.put((byte) (total - 1)).putShort(middle).put((byte) descriptor);
    }
    if (descriptor != 0) {
      data.putLong(DESCRIPTOR);
    }
    data.put((byte) (saveable ? 0x90 : 0x10)).put((byte) 0x0E);
    data.put(page(initiator, control, ten), 2, 14);
    int sent = Math.min(total, Math.min(length(cdb), command.length()));
    return ScsiResponse.good(Arrays.copyOf(data.array(), sent));
  }

  void dropCache() {
    cachedBySecond = null;
  }

  private byte[] page(int initiator, int control, boolean ten) {
    if (control == 1) {
      byte[] mask = mask(build);
      boolean hides = build.has(TapeFault.MASK_HIDES_WORKING_PERM);
      return hides ? Cause.intoPage(mask, Cause.inPage(mask) & ~Cause.PERM) : mask;
    }
    if (control != 0) {
      return control == 2 ? deck.defaultPage : deck.savedPage;
    }
    if (build.has(TapeFault.SECOND_INITIATOR_SEES_STALE_PAGE) && initiator == 1) {
      cachedBySecond = cachedBySecond == null ? deck.page : cachedBySecond;
      return cachedBySecond;
    }
    if (build.has(TapeFault.SENSE_10_HIDES_ASSOC) && ten) {
      return Cause.intoPage(deck.page, deck.bits() & ~Cause.ASSOC);
    }
    return deck.page; // TP-1
  }

  private boolean showsWp(boolean ten) {
    int causes = deck.causes();
    if (!deck.mounted) {
      String outcome = build.choices().pick(TapePoint.HEADER_WP_WITHOUT_VOLUME);
      return outcome.equals("set") || outcome.equals("as-swp") && causes != 0;
    }
    if (build.has(TapeFault.HEADER_10_IGNORES_TAB) && ten) {
      causes &= ~Cause.TAB;
    } else if (build.has(TapeFault.HEADER_IGNORES_RECALLED_BITS)) {
      causes &= ~deck.recalled;
    }
    return causes != 0; // TP-15
  }
}
