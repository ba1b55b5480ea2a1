package dev.lockstep.conformance.internal.tape.wire;

import dev.lockstep.conformance.internal.monitor.Observed;
import dev.lockstep.tape.ScsiCommand;
import dev.lockstep.tape.ScsiResponse;
import dev.lockstep.tape.TapeEvent;

/** One request to a tape drive with its answer. */
public sealed interface TapeExchange extends Observed {
  /** A SCSI command and its response. */
  record Scsi(int port, ScsiCommand command, ScsiResponse response) implements TapeExchange {}

  /** An event of a tape drive. The volume and the tab count for {@link TapeEvent#INSERT} only. */
  record DriveEvent(int port, TapeEvent event, int volume, boolean tab) implements TapeExchange {}
}
