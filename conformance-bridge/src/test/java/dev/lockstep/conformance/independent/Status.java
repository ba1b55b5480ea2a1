package dev.lockstep.conformance.independent;

/** NVMe statuses, as the status code type times 256 plus the status code. */
final class Status {
  static final int SUCCESS = 0x000;
  static final int INVALID_OPCODE = 0x001;
  static final int INVALID_FIELD = 0x002;
  static final int INTERNAL_ERROR = 0x006;
  static final int INVALID_IMAGE = 0x107;
  static final int INVALID_LOG_PAGE = 0x109;
  static final int NOT_SAVEABLE = 0x10D;
  static final int NOT_CHANGEABLE = 0x10E;
  static final int OVERLAPPING_RANGE = 0x114;
  static final int WRITE_PROHIBITED = 0x11E;

  private Status() {}
}
