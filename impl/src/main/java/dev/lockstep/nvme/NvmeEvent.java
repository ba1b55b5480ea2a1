package dev.lockstep.nvme;

/** Something that happens to an NVM subsystem other than a command. */
public enum NvmeEvent {
  /**
   * Leaves the subsystem as just powered on, with both partitions zero-filled, BP0 active, no RPMB
   * key and RPMB protection off. Its namespaces exist, and none is write protected. A device that
   * offers this declares itself disposable.
   */
  FACTORY_RESET,
  /** Cycles the power of every controller, and enables them again. */
  POWER_CYCLE,
  /** Resets every controller, and enables them again. */
  SUBSYSTEM_RESET,
  /** Resets one controller, and enables it again. */
  CONTROLLER_RESET,
  /** Clears CC.EN of one controller, which resets it. It then takes no admin commands. */
  DISABLE,
  /** Sets CC.EN of one controller. */
  ENABLE
}
