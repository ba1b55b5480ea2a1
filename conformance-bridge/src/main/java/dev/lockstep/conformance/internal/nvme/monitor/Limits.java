package dev.lockstep.conformance.internal.nvme.monitor;

import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;

/** What Identify Controller, BPINFO and the log page have told of a subsystem's abilities. */
final class Limits {
  static final int PAGE = 4096;
  private static final int SIZE_UNIT = 128 * 1024;

  /** An answer to a question that the record may leave open. */
  enum Known {
    YES,
    NO,
    UNKNOWN
  }

  private Optional<ByteBuffer> identity = Optional.empty();
  private long size;

  /** Takes in Identify Controller, unless it is cut short. */
  boolean identify(byte[] data) {
    if (data.length >= PAGE) {
      identity = Optional.of(ByteBuffer.wrap(data, 0, PAGE).order(ByteOrder.LITTLE_ENDIAN));
    }
    return data.length >= PAGE;
  }

  /** Takes in BPINFO, or the dword of the log page that is laid out like it. */
  void info(int bpinfo) {
    size = (long) (bpinfo & 0x7FFF) * SIZE_UNIT;
  }

  /** Returns the bytes in a partition, or 0 if that is not known. */
  long size() {
    return size;
  }

  /** Returns the profiles that fit a subsystem with so many ports, which is 0 if not known. */
  List<String> profiles(int ports) {
    if (identity.isEmpty()) {
      return LockBelief.ANY_PROFILE;
    }
    int support = octet(102) & 3;
    boolean features = bit(102, 2) == Known.YES;
    boolean rpmb = support == 2 || (support == 0 && (octet(312) & 7) != 0);
    if (!features) {
      return rpmb ? List.of("rpmb") : LockBelief.ANY_PROFILE;
    }
    String mechanisms = rpmb ? "both" : "features";
    if (bit(97, 2) == Known.NO) {
      return List.of(mechanisms);
    } else if (ports <= 1) {
      return List.of(mechanisms + NvmeModels.MDS);
    }
    return List.of(rpmb ? mechanisms + NvmeModels.SHARED_MDS : "multi-domain");
  }

  /** Returns whether the Save and Select fields are supported. */
  Known saveAndSelect() {
    return bit(520, 4);
  }

  /** Returns whether Firmware Image Download and Firmware Commit are supported. */
  Known updates() {
    return bit(256, 2);
  }

  /** Returns whether a piece ends where the partition does. */
  Known completes(Decoded.Download piece) {
    if (size == 0) {
      return piece.to() % SIZE_UNIT == 0 ? Known.UNKNOWN : Known.NO;
    }
    return piece.to() == size ? Known.YES : Known.NO;
  }

  /** Returns whether a piece fits the partition, and respects FWUG and MDTS. */
  Known admits(Decoded.Download piece) {
    if (piece.to() > (size == 0 ? 0x7FFFL * SIZE_UNIT : size)) {
      return Known.NO;
    }
    if (identity.isEmpty()) {
      return Known.UNKNOWN;
    }
    int fwug = octet(319);
    long unit = fwug == 0xFF ? Integer.BYTES : (long) Math.max(fwug, 1) * PAGE;
    boolean aligned = piece.from() % unit == 0 && piece.to() % unit == 0;
    boolean sure =
        aligned && moves(piece.to() - piece.from()) && (size > 0 || piece.to() <= SIZE_UNIT);
    return sure ? Known.YES : Known.UNKNOWN;
  }

  /** Returns whether nothing about a read of the log page can be an invalid field. */
  boolean admits(Decoded.ReadLog read) {
    return read.from() % Integer.BYTES == 0
        && read.to() <= Decoded.LOG_HEADER + Math.max(size, SIZE_UNIT)
        && moves(read.to() - read.from())
        && ((read.from() == 0 && read.to() <= PAGE) || bit(261, 2) == Known.YES);
  }

  /** MDTS counts memory pages, which may be larger than 4 KiB, so "no" is not certain. */
  private boolean moves(long length) {
    return length <= PAGE
        || (identity.isPresent()
            && (octet(77) == 0 || length <= (long) PAGE << Math.min(octet(77), 32)));
  }

  private Known bit(int offset, int position) {
    if (identity.isEmpty()) {
      return Known.UNKNOWN;
    }
    return (octet(offset) >> position & 1) == 0 ? Known.NO : Known.YES;
  }

  private int octet(int offset) {
    return identity.orElseThrow().get(offset) & 0xFF;
  }
}
