package dev.lockstep.tape.reference;

import static dev.lockstep.tape.reference.ProtectionBit.ASSOC_WP;
import static dev.lockstep.tape.reference.ProtectionBit.PERM_WP;
import static dev.lockstep.tape.reference.ProtectionBit.PERST_WP;
import static dev.lockstep.tape.reference.ProtectionBit.SWP;

import dev.lockstep.tape.internal.PageHeader;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** The Device Configuration page, 10h. Only its protection bits can ever change. */
final class ConfigurationPage {
  static final int CODE = 0x10;
  static final int LENGTH = 16;

  /**
   * The page with no protection: a write delay of 10 s (bytes 6 and 7), block identifiers supported
   * (8), end of data generated and writes synchronized at early warning (10), and the default
   * compression algorithm (14).
   */
  private static final byte[] UNPROTECTED = {
    CODE, LENGTH - PageHeader.LENGTH, 0, 0, 0, 0, 0, 100, 0x40, 0, 0x18, 0, 0, 0, 1, 0
  };

  private final byte[] bytes = new byte[LENGTH];

  /** Consumes a page. */
  ConfigurationPage(ByteBuffer list) {
    list.get(bytes);
  }

  static boolean isNextIn(ByteBuffer list) {
    return PageHeader.isNextIn(list, CODE, LENGTH);
  }

  static byte[] encode(Set<ProtectionBit> bits, boolean saveable) {
    return fill(UNPROTECTED.clone(), bits, saveable);
  }

  static byte[] encodeMask(Set<ProtectionBit> changeable, boolean saveable) {
    return fill(new byte[LENGTH], changeable, saveable);
  }

  /** Returns the protection bits that are 1. */
  Set<ProtectionBit> bits() {
    Set<ProtectionBit> bits = EnumSet.allOf(ProtectionBit.class);
    bits.removeIf(bit -> (bytes[index(bit)] & mask(bit)) == 0);
    return bits;
  }

  /** Returns whether everything but these bits has the value that MODE SENSE reports. */
  boolean changesOnly(Set<ProtectionBit> changeable) {
    Set<ProtectionBit> bits = bits();
    return changeable.containsAll(bits)
        && Arrays.equals(bytes, 1, LENGTH, encode(bits, false), 1, LENGTH);
  }

  private static byte[] fill(byte[] page, Set<ProtectionBit> bits, boolean saveable) {
    PageHeader.put(page, CODE, saveable);
    for (ProtectionBit bit : bits) {
      page[index(bit)] = (byte) (page[index(bit)] | mask(bit));
    }
    return page;
  }

  private static int index(ProtectionBit bit) {
    return bit == SWP ? 10 : 15;
  }

  private static int mask(ProtectionBit bit) {
    return switch (bit) {
      case SWP, ASSOC_WP -> 0x04;
      case PERST_WP -> 0x02;
      case PERM_WP -> 0x01;
    };
  }
}
