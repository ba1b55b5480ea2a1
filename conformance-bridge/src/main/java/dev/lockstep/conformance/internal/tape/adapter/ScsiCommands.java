package dev.lockstep.conformance.internal.tape.adapter;

import dev.lockstep.conformance.internal.tape.wire.ModeData;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The binding's ways to build commands, for a host that follows a script. */
public final class ScsiCommands {
  private ScsiCommands() {}

  /** Returns a 6-byte CDB with flags in byte 1 and a count in bytes 2 to 4. */
  public static ScsiCommand of(int opcode, int flags, int count) {
    return Bus.counted(opcode, flags, count);
  }

  /** Returns READ POSITION in its short form. */
  public static ScsiCommand readPosition() {
    return MediumCommands.READ_POSITION;
  }

  /** Returns MODE SENSE of the current, changeable, default or saved page 10h. */
  public static ScsiCommand modeSense(int size, String control) {
    return ModeCommands.senseCommand(size, true, control);
  }

  /** Returns the MODE SELECT that sends back what MODE SENSE(6) gave, if it gave page 10h. */
  public static Optional<ScsiCommand> edited(
      ScsiResponse sensed, UnaryOperator<Set<String>> change, boolean save) {
    return ModeData.decode(6, sensed.data())
        .filter(page -> sensed.status() == 0)
        .map(page -> page.list(6, false, change.apply(page.bits())))
        .map(list -> ModeCommands.selectCommand(6, save, list));
  }

  /**
   * Returns the bits that a command selects, if it is a MODE SELECT whose list is all of its data,
   * and is page 10h and no other page.
   */
  public static Optional<Set<String>> onlyPageSelected(ScsiCommand command) {
    byte[] cdb = command.cdb();
    byte[] data = command.data();
    boolean wide = cdb[0] == 0x55 && cdb.length == 10;
    int length = wide ? ByteBuffer.wrap(cdb).getChar(7) : cdb[4] & 0xFF;
    if ((!wide && cdb[0] != 0x15) || (cdb[1] & 0x10) == 0 || length != data.length) {
      return Optional.empty();
    }
    int size = wide ? 10 : 6;
    return ModeData.decode(size, data)
        .filter(page -> page.list(size, true, Set.of()).length == length)
        .map(ModeData::bits);
  }
}
