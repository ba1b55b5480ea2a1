package dev.lockstep.conformance.internal.tape.wire;

import java.util.Optional;
import java.util.Set;

/**
 * Tells the SCSI statuses that are no verdict on write protection. A status is written as sense key
 * / ASC / ASCQ, such as "2/04/01", or as "status 08h" if it is not CHECK CONDITION.
 */
public final class ScsiStatus {
  private static final String BUSY = "status 08h";
  private static final String RESERVATION_CONFLICT = "status 18h";
  private static final String TASK_SET_FULL = "status 28h";

  /** Not ready, but on the way: coming up, in an operation or a test, or changing its paths. */
  private static final Set<String> TRANSIENT =
      Set.of(BUSY, TASK_SET_FULL, "2/04/01", "2/04/07", "2/04/08", "2/04/09", "2/04/0A", "2/3E/00");

  private static final Set<Integer> WRITES = Set.of(Cdb.WRITE, Cdb.WRITE_FILEMARKS, Cdb.ERASE);

  private static final Set<Integer> READS =
      Set.of(Cdb.READ, Cdb.SPACE, Cdb.SPACE_16, Cdb.LOCATE_10, Cdb.LOCATE_16);

  private ScsiStatus() {}

  /** Returns whether the command was not carried out, and may be if it is sent again. */
  public static boolean isTransient(String status) {
    return TRANSIENT.contains(status);
  }

  /**
   * Returns the cause of a refusal that has nothing to do with write protection, as a clause.
   *
   * @param opcode the first byte of the CDB, signed or not
   */
  public static Optional<String> obstacle(int opcode, String status) {
    if (status.equals(RESERVATION_CONFLICT)) {
      return because("another initiator has reserved the drive", status);
    } else if (status.equals("5/53/02")) {
      return because("a host prevents the cartridge's removal", status);
    } else if (WRITES.contains(opcode & 0xFF) && status.startsWith("7/30/")) {
      return because(
          status.matches("7/30/0[CD]")
              ? "the cartridge is WORM"
              : "the drive cannot write this kind of cartridge",
          status);
    } else if (READS.contains(opcode & 0xFF) && status.startsWith("7/74/")) {
      return because("the cartridge is encrypted", status);
    } else if (READS.contains(opcode & 0xFF) && status.equals("3/14/03")) {
      return because("the cartridge has no end of data, as when it is new", status);
    }
    return Optional.empty();
  }

  private static Optional<String> because(String cause, String status) {
    return Optional.of(cause + " (" + status + ")");
  }
}
