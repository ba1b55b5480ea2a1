package dev.lockstep.conformance.internal.tape.wire;

import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.TapeEvent;
import java.time.Duration;

/**
 * How long a tape drive has for each request, unless the user sets a limit. The figures for
 * commands follow what LTFS allows LTO-7 to LTO-9 drives, whose error recovery takes that long.
 */
public final class TapeLimits {
  private static final int LONG_ERASE = 0x01;

  private TapeLimits() {}

  /** Returns the limit for a command. */
  public static Duration of(ScsiCommand command) {
    byte[] cdb = command.cdb();
    int opcode = cdb.length > 0 ? Byte.toUnsignedInt(cdb[0]) : 0;
    int flags = cdb.length > 1 ? cdb[1] : 0;
    return Duration.ofSeconds(
        switch (opcode) {
          case 0x01 -> 600; // REWIND
          case 0x04 -> 3_240; // FORMAT MEDIUM
          case 0x08 -> 2_300; // READ
          case 0x0A -> 1_560; // WRITE
          case 0x0B -> 960; // SET CAPACITY
          case 0x10 -> 1_680; // WRITE FILEMARKS
          case 0x11, 0x91, 0x2B, 0x92 -> 2_940; // SPACE and LOCATE, short and long
          case 0x13 -> 63_300; // VERIFY
          case 0x19 -> (flags & LONG_ERASE) != 0 ? 166_370 : 1_680; // ERASE; a short one only marks
          case 0x1B -> 960; // LOAD UNLOAD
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
