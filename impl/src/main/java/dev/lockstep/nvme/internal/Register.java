package dev.lockstep.nvme.internal;

/** The byte offsets of a controller's registers. */
public final class Register {
  public static final int CAP_LOW = 0x00;
  public static final int CAP_HIGH = 0x04;
  public static final int VS = 0x08;
  public static final int CC = 0x14;
  public static final int CSTS = 0x1C;
  public static final int BPINFO = 0x40;
  public static final int BPRSEL = 0x44;

  private Register() {}
}
