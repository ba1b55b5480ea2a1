package dev.lockstep.tape.internal;

import java.nio.ByteBuffer;

/** The first two bytes of a mode page: PS and the page code, and the length of the rest. */
public final class PageHeader {
  public static final int LENGTH = 2;

  private static final int SAVEABLE = 0x80;

  private PageHeader() {}

  /** Returns whether a list goes on with a page of this code and whole length. PS is ignored. */
  public static boolean isNextIn(ByteBuffer list, int code, int pageLength) {
    return (list.get(list.position()) & (SAVEABLE - 1)) == code
        && list.get(list.position() + 1) == pageLength - LENGTH;
  }

  /** Fills in the header of a page, and returns that page. */
  public static byte[] put(byte[] page, int code, boolean saveable) {
    page[0] = (byte) (saveable ? SAVEABLE | code : code);
    page[1] = (byte) (page.length - LENGTH);
    return page;
  }
}
