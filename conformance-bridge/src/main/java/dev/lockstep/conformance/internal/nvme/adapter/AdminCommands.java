package dev.lockstep.conformance.internal.nvme.adapter;

import dev.lockstep.conformance.internal.nvme.wire.Frame;
import dev.lockstep.conformance.internal.vectors.Bytes;
import dev.lockstep.nvme.AdminCommand;
import dev.lockstep.nvme.NvmeDevice;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The binding's ways to build commands and read answers, for a host that follows a script. */
public final class AdminCommands {
  private static final int RPMB_TARGET_0 = 0xEA000100;

  /**
   * What a device says of itself. Sizes are in bytes.
   *
   * @param partition 0 if nothing tells
   * @param granularity what the pieces of a download are multiples of
   * @param transfer the most that one command moves
   * @param rpmb whether it has the RPMB mechanism
   */
  public record Traits(int partition, int granularity, int transfer, boolean rpmb) {}

  /**
   * What a response frame says.
   *
   * @param leavesUnlocked whether it holds a block in which RPMB is enabled and a lock bit is 0
   */
  public record Reply(
      int result, int counter, boolean leavesUnlocked, Optional<ByteBuffer> block) {}

  private AdminCommands() {}

  /** Asks a device about itself, which changes nothing on it. */
  public static Traits traits(NvmeDevice device, boolean throughKernel) {
    Abilities abilities = Abilities.of(new Wire(() -> device), throughKernel);
    return new Traits(
        abilities.size(), abilities.granularity(), abilities.maxTransfer(), abilities.rpmb());
  }

  /** Returns Get Log Page for some bytes of log 15h. */
  public static AdminCommand bootLog(int bp, int offset, int length) {
    return PartitionCommands.getLog(bp, offset, length);
  }

  /** Returns the frame that programs a key of 32 bytes. */
  public static byte[] rpmbProgramKey(byte[] key) {
    return Frame.programKey(key).bytes();
  }

  /** Returns the frame that asks for the configuration block. */
  public static byte[] rpmbRead() {
    byte[] nonce = new byte[Frame.NONCE_SIZE];
    Arrays.fill(nonce, (byte) 0x4C);
    return Frame.readBlock(nonce).bytes();
  }

  /** Returns the signed frame that writes a configuration block of 512 bytes. */
  public static byte[] rpmbWrite(byte[] block, int counter, byte[] key) {
    Frame frame = Frame.writeBlock(counter, false, 0);
    System.arraycopy(block, 0, frame.bytes(), Frame.BARE, block.length);
    return frame.withMac(frame.signature(Frame.hmac(key))).bytes();
  }

  /**
   * Returns a configuration block with the enable and lock bits of one, and the rest of another.
   */
  public static byte[] rpmbEdited(byte[] bits, ByteBuffer rest) {
    return Frame.writeBlock(0, (bits[0] & 1) != 0, bits[1]).keeping(Bytes.of(rest)).block();
  }

  /** Returns the commands that send a frame and fetch its answer. */
  public static List<AdminCommand> rpmbExchange(byte[] request, boolean reads) {
    int size = reads ? Frame.WITH_BLOCK : Frame.BARE;
    AdminCommand receive = security(0x82, size).receiving(size);
    AdminCommand send = security(0x81, request.length).sending(request);
    return reads
        ? List.of(send, receive)
        : List.of(send, security(0x81, size).sending(Frame.readResult().bytes()), receive);
  }

  /** Returns the message type of a frame of at least 256 bytes. */
  public static int rpmbType(byte[] frame) {
    return new Frame(frame).type();
  }

  /** Reads a response frame, unless it is shorter than was asked for. */
  public static Optional<Reply> rpmbReply(byte[] bytes, boolean withBlock) {
    if (bytes.length < (withBlock ? Frame.WITH_BLOCK : Frame.BARE)) {
      return Optional.empty();
    }
    Frame frame = new Frame(bytes);
    boolean leavesUnlocked = withBlock && frame.enable() && (frame.lockBits() & 3) != 3;
    Optional<ByteBuffer> block =
        withBlock && frame.result() == 0
            ? Optional.of(ByteBuffer.wrap(frame.block()))
            : Optional.empty();
    return Optional.of(new Reply(frame.result(), frame.counter(), leavesUnlocked, block));
  }

  private static AdminCommand security(int opcode, int length) {
    return AdminCommand.of(opcode).withCdw(10, RPMB_TARGET_0).withCdw(11, length);
  }
}
