package dev.lockstep.conformance.internal.device;

import java.time.Duration;
import java.util.Set;

/**
 * What the {@link CommandPath} must know of a family's commands and answers, from their bytes.
 *
 * @param <C> a command
 * @param <A> its answer
 */
public interface CommandSet<C, A> {
  Set<Hazard> hazards(C command);

  /** Returns the most that a command uses up. */
  Charge charge(C command);

  /** Returns whether an answer shows that the command caused none of that wear. */
  boolean spares(A answer);

  /** Returns whether an answer only says that the command should be sent again. */
  boolean isTransient(A answer);

  /** Returns how long a sound device may go on giving a transient answer. */
  Duration patience(A answer);

  /** Returns the status of an answer, in the words of the standard. */
  String status(A answer);

  int opcode(C command);

  /** Returns a command that changes nothing, and that is put off while the whole device is busy. */
  C poll(C putOff);
}
