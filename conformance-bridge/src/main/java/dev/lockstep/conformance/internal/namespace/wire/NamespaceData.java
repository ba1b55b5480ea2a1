package dev.lockstep.conformance.internal.namespace.wire;

import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.vectors.Bytes;
import dev.lockstep.nvme.Completion;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The 4,096 bytes that Identify Namespace returns. */
public record NamespaceData(ByteBuffer bytes) {
  public static final int FLBAS = 26;
  public static final int DPS = 29;
  private static final int NSATTR = 99;
  private static final int INDEPENDENT_NSATTR = 8;
  private static final int NGUID = 104;
  private static final int LBAF = 128;

  /** The type of the descriptor that names the I/O Command Set. */
  private static final int CSI = 4;

  /**
   * Reads the answer to Identify Namespace, unless it has failed or the namespace is not active.
   */
  public static Optional<NamespaceData> of(Completion answer) {
    return Optional.of(answer.data())
        .filter(data -> answer.succeeded() && data.length == AdminCommands.PAGE)
        .map(data -> new NamespaceData(ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN)))
        .filter(data -> data.blocks() > 0);
  }

  /** Reads a list of active namespaces. */
  public static List<Integer> list(byte[] data) {
    IntBuffer ids = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    return IntStream.range(0, ids.limit())
        .map(ids::get)
        .takeWhile(nsid -> nsid != 0)
        .boxed()
        .toList();
  }

  /** Returns whether a list of descriptors names another command set than NVM, such as Zoned. */
  public static boolean hasOtherCommandSet(byte[] descriptors) {
    for (int at = 0;
        at + 4 < descriptors.length && descriptors[at] != 0;
        at += 4 + (descriptors[at + 1] & 0xFF)) {
      if (descriptors[at] == CSI) {
        return descriptors[at + 4] != 0;
      }
    }
    return false;
  }

  /**
   * Returns the offset of NSATTR in the data that an Identify command returns. Its bit 0 is CWP.
   */
  public static int attributes(int cns) {
    return cns == Commands.CNS_INDEPENDENT ? INDEPENDENT_NSATTR : NSATTR;
  }

  public long blocks() {
    return bytes.getLong(0);
  }

  public boolean isProtected() {
    return (bytes.get(NSATTR) & 1) != 0;
  }

  /** Returns the offset of the LBA format that is in use. */
  public int formatOffset() {
    return LBAF + 4 * ((bytes.get(FLBAS) & 0x0F) | (bytes.get(FLBAS) >> 1 & 0x30));
  }

  /** Returns the bytes in a block, or 0 if that is not from 512 to 64 KiB. */
  public int blockSize() {
    int shift = bytes.get(formatOffset() + 2);
    return shift >= 9 && shift <= 16 ? 1 << shift : 0;
  }

  public boolean hasMetadata() {
    return bytes.getShort(formatOffset()) != 0;
  }

  /** Returns the fields of CDW10 with which Format NVM keeps the format that is in use. */
  public int format() {
    int flbas = bytes.get(FLBAS);
    return (flbas & 0x1F) | (bytes.get(DPS) & 0x0F) << 5 | (flbas & 0x60) << 7;
  }

  /** Returns NGUID and EUI64, in hex. */
  public String identifiers() {
    return HexFormat.of().formatHex(Bytes.of(bytes), NGUID, LBAF);
  }
}
