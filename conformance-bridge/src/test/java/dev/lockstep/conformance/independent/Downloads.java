package dev.lockstep.conformance.independent;

import dev.lockstep.nvme.AdminCommand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The pieces that each controller holds, and the images that can be made of them. */
final class Downloads {
  private record Piece(long serial, int from, int to, byte[] data) {}

  /** One controller's pieces, in the order of their arrival. */
  private static final class Buffer {
    final List<Piece> pieces = new ArrayList<>();
    boolean committed;
    boolean spoiled;

    void discard() {
      pieces.clear();
      committed = false;
      spoiled = false;
    }
  }

  private final NvmeBuild build;
  private final Buffer[] buffers = {new Buffer(), new Buffer()};
  private long serial;
  private long sequenceStart;
  private boolean sequenceEnded;

  // History that only faults consult.
  private boolean afterProhibitedCommit;
  private byte[] leftover;

  Downloads(NvmeBuild build) {
    this.build = build;
  }

  int download(int port, AdminCommand command) {
    Buffer own = buffers[port];
    if (build.has(NvmeFault.DOWNLOAD_REFUSED_AFTER_PROHIBITED_COMMIT) && afterProhibitedCommit) {
      afterProhibitedCommit = false;
      return Status.OVERLAPPING_RANGE;
    }
    if (own.committed) {
      own.discard(); // UP-9
    }
    sequenceStart = sequenceEnded ? serial : sequenceStart;
    sequenceEnded = false;
    disturbOther(port, NvmePoint.OTHER_DOWNLOAD);
    long length = 4 * (Integer.toUnsignedLong(command.cdw(10)) + 1);
    long from = 4 * Integer.toUnsignedLong(command.cdw(11));
    if (from + length > NvmeBuild.PARTITION
        || length > command.data().length
        || build.exceedsMdts(length)) {
      return Status.INVALID_FIELD;
    }
    int status = Status.SUCCESS; // UP-2
    if (!build.respectsFwug(from) || !build.respectsFwug(length)) {
      status = build.choices().pickCode(NvmePoint.MISALIGNED_PIECE);
    }
    if (status == Status.SUCCESS && !expected(own, from)) {
      status = stray(own, from);
    }
    if (status == Status.SUCCESS) {
      own.pieces.add(new Piece(serial++, (int) from, (int) (from + length), command.data()));
    }
    return status;
  }

  /** Returns the image if all of it came in order, else null. */
  byte[] wholeImage(int port) {
    Buffer own = buffers[port];
    if (leftover != null && !own.pieces.isEmpty()) {
      return overlay(leftover.clone(), own.pieces);
    }
    if (!own.spoiled && reach(own.pieces) == NvmeBuild.PARTITION) {
      return overlay(new byte[NvmeBuild.PARTITION], own.pieces);
    }
    List<Piece> joined = joined();
    if (!own.spoiled
        && reach(joined) == NvmeBuild.PARTITION
        && build.takes(NvmePoint.SPREAD_SEQUENCE, "joined")) {
      return overlay(new byte[NvmeBuild.PARTITION], joined);
    }
    return null;
  }

  /** Returns whether the other controller took part in the present sequence. */
  boolean spread(int port) {
    return buffers[1 - port].pieces.stream().anyMatch(piece -> piece.serial() >= sequenceStart);
  }

  /** Returns what a commit writes over {@code old} when the image is not whole (OPEN-6). */
  byte[] salvage(int port, byte[] old) {
    List<Piece> pieces = buffers[port].pieces;
    byte[] image = old.clone();
    if (overlap(pieces) && build.takes(NvmePoint.OVERLAPPED_IMAGE, "noise")) {
      build.choices().generator().nextBytes(image);
      return image;
    }
    switch (build.choices().pick(NvmePoint.UNSENT_PIECES)) {
      case "erased" -> Arrays.fill(image, (byte) 0xFF);
      case "zeros" -> Arrays.fill(image, (byte) 0);
      case "noise" -> build.choices().generator().nextBytes(image);
      default -> {}
    }
    String sent = build.choices().pick(NvmePoint.SENT_PIECES);
    for (Piece piece : pieces) {
      if (sent.equals("new") || sent.equals("some") && build.choices().generator().nextBoolean()) {
        overlay(image, List.of(piece));
      } else {
        System.arraycopy(old, piece.from(), image, piece.from(), piece.to() - piece.from());
      }
    }
    return image;
  }

  void afterCommit(int port, int action, int status) {
    boolean lingers = build.has(NvmeFault.OLD_PIECES_OUTLIVE_SLOT_COMMIT) && action < 4;
    leftover = lingers ? wholeImage(port) : null;
    afterProhibitedCommit = status == Status.WRITE_PROHIBITED;
    sequenceEnded = true;
    buffers[port].committed = true;
    if (build.takes(NvmePoint.IMAGE_AFTER_COMMIT, "dropped")) {
      buffers[port].discard();
    }
    disturbOther(port, NvmePoint.OTHER_COMMIT);
  }

  void reset(int port, boolean wholeSubsystem) {
    leftover = null;
    afterProhibitedCommit = false;
    if (build.has(NvmeFault.IMAGE_SURVIVES_CONTROLLER_RESET) && !wholeSubsystem
        || build.has(NvmeFault.SECOND_IMAGE_SURVIVES_SUBSYSTEM_RESET)
            && wholeSubsystem
            && port == 1) {
      buffers[port].committed = true;
    } else {
      buffers[port].discard(); // UP-9
    }
    disturbOther(port, NvmePoint.OTHER_RESET);
  }

  private void disturbOther(int port, NvmePoint point) {
    if (build.takes(point, "discards")) {
      buffers[1 - port].discard();
    }
  }

  /** Once a stray piece is in, "next in order" has no one meaning, so any piece is taken. */
  private boolean expected(Buffer own, long from) {
    int reach = reach(own.pieces);
    return reach < 0
        || reach == from
        || reach(joined()) == from && build.takes(NvmePoint.SPREAD_SEQUENCE, "joined");
  }

  private int stray(Buffer own, long from) {
    String outcome = build.choices().pick(NvmePoint.STRAY_PIECE);
    if (outcome.equals("accepted")) {
      return Status.SUCCESS;
    }
    if (outcome.equals("restarts-at-0") && from == 0) {
      own.discard();
      return Status.SUCCESS;
    }
    own.spoiled |= build.takes(NvmePoint.IMAGE_AFTER_REFUSED_PIECE, "spoiled");
    return build.choices().pickCode(NvmePoint.STRAY_PIECE_STATUS);
  }

  /** Returns the present sequence as one controller would have seen it. */
  private List<Piece> joined() {
    return Arrays.stream(buffers)
        .flatMap(buffer -> buffer.pieces.stream())
        .filter(piece -> piece.serial() >= sequenceStart)
        .sorted(Comparator.comparingLong(Piece::serial))
        .toList();
  }

  /** Returns where the pieces end if they run in order from 0, else -1. */
  private static int reach(List<Piece> pieces) {
    int end = 0;
    for (Piece piece : pieces) {
      if (piece.from() != end) {
        return -1;
      }
      end = piece.to();
    }
    return end;
  }

  private static boolean overlap(List<Piece> pieces) {
    int end = 0;
    for (Piece piece : pieces.stream().sorted(Comparator.comparingInt(Piece::from)).toList()) {
      if (piece.from() < end) {
        return true;
      }
      end = piece.to();
    }
    return false;
  }

  private static byte[] overlay(byte[] image, List<Piece> pieces) {
    for (Piece piece : pieces) {
      System.arraycopy(piece.data(), 0, image, piece.from(), piece.to() - piece.from());
    }
    return image;
  }
}
