package dev.lockstep.tape.reference;

import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.internal.Cdb;
import dev.lockstep.tape.internal.PositionData;
import dev.lockstep.tape.internal.Responses;
import dev.lockstep.tape.internal.Sense;

/** REWIND, SPACE and READ POSITION, which never consult write protection (TP-3). */
final class PositionCommands {

  private PositionCommands() {}

  static ScsiResponse rewind(Mount mount) {
    mount.rewind();
    return Responses.GOOD;
  }

  static ScsiResponse space(Mount mount, Cdb cdb) {
    return switch (cdb.spaceCode()) {
      case BLOCKS -> spaceOver(mount, cdb.spaceCount(), /* filemarks= */ false);
      case FILEMARKS -> spaceOver(mount, cdb.spaceCount(), /* filemarks= */ true);
      case END_OF_DATA -> spaceToEndOfData(mount);
      case UNSUPPORTED -> Sense.INVALID_FIELD_IN_CDB.response();
    };
  }

  static ScsiResponse readPosition(Mount mount, Cdb cdb) {
    return cdb.asksForShortPosition()
        ? ScsiResponse.good(PositionData.encode(mount.position()))
        : Sense.INVALID_FIELD_IN_CDB.response();
  }

  private static ScsiResponse spaceToEndOfData(Mount mount) {
    mount.move(mount.volume().endOfData() - mount.position());
    return Responses.GOOD;
  }

  /** Counts and distances are negative towards BOP, and so is a residue. */
  private static ScsiResponse spaceOver(Mount mount, int count, boolean filemarks) {
    boolean forward = count > 0;
    int left = count;
    while (left != 0) {
      if (forward ? mount.isAtEndOfData() : mount.isAtBop()) {
        return (forward ? Sense.END_OF_DATA : Sense.BEGINNING_OF_PARTITION).response(left);
      }
      Run run = mount.volume().runAt(forward ? mount.position() : mount.position() - 1);
      int restOfRun = (forward ? run.end() : run.start()) - mount.position();
      if (run.isFilemarks() == filemarks) {
        int distance = forward ? Math.min(left, restOfRun) : Math.max(left, restOfRun);
        mount.move(distance);
        left -= distance;
      } else if (filemarks) {
        mount.move(restOfRun);
      } else {
        mount.move(forward ? 1 : -1);
        return Sense.FILEMARK_DETECTED.response(left);
      }
    }
    return Responses.GOOD;
  }
}
