package dev.lockstep.conformance.independent.namespace2;

/** A choice that the standard leaves to the maker of a drive. */
enum Trait {
  UNTIL_POWER_CYCLE,
  PERMANENT,
  TWO_CONTROLLERS,
  /** Each controller has an RPMB target of its own, with its own key and control bits. */
  RPMB_PER_CONTROLLER,
  MULTI_DOMAIN,
  NO_SUBSYSTEM_RESET,
  SAVE_SELECT,
  INDEPENDENT_IDENTIFY,
  BIG_BLOCKS,
  WRITE_CACHE,
  FLUSH_ALL,
  COMPARE,
  VERIFY,
  WRITE_ZEROES,
  DATASET,
  FORMAT,
  FORMAT_HITS_ALL,
  ERASE_HITS_ALL,
  NO_FORMAT_BROADCAST,
  SANITIZE,
  MANAGEMENT,
  /** Deallocated blocks read as FFh rather than as zeros. */
  BLANK_IS_ONES,
  /** Identify does not tell what deallocated blocks read as. */
  BLANK_UNREPORTED,
  /** A request to deallocate is taken as advice and not followed. */
  DEALLOCATE_IGNORED,
  /** Protection is reported ahead of a bad field, where both apply. */
  PROTECTION_FIRST,
  /** The Save bit is looked at after the other fields. */
  SAVE_CHECKED_LAST,
  /** Without Save and Select, a use of either is an invalid field. */
  SAVE_SELECT_INVALID,
  /** Asking again for the state that a namespace is locked in is refused. */
  REPEAT_REFUSED,
  /** A state that the drive lacks is Not Changeable rather than an invalid field. */
  MISSING_STATE_UNCHANGEABLE,
  /** The control bit of a state that the drive lacks always reads as 0. */
  CONTROL_MASKED,
  /** A broadcast Set Features keeps what it changed before the namespace that refuses it. */
  BROADCAST_PARTIAL,
  /** The default, which this feature lacks, reads as the current state rather than as 0. */
  DEFAULT_IS_CURRENT,
  /** Asking for the default is an invalid field. */
  DEFAULT_REFUSED,
  /** Reserved bits of CDW11 in Set Features are checked. */
  RESERVED_BITS_CHECKED
}
