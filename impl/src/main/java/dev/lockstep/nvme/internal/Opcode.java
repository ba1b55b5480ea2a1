package dev.lockstep.nvme.internal;

/** The admin opcodes that concern Boot Partitions and Namespace Write Protection. */
public final class Opcode {
  public static final int GET_LOG_PAGE = 0x02;
  public static final int IDENTIFY = 0x06;
  public static final int SET_FEATURES = 0x09;
  public static final int GET_FEATURES = 0x0A;
  public static final int NAMESPACE_MANAGEMENT = 0x0D;
  public static final int FIRMWARE_COMMIT = 0x10;
  public static final int FIRMWARE_IMAGE_DOWNLOAD = 0x11;
  public static final int FORMAT_NVM = 0x80;
  public static final int SECURITY_SEND = 0x81;
  public static final int SECURITY_RECEIVE = 0x82;
  public static final int SANITIZE = 0x84;

  private Opcode() {}
}
