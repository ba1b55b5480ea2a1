package dev.lockstep.conformance.independent.namespace2;

/** Completion statuses, as type times 256 plus code. */
final class Status {
  static final int OK = 0;
  static final int INVALID_OPCODE = 0x01;
  static final int INVALID_FIELD = 0x02;
  static final int INVALID_NAMESPACE = 0x0B;
  static final int SEQUENCE_ERROR = 0x0C;
  static final int WRITE_PROTECTED = 0x20;
  static final int OUT_OF_RANGE = 0x80;
  static final int INVALID_LOG = 0x109;
  static final int INVALID_FORMAT = 0x10A;
  static final int NOT_SAVEABLE = 0x10D;
  static final int NOT_CHANGEABLE = 0x10E;
  static final int NOT_PER_NAMESPACE = 0x10F;
  static final int NO_CAPACITY = 0x115;
  static final int NO_FREE_NSID = 0x116;
  static final int ALREADY_ATTACHED = 0x118;
  static final int NOT_ATTACHED = 0x11A;
  static final int BAD_CONTROLLER_LIST = 0x11C;
  static final int MISCOMPARE = 0x285;

  private Status() {}
}
