package dev.lockstep.conformance.independent;

/** The latitude that an NVMe subsystem has. A device with a fault takes each first outcome. */
enum NvmePoint implements Point {
  ERROR_ORDER("OPEN-1", "first|last|ranked"),
  LUPC_AGAIN("OPEN-2", "success|refused"),
  ACCEPTABLE_FIELD("OPEN-3", "dropped|applied"),
  RESERVED_BITS("OPEN-4", "ignored|refused"),
  DEFAULT_UNDER_RPMB("OPEN-5", "24|12"),
  BAD_IMAGE("OPEN-6", "refused|written"),
  BAD_IMAGE_STATUS("OPEN-6", "1/07|1/07|0/02|0/06|0/0C|1/06|1/14|1/1E|2/80|7/C0"),
  SENT_PIECES("OPEN-6", "new|old|some"),
  UNSENT_PIECES("OPEN-6", "old|erased|zeros|noise"),
  IMAGE_AFTER_COMMIT("OPEN-7", "kept|dropped"),
  ACTIVATE_LOCKED("OPEN-8", "success|refused"),
  SPREAD_SEQUENCE("OPEN-9", "refused|joined|as-partial"),
  STRAY_PIECE("OPEN-10", "refused|accepted|restarts-at-0"),
  STRAY_PIECE_STATUS("OPEN-10", "1/14|0/02|0/06|0/0C|1/07|1/1E|7/C0"),
  IMAGE_AFTER_REFUSED_PIECE("OPEN-10", "intact|spoiled"),
  OVERLAPPED_IMAGE("OPEN-10", "as-partial|noise"),
  STALE_COUNTER("OPEN-11", "refused|accepted"),
  SAVE_WITHOUT_ONCS("WP-12", "0/02|1/0D|0/00"),
  SELECT_WITHOUT_ONCS("WP-13", "refused|ignored|honoured"),
  SECOND_KEY_RESULT("RP-8", "01|05|02|03|04|06|08"),
  MISALIGNED_PIECE("UP-2", "0/02|1/14|0/00"),
  INTERRUPTED_COMMIT("UP-7", "new-head|new-tail|old|new|stripes|one-byte"),
  READ_DURING_COMMIT("UP-8", "new-head|new-tail|old|new|stripes|one-byte"),
  OTHER_RESET("UP-9", "keeps|discards"),
  OTHER_DOWNLOAD("UP-9", "keeps|keeps|discards"),
  OTHER_COMMIT("UP-9", "keeps|discards"),
  SLOT_COMMIT_STATUS("UP-10", "0/00|0/02|0/06|1/06|1/07|1/0B|1/10|1/13|1/1E"),
  NO_LOG_STATUS("UP-11", "1/09|0/02"),
  RPMB_ONLY_BPCAP(TRAIT, "02|00"),
  UNRELATED_RPMB_TARGET(TRAIT, "absent|absent|present"),
  UNRELATED_IDENTIFY_BITS(TRAIT, "clear|set"),
  FIRST_COUNTER(TRAIT, "0|0|0|0|FF|7FFFFFFF");

  private final String source;
  private final String outcomes;

  NvmePoint(String source, String outcomes) {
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
