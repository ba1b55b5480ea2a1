package dev.lockstep.tape;

/** Something that happens to a tape drive other than a command. */
public enum TapeEvent {
  /**
   * Leaves the drive as just powered on and empty, with nothing saved, and every volume blank and
   * unprotected. A device that offers this declares itself disposable.
   */
  FACTORY_RESET,
  /** Puts a cartridge into the empty drive. {@link TapeDevice#insert} carries it out. */
  INSERT,
  /** Demounts the volume if it is mounted, and takes it out. */
  REMOVE,
  /** Resets the logical unit. The volume stays mounted. */
  RESET,
  /** Cycles the power. A mounted volume is mounted again at BOP0; a demounted one stays so. */
  POWER_CYCLE
}
