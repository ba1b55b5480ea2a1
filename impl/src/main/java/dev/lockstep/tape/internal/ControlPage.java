package dev.lockstep.tape.internal;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The Control page, 0Ah. Only its SWP bit can ever change. */
public final class ControlPage {
  public static final int CODE = 0x0A;
  public static final int LENGTH = 12;

  private static final int SWP_INDEX = 4;
  private static final byte SWP = 0x08;
  private static final int BUSY_TIMEOUT_INDEX = 8;
  private static final short UNLIMITED = (short) 0xFFFF;

  private final byte[] bytes = new byte[LENGTH];

  /** Consumes a page. */
  public ControlPage(ByteBuffer list) {
    list.get(bytes);
  }

  public static boolean isNextIn(ByteBuffer list) {
    return PageHeader.isNextIn(list, CODE, LENGTH);
  }

  /** The other fields are 0, but for the busy timeout, where 0 has no meaning. */
  public static byte[] encode(boolean swp, boolean saveable) {
    return ByteBuffer.wrap(PageHeader.put(new byte[LENGTH], CODE, saveable))
        .put(SWP_INDEX, swp ? SWP : 0)
        .putShort(BUSY_TIMEOUT_INDEX, UNLIMITED)
        .array();
  }

  public static byte[] encodeMask(boolean saveable) {
    byte[] mask = PageHeader.put(new byte[LENGTH], CODE, saveable);
    mask[SWP_INDEX] = SWP;
    return mask;
  }

  public boolean swp() {
    return (bytes[SWP_INDEX] & SWP) != 0;
  }

  /** Returns whether everything but SWP has the value that MODE SENSE reports. */
  public boolean changesOnlySwp() {
    return Arrays.equals(bytes, 1, LENGTH, encode(swp(), false), 1, LENGTH);
  }
}
