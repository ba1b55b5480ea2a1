package dev.lockstep.conformance.internal.tape.adapter;

import dev.lockstep.conformance.internal.tape.wire.Cdb;
import dev.lockstep.conformance.internal.tape.wire.ModeData;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** MODE SELECT of page 10h, for a host that follows a script. */
public final class ScsiCommands {
  private ScsiCommands() {}

  /** Returns the MODE SELECT that sends back what MODE SENSE(6) gave, if it gave page 10h. */
  public static Optional<ScsiCommand> edited(
      ScsiResponse sensed, UnaryOperator<Set<String>> change, boolean save) {
    return ModeData.decode(6, sensed.data())
        .filter(page -> sensed.status() == 0)
        .map(page -> page.list(6, false, change.apply(page.bits())))
        .map(list -> Cdb.modeSelect(6, save, list));
  }

  /**
   * Returns the bits that a command selects, if it is a MODE SELECT whose list is all of its data,
   * and is page 10h and no other page.
   */
  public static Optional<Set<String>> onlyPageSelected(ScsiCommand command) {
    Cdb cdb = new Cdb(command);
    byte[] data = command.data();
    int size = cdb.modeSize();
    int length = cdb.modeLength();
    boolean whole = size == 6 || command.cdb().length == size;
    if (!cdb.isModeSelect()
        || !whole
        || (cdb.flags() & Cdb.PAGE_FORMAT) == 0
        || length != data.length) {
      return Optional.empty();
    }
    return ModeData.decode(size, data)
        .filter(page -> page.list(size, true, Set.of()).length == length)
        .map(ModeData::bits);
  }
}
