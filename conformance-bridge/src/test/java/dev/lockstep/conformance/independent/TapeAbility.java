package dev.lockstep.conformance.independent;

/** Something optional in a tape drive, or around it. */
enum TapeAbility {
  SWP(Cause.SWP),
  ASSOC(Cause.ASSOC),
  PERST(Cause.PERST),
  PERM(Cause.PERM),
  SAVE(0),
  TWO_INITIATORS(0),
  TWO_VOLUMES(0);

  /** The cause that this ability makes changeable, or 0. */
  final int cause;

  TapeAbility(int cause) {
    this.cause = cause;
  }
}
