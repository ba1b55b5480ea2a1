package dev.lockstep.conformance.independent;

/** Something optional in a subsystem. Each has the log page, the registers, or both. */
enum NvmeAbility {
  LOG,
  REGISTERS,
  SAVE_AND_SELECT,
  HOLD
}
