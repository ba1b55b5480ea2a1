package dev.lockstep.nvme.internal;

/** An RPMB request, together with the response that answers it. */
public enum RpmbOperation {
  PROGRAM_KEY(1),
  READ_COUNTER(2),
  WRITE_DATA(3),
  READ_DATA(4),
  READ_RESULT(5),
  WRITE_CONFIGURATION(6),
  READ_CONFIGURATION(7);

  private static final int BARE_FRAME = 256;
  private static final int FRAME_WITH_BLOCK = BARE_FRAME + 512;

  private final int code;

  RpmbOperation(int code) {
    this.code = code;
  }

  int requestType() {
    return code;
  }

  int responseType() {
    return code << 8;
  }

  int requestLength() {
    return this == WRITE_CONFIGURATION ? FRAME_WITH_BLOCK : BARE_FRAME;
  }

  int responseLength() {
    return this == READ_CONFIGURATION ? FRAME_WITH_BLOCK : BARE_FRAME;
  }
}
