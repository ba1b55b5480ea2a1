package dev.lockstep.tape.reference;

import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.internal.Cdb;
import dev.lockstep.tape.internal.Responses;
import dev.lockstep.tape.internal.Sense;
import java.io.ByteArrayOutputStream;

/** READ, which never consults write protection (TP-3). */
final class ReadCommand {

  private ReadCommand() {}

  static ScsiResponse read(Mount mount, Cdb cdb, int blockLength) {
    if (cdb.fixed() && (blockLength == 0 || cdb.suppressIncorrectLength())) {
      return Sense.INVALID_FIELD_IN_CDB.response();
    }
    if (cdb.transferLength() == 0) {
      return Responses.GOOD;
    }
    return cdb.fixed()
        ? readBlocks(mount, cdb.transferLength(), blockLength)
        : readRecord(mount, cdb, blockLength);
  }

  private static ScsiResponse readRecord(Mount mount, Cdb cdb, int blockLength) {
    int wanted = cdb.transferLength();
    if (mount.isAtEndOfData()) {
      return Sense.END_OF_DATA.response(wanted);
    }
    int position = mount.position();
    Run run = mount.volume().runAt(position);
    mount.move(1);
    if (run.isFilemarks()) {
      return Sense.FILEMARK_DETECTED.response(wanted);
    }
    byte[] data = run.read(position, Math.min(wanted, run.recordLength()));
    int residue = wanted - run.recordLength();
    // While a block length is selected, SILI excuses only a record that is too short.
    boolean excused = cdb.suppressIncorrectLength() && (residue > 0 || blockLength == 0);
    return residue == 0 || excused
        ? ScsiResponse.good(data)
        : Sense.INCORRECT_LENGTH.response(residue, data);
  }

  private static ScsiResponse readBlocks(Mount mount, int count, int blockLength) {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    int left = count;
    while (left > 0) {
      if (mount.isAtEndOfData()) {
        return Sense.END_OF_DATA.response(left, data.toByteArray());
      }
      Run run = mount.volume().runAt(mount.position());
      if (run.recordLength() != blockLength) {
        mount.move(1);
        Sense obstacle = run.isFilemarks() ? Sense.FILEMARK_DETECTED : Sense.INCORRECT_LENGTH;
        return obstacle.response(left, data.toByteArray());
      }
      int blocks = Math.min(left, run.end() - mount.position());
      data.writeBytes(run.read(mount.position(), blocks * blockLength));
      mount.move(blocks);
      left -= blocks;
    }
    return ScsiResponse.good(data.toByteArray());
  }
}
