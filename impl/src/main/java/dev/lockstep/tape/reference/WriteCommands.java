package dev.lockstep.tape.reference;

import static dev.lockstep.tape.reference.OpenOutcome.REWIND_AFTER_ERASE;

import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.internal.Cdb;
import dev.lockstep.tape.internal.Responses;
import dev.lockstep.tape.internal.Sense;
import java.util.Optional;

/** WRITE, WRITE FILEMARKS and ERASE: the only commands that change records and filemarks. */
record WriteCommands(Design design, WriteProtection protection) {

  ScsiResponse write(Mount mount, Cdb cdb, int blockLength, byte[] data) {
    int count = cdb.fixed() ? cdb.transferLength() : 1;
    int recordLength = cdb.fixed() ? blockLength : cdb.transferLength();
    long length = (long) count * recordLength;
    Optional<Sense> refusal = refusal((cdb.fixed() && blockLength == 0) || length > data.length);
    if (refusal.isPresent()) {
      return refusal.get().response();
    }
    return put(mount, cdb, count, recordLength, data);
  }

  ScsiResponse writeFilemarks(Mount mount, Cdb cdb) {
    Optional<Sense> refusal = refusal(cdb.writeSetmarks());
    if (refusal.isPresent()) {
      return refusal.get().response();
    }
    return put(mount, cdb, cdb.transferLength(), 0, new byte[0]);
  }

  /** Both the short and the long form leave the end of data at the position. */
  ScsiResponse erase(Mount mount) {
    Optional<Sense> refusal = protection.refusalToWrite(); // TP-2
    if (refusal.isPresent()) {
      return refusal.get().response();
    }
    mount.volume().eraseFrom(mount.position());
    if (design.takes(REWIND_AFTER_ERASE)) { // OPEN-16
      mount.rewind();
    }
    return Responses.GOOD;
  }

  private Optional<Sense> refusal(boolean malformed) {
    return design.firstError(
        malformed ? Optional.of(Sense.INVALID_FIELD_IN_CDB) : Optional.empty(),
        protection.refusalToWrite()); // TP-2
  }

  private static ScsiResponse put(Mount mount, Cdb cdb, int count, int recordLength, byte[] data) {
    if (cdb.transferLength() == 0) {
      return Responses.GOOD;
    }
    if (!mount.volume().write(mount.position(), count, recordLength, data)) {
      return Sense.VOLUME_OVERFLOW.response(cdb.transferLength());
    }
    mount.move(count);
    return Responses.GOOD;
  }
}
