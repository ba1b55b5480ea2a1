package dev.lockstep.tape;

import java.util.Set;

/**
 * A SCSI tape drive, as its initiators see it: real commands in, real status and sense data out,
 * and nothing of its inner state.
 *
 * <p>Only {@link #execute} must be written. Each other ability has a method that declares it, and
 * is used only when declared. A refusal is a status, never an exception; an exception means that
 * the request could not be carried out at all. Calls come from one thread at a time.
 */
public interface TapeDevice {

  /** Executes a command from the initiator numbered {@code initiator}, from 0. */
  ScsiResponse execute(int initiator, ScsiCommand command);

  /** Returns the number of initiators that share the drive. */
  default int initiators() {
    return 1;
  }

  /** Returns the number of cartridges at hand for {@link #insert}. */
  default int volumes() {
    return 0;
  }

  /** Returns the events that {@link #event} and {@link #insert} can bring about. */
  default Set<TapeEvent> events() {
    return Set.of();
  }

  /** Brings about an event other than {@link TapeEvent#INSERT}. */
  default void event(TapeEvent event) {
    throw new UnsupportedOperationException("This device has no event " + event);
  }

  /**
   * Puts a cartridge into the empty drive, and mounts it at BOP0.
   *
   * @param volume the cartridge's number, from 0
   * @param tab whether its write protect tab is set
   */
  default void insert(int volume, boolean tab) {
    throw new UnsupportedOperationException("This device has no event " + TapeEvent.INSERT);
  }
}
