package example;

/** A serial flash of one byte, with a status register of two bits. */
public final class Flash {
  private static final int LATCH = 2;
  private static final int PROTECT = 4;

  private int status;
  private int contents;

  public void writeEnable() {
    status |= LATCH;
  }

  public void writeStatus(boolean protect) {
    if ((status & LATCH) != 0) {
      status = protect ? PROTECT : 0;
    }
  }

  public void program(int value) {
    if (status == LATCH) {
      contents = value;
    }
    status &= ~LATCH;
  }

  public int read() {
    return contents;
  }

  public void powerCycle() {
    status &= PROTECT;
  }
}
