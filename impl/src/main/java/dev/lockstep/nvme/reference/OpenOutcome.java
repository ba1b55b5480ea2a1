package dev.lockstep.nvme.reference;

/**
 * An outcome that the standard allows at an open point, and that the reference subsystem takes only
 * when asked to. Every combination of them conforms.
 */
public enum OpenOutcome {
  /**
   * OPEN-1: when several errors apply to Set Features or to a configuration write, a forbidden
   * change is reported before a malformed field, a wrong MAC or a stale counter.
   */
  REPORT_FORBIDDEN_CHANGE_FIRST,
  /** OPEN-2: asking a partition that is Locked Until Power Cycle for that state gets 1/0E. */
  REFUSE_REPEATED_LOCK_UNTIL_POWER_CYCLE,
  /** OPEN-3: when one field of Set Features is refused, the other still takes effect. */
  APPLY_ACCEPTABLE_FIELD,
  /** OPEN-4: Set Features with a reserved bit of CDW11 set gets 0/02. */
  REFUSE_RESERVED_BITS,
  /** OPEN-5: under RPMB control, the default and saved values are 12h instead of 24h. */
  REPORT_LOCKED_DEFAULT_UNDER_RPMB,
  /** OPEN-6: a missing or partial image is committed, and the rest of the partition stays old. */
  COMMIT_PARTIAL_IMAGE,
  /**
   * OPEN-6: a missing or partial image is committed, and the rest of the partition becomes FFh.
   * This outranks {@link #COMMIT_PARTIAL_IMAGE}.
   */
  COMMIT_PARTIAL_IMAGE_WITH_JUNK,
  /** OPEN-7: any commit drops the downloaded image at once. */
  DROP_IMAGE_AT_COMMIT,
  /** OPEN-8: making a partition active gets 1/1E unless it is Unlocked. */
  REFUSE_ACTIVATING_LOCKED_PARTITION,
  /**
   * OPEN-9: a sequence that is spread over controllers works as if it had used one. This outranks
   * {@link #TREAT_SPREAD_SEQUENCE_AS_PARTIAL}.
   */
  JOIN_SPREAD_SEQUENCE,
  /**
   * OPEN-9: a commit overlooks pieces that went to another controller, so OPEN-6 decides it. This
   * shows only together with an outcome of OPEN-6, whose default is also 1/07.
   */
  TREAT_SPREAD_SEQUENCE_AS_PARTIAL,
  /** OPEN-10: pieces may overlap or come out of order, and the later one wins. */
  ACCEPT_PIECES_IN_ANY_ORDER,
  /** OPEN-11: the counter of a configuration write is not compared. */
  ACCEPT_STALE_COUNTER
}
