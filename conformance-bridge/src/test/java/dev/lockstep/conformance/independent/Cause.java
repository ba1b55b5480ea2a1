package dev.lockstep.conformance.independent;

/** The causes of protection as bits of a set. The low three lie as in byte 15 of page 10h. */
final class Cause {
  static final int PERM = 1;
  static final int PERST = 2;
  static final int ASSOC = 4;
  static final int SWP = 8;
  static final int TAB = 16;
  static final int RECORDED = PERM | PERST;
  static final int OF_VOLUME = RECORDED | ASSOC;

  private Cause() {}

  /** Returns whether two sets have a cause in common. */
  static boolean any(int causes, int among) {
    return (causes & among) != 0;
  }

  static int inPage(byte[] page) {
    return (page[10] & 4) << 1 | page[15] & OF_VOLUME;
  }

  /** Returns a copy of the page that shows exactly these causes. */
  static byte[] intoPage(byte[] page, int causes) {
    byte[] copy = page.clone();
    copy[10] = (byte) (copy[10] & ~4 | (causes & SWP) >> 1);
    copy[15] = (byte) (copy[15] & ~OF_VOLUME | causes & OF_VOLUME);
    return copy;
  }
}
