package dev.lockstep.conformance.independent;

/** The latitude that a tape drive has. A drive with a fault takes each first outcome. */
enum TapePoint implements Point {
  ERROR_ORDER("OPEN-1", "first|last|ranked"),
  RECORDING_WHILE_PROTECTED("OPEN-12", "success|refused|refused-for-tab"),
  ASSOC_AT_RESET("OPEN-13", "cleared|kept"),
  POSITION_AT_RESET("OPEN-13", "held|rewound"),
  SEVERAL_ATTENTIONS("OPEN-14", "one|all"),
  ATTENTION_ORDER("OPEN-14", "first|last|ranked"),
  EARLIER_ATTENTIONS_AT_RESET("OPEN-14", "dropped|kept"),
  TOLD_OF_MOUNT("OPEN-14", "nobody|everybody|others|first|second"),
  TOLD_OF_DEMOUNT("OPEN-14", "nobody|everybody|others|first|second"),
  RECORDED_BITS_AT_DEMOUNT("OPEN-15", "cleared|kept"),
  KEPT_BITS_AT_RESET("OPEN-15", "cleared|kept"),
  CLEARING_KEPT_PERST("OPEN-15", "0/00/00|2/04/03|7/3B/00"),
  NEEDLESS_UNLOAD("OPEN-16", "not-ready|success"),
  POSITION_AFTER_ERASE("OPEN-16", "held|rewound"),
  NAMED_CAUSE("TP-2", "first|last|ranked"),
  SAVE_WITHOUT_PAGE("TP-14", "saves|ignored"),
  HEADER_WP_WITHOUT_VOLUME("TP-15", "clear|as-swp|set"),
  UNCLEARED_FIELDS("TP-18", "ignored|refused"),
  EMPTY_SENSE("TP-20", "2/3A/00|2/04/03|2/04/00"),
  UNLOADED_SENSE("TP-20", "2/04/02|2/3A/00|2/3A/04|2/04/03"),
  RESET_SENSE("TP-21", "6/29/00|6/29/03|6/29/02|6/29/04"),
  POWER_ON_SENSE("TP-21", "6/29/00|6/29/01"),
  REPEATED_ATTENTION(TRAIT, "merged|merged|merged|queued"),
  OTHER_PAGE_BYTES(TRAIT, "fixed|some-changeable|zero"),
  BLOCK_DESCRIPTOR(TRAIT, "present|absent"),
  MEDIUM_TYPE_AND_BUFFERING(TRAIT, "0000|0010|6810"),
  BLOCK_NUMBER(TRAIT, "known|known|known|unknown"),
  WRONG_READ_LENGTH(TRAIT, "silent|reported"),
  IDLE_SENSE(TRAIT, "no-sense|shows-not-ready"),
  SENSE_DETAIL(TRAIT, "bare|full");

  private final String source;
  private final String outcomes;

  TapePoint(String source, String outcomes) {
    this.source = source;
    this.outcomes = outcomes;
  }

  @Override
  public String source() {
    return source;
  }

  @Override
  public String outcomes() {
    return outcomes;
  }
}
