package dev.lockstep.nvme.internal;

/** An RPMB Operation Result. */
public enum RpmbResult {
  SUCCESS(0),
  GENERAL_FAILURE(1),
  AUTHENTICATION_FAILURE(2),
  COUNTER_FAILURE(3),
  WRITE_FAILURE(5),
  KEY_NOT_PROGRAMMED(7),
  INVALID_CONFIGURATION_BLOCK(8);

  private final int code;

  RpmbResult(int code) {
    this.code = code;
  }

  /** Returns the value of the Operation Status field. */
  public int code() {
    return code;
  }
}
