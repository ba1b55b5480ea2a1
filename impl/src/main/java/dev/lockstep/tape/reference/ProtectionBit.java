package dev.lockstep.tape.reference;

/** One of the four optional write protection bits of the Device Configuration page, 10h. */
public enum ProtectionBit {
  /** Software write protect: covers every volume that the drive mounts. */
  SWP,
  /** Associated write protect: covers the mounted volume until it is demounted. */
  ASSOC_WP,
  /** Persistent write protect: is recorded on the volume, and can be cleared. */
  PERST_WP,
  /** Permanent write protect: is recorded on the volume, and cannot be cleared. */
  PERM_WP
}
