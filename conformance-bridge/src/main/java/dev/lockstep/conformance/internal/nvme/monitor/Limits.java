package dev.lockstep.conformance.internal.nvme.monitor;

import dev.lockstep.conformance.internal.nvme.wire.BootInfo;
import dev.lockstep.conformance.internal.nvme.wire.Decoded;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData;
import dev.lockstep.conformance.internal.subsystem.wire.IdentifyData.Field;
import java.util.List;
import java.util.Optional;

/** What Identify Controller, BPINFO and the log page have told of a subsystem's abilities. */
final class Limits {

  /** An answer to a question that the record may leave open. */
  enum Known {
    YES,
    NO,
    UNKNOWN
  }

  private Optional<IdentifyData> identity = Optional.empty();
  private long size;

  /** Takes in Identify Controller, unless it is cut short. */
  boolean identify(byte[] data) {
    if (data.length >= AdminCommands.PAGE) {
      identity = Optional.of(IdentifyData.of(data));
    }
    return data.length >= AdminCommands.PAGE;
  }

  void info(BootInfo info) {
    size = info.size();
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
    boolean features = identity.get().has(Field.FEATURE_PROTECTION);
    boolean rpmb = identity.get().hasRpmb();
    if (!features) {
      return rpmb ? List.of("rpmb") : LockBelief.ANY_PROFILE;
    }
    String mechanisms = rpmb ? "both" : "features";
    if (has(Field.MULTI_DOMAIN) == Known.NO) {
      return List.of(mechanisms);
    } else if (ports <= 1) {
      return List.of(mechanisms + NvmeModels.MDS);
    }
    return List.of(rpmb ? mechanisms + NvmeModels.SHARED_MDS : "multi-domain");
  }

  /** Returns whether the Save and Select fields are supported. */
  Known saveAndSelect() {
    return has(Field.SAVE_AND_SELECT);
  }

  /** Returns whether Firmware Image Download and Firmware Commit are supported. */
  Known updates() {
    return has(Field.FIRMWARE_COMMANDS);
  }

  /** Returns whether a piece ends where the partition does. */
  Known completes(Decoded.Download piece) {
    if (size == 0) {
      return piece.to() % BootInfo.SIZE_UNIT == 0 ? Known.UNKNOWN : Known.NO;
    }
    return piece.to() == size ? Known.YES : Known.NO;
  }

  /** Returns whether a piece fits the partition, and respects FWUG and MDTS. */
  Known admits(Decoded.Download piece) {
    if (piece.to() > (size == 0 ? (long) BootInfo.SIZE_MASK * BootInfo.SIZE_UNIT : size)) {
      return Known.NO;
    }
    if (identity.isEmpty()) {
      return Known.UNKNOWN;
    }
    int unit = identity.get().granularity();
    boolean aligned = piece.from() % unit == 0 && piece.to() % unit == 0;
    boolean sure =
        aligned
            && moves(piece.to() - piece.from())
            && (size > 0 || piece.to() <= BootInfo.SIZE_UNIT);
    return sure ? Known.YES : Known.UNKNOWN;
  }

  /** Returns whether nothing about a read of the log page can be an invalid field. */
  boolean admits(Decoded.ReadLog read) {
    return read.from() % Integer.BYTES == 0
        && read.to() <= AdminCommands.LOG_HEADER + Math.max(size, BootInfo.SIZE_UNIT)
        && moves(read.to() - read.from())
        && ((read.from() == 0 && read.to() <= AdminCommands.PAGE)
            || has(Field.LOG_OFFSETS) == Known.YES);
  }

  /** MDTS counts memory pages, which may be larger than 4 KiB, so "no" is not certain. */
  private boolean moves(long length) {
    return length <= AdminCommands.PAGE
        || identity.filter(id -> length <= id.maxTransfer()).isPresent();
  }

  private Known has(Field field) {
    return identity.map(id -> id.has(field) ? Known.YES : Known.NO).orElse(Known.UNKNOWN);
  }
}
