package dev.lockstep.conformance.internal.subsystem.wire;

import dev.lockstep.nvme.AdminCommand;
import java.util.List;

/** Builds admin commands. Offsets and lengths are in bytes. */
public final class AdminCommands {
  public static final int GET_LOG_PAGE = 0x02;
  public static final int IDENTIFY = 0x06;
  public static final int SET_FEATURES = 0x09;
  public static final int GET_FEATURES = 0x0A;
  public static final int FIRMWARE_COMMIT = 0x10;
  public static final int FIRMWARE_DOWNLOAD = 0x11;
  public static final int FORMAT = 0x80;
  public static final int SECURITY_SEND = 0x81;
  public static final int SECURITY_RECEIVE = 0x82;

  /** The id of the feature Boot Partition Write Protection Config. */
  public static final int PROTECTION = 0x85;

  public static final int BOOT_LOG = 0x15;

  /** The bytes of log page 15h before the partition's own. */
  public static final int LOG_HEADER = 16;

  /** Linux refuses more bytes in one command behind an IOMMU, whatever MDTS says. */
  public static final int KERNEL_TRANSFER = 128 << 10;

  /** CDW10 of Security Send and Receive. Its top byte is the protocol. */
  public static final int RPMB_TARGET_0 = 0xEA000100;

  /** The unit of MDTS, FWUG and BPRSEL. */
  public static final int PAGE = 4096;

  public static final AdminCommand IDENTIFY_CONTROLLER =
      AdminCommand.of(IDENTIFY).withCdw(10, 1).receiving(PAGE);

  private AdminCommands() {}

  public static AdminCommand setFeatures(int feature, boolean save, int value) {
    return AdminCommand.of(SET_FEATURES)
        .withCdw(10, feature | (save ? 1 << 31 : 0))
        .withCdw(11, value);
  }

  public static AdminCommand getFeatures(int feature, int select) {
    return AdminCommand.of(GET_FEATURES).withCdw(10, feature | select << 8);
  }

  /** Returns Get Log Page. The parameter of the Boot Partition log is the partition. */
  public static AdminCommand getLog(int id, int parameter, int offset, int length) {
    int dwords = length / Integer.BYTES - 1;
    return AdminCommand.of(GET_LOG_PAGE)
        .withCdw(10, id | parameter << 8 | dwords << 16)
        .withCdw(11, dwords >>> 16)
        .withCdw(12, offset)
        .receiving(length);
  }

  public static AdminCommand bootLogHeader(int bp) {
    return getLog(BOOT_LOG, bp, 0, LOG_HEADER);
  }

  public static AdminCommand download(int dwordOffset, byte[] data) {
    return AdminCommand.of(FIRMWARE_DOWNLOAD)
        .withCdw(10, data.length / Integer.BYTES - 1)
        .withCdw(11, dwordOffset)
        .sending(data);
  }

  public static AdminCommand commit(int action, int bp, int slot) {
    return AdminCommand.of(FIRMWARE_COMMIT).withCdw(10, bp << 31 | action << 3 | slot);
  }

  public static AdminCommand rpmbSend(Frame frame) {
    return security(SECURITY_SEND, frame.bytes().length).sending(frame.bytes());
  }

  public static AdminCommand rpmbReceive(int length) {
    return security(SECURITY_RECEIVE, length).receiving(length);
  }

  /** Returns the commands that send an RPMB request and fetch its response. */
  public static List<AdminCommand> rpmbExchange(Frame request) {
    AdminCommand receive = rpmbReceive(request.responseSize());
    return request.type() == Frame.READ_BLOCK
        ? List.of(rpmbSend(request), receive)
        : List.of(rpmbSend(request), rpmbSend(Frame.readResult()), receive);
  }

  private static AdminCommand security(int opcode, int length) {
    return AdminCommand.of(opcode).withCdw(10, RPMB_TARGET_0).withCdw(11, length);
  }
}
