package dev.lockstep.tape.reference;

/**
 * An outcome that the standard allows at an open point, and that the reference drive takes only
 * when asked to. Every combination of them conforms.
 */
public enum OpenOutcome {
  /**
   * OPEN-1: when several errors apply to MODE SELECT, WRITE or WRITE FILEMARKS, a forbidden change
   * is reported before a malformed field.
   */
  REPORT_FORBIDDEN_CHANGE_FIRST,
  /**
   * TP-2: write protection is reported as 7/27/00, whatever its cause. Clearing PermWP still gets
   * 7/27/05. This outranks {@link #NAME_LAST_ACTIVE_CAUSE}.
   */
  REPORT_GENERIC_WRITE_PROTECT,
  /**
   * TP-2: the sense code names the last active cause instead of the first, in the order tab, SWP of
   * either page, AssocWP, PerstWP, PermWP.
   */
  NAME_LAST_ACTIVE_CAUSE,
  /** OPEN-12: PerstWP and PermWP can change at BOP0 even when the tab is set. */
  RECORD_BITS_DESPITE_TAB,
  /**
   * OPEN-12: changing PerstWP or PermWP gets 7/27/xx under any other cause, not only the tab. This
   * outranks {@link #RECORD_BITS_DESPITE_TAB}.
   */
  REFUSE_RECORDING_BITS_UNDER_ANY_CAUSE,
  /** OPEN-13: a reset keeps AssocWP instead of clearing it. */
  KEEP_ASSOC_WP_AT_RESET,
  /** OPEN-13: a reset rewinds instead of holding the position. */
  REWIND_AT_RESET,
  /**
   * OPEN-14: every Unit Attention that is due is reported, one a command, instead of only the
   * first. The order is 6/29/00, 6/28/00, 6/2A/01.
   */
  REPORT_EVERY_UNIT_ATTENTION,
  /** OPEN-14: a mount raises no 6/28/00. */
  MOUNT_WITHOUT_UNIT_ATTENTION,
  /** OPEN-14: a demount raises no 6/28/00. */
  DEMOUNT_WITHOUT_UNIT_ATTENTION,
  /**
   * OPEN-14: the 6/28/00 that LOAD UNLOAD raises goes to its sender too, not only to the others.
   */
  ALERT_SENDER_OF_LOAD_UNLOAD,
  /** OPEN-15: with no volume mounted, PerstWP and PermWP show as they last were instead of as 0. */
  SHOW_LAST_RECORDED_BITS,
  /** OPEN-16: unloading with no volume mounted succeeds instead of getting sense key 2. */
  ACCEPT_UNLOAD_WITHOUT_VOLUME,
  /** OPEN-16: ERASE ends at BOP0 instead of where it began. */
  REWIND_AFTER_ERASE
}
