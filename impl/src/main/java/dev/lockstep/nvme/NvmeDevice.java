package dev.lockstep.nvme;

import java.util.Optional;
import java.util.Set;

/**
 * An NVM subsystem, as a host sees it: real commands in, real completions out, and nothing of its
 * inner state.
 *
 * <p>Only {@link #admin} must be written. Each other ability has a method that declares it, and is
 * used only when declared. A refusal is a status, never an exception; an exception means that the
 * request could not be carried out at all. Calls come from one thread at a time.
 */
public interface NvmeDevice {

  /** Executes an admin command on the controller numbered {@code port}, from 0. */
  Completion admin(int port, AdminCommand command);

  /** Returns whether {@link #io} works. */
  default boolean hasIo() {
    return false;
  }

  /** Executes a command of the NVM Command Set, which has the fields of an admin command. */
  default Completion io(int port, AdminCommand command) {
    throw new UnsupportedOperationException("This device takes no I/O commands");
  }

  /** Returns the number of controllers that share the Boot Partitions, or the namespaces. */
  default int ports() {
    return 1;
  }

  /** Returns the events that {@link #event} can bring about. */
  default Set<NvmeEvent> events() {
    return Set.of();
  }

  /** Brings about an event. One that concerns the whole subsystem ignores {@code port}. */
  default void event(int port, NvmeEvent event) {
    throw new UnsupportedOperationException("This device has no event " + event);
  }

  /** Returns whether {@link #register} and {@link #bootRead} work. */
  default boolean hasRegisters() {
    return false;
  }

  /** Reads the 32 bits of a controller's registers at a byte offset. */
  default int register(int port, int offset) {
    throw new UnsupportedOperationException("This device has no registers");
  }

  /** Writes BPRSEL and waits for the Boot Partition read that this starts. */
  default BootRead bootRead(int port, int bprsel) {
    throw new UnsupportedOperationException("This device has no registers");
  }

  /** Returns whether {@link #holdCommit}, {@link #finishCommit} and {@link #failCommit} work. */
  default boolean canHoldCommits() {
    return false;
  }

  /**
   * Starts a Firmware Commit with action 6, and pauses it while the partition is being written.
   * Until it ends, only reads, Get Features and events are sent. A reset of its controller, a
   * subsystem reset or a power cycle ends it with no completion.
   *
   * @return the completion if the commit is refused, or nothing if it is now held
   */
  default Optional<Completion> holdCommit(int port, AdminCommand commit) {
    throw new UnsupportedOperationException("This device cannot hold a commit");
  }

  /** Lets the held commit run to its end, and returns its completion. */
  default Completion finishCommit() {
    throw new UnsupportedOperationException("This device cannot hold a commit");
  }

  /** Ends the held commit with an internal error, and returns its completion. */
  default Completion failCommit() {
    throw new UnsupportedOperationException("This device cannot hold a commit");
  }
}
