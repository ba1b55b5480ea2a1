package dev.lockstep.conformance.internal.tape.wire;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.TapeEvent;
import java.time.Duration;

/**
 * How long a tape drive has for each request, unless the user sets a limit. The figures for
 * commands follow what LTFS allows LTO-7 to LTO-9 drives, whose error recovery takes that long.
 */
public final class TapeLimits {

  private TapeLimits() {}

  /** Returns the limit for a command. */
  public static Duration of(ScsiCommand command) {
    Cdb cdb = new Cdb(command);
    return Duration.ofSeconds(
        switch (cdb.opcode()) {
          case Cdb.REWIND -> 600;
          case 0x04 -> 3_240; // FORMAT MEDIUM
          case Cdb.READ -> 2_300;
          case Cdb.WRITE -> 1_560;
          case 0x0B -> 960; // SET CAPACITY
          case Cdb.WRITE_FILEMARKS -> 1_680;
          case Cdb.SPACE, Cdb.SPACE_16, Cdb.LOCATE_10, Cdb.LOCATE_16 -> 2_940;
          case 0x13 -> 63_300; // VERIFY
          case Cdb.ERASE -> cdb.isLongErase() ? 166_370 : 1_680; // A short one only marks
          case Cdb.LOAD_UNLOAD -> 960;
          case 0x1D -> 2_040; // SEND DIAGNOSTIC
          case 0x3B -> 540; // WRITE BUFFER
          case 0x3C -> 480; // READ BUFFER
          default -> 60;
        });
  }

  /** Returns the limit for an event, which may take a rewind, a robot or a person, and a load. */
  public static Duration of(TapeEvent event) {
    return Duration.ofSeconds(event == TapeEvent.FACTORY_RESET ? 3_600 : 1_800);
  }
}
