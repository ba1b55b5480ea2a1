package dev.lockstep.conformance.independent.namespace1;

/** Status codes, each as its type times 256 plus its code. */
final class Status {
  static final int SUCCESS = 0x000;
  static final int INVALID_OPCODE = 0x001;
  static final int INVALID_FIELD = 0x002;
  static final int TRANSFER_ERROR = 0x004;
  static final int INVALID_NAMESPACE = 0x00B;
  static final int SEQUENCE_ERROR = 0x00C;
  static final int WRITE_PROTECTED = 0x020;
  static final int OUT_OF_RANGE = 0x080;
  static final int INVALID_LOG_PAGE = 0x109;
  static final int INVALID_FORMAT = 0x10A;
  static final int NOT_SAVEABLE = 0x10D;
  static final int NOT_CHANGEABLE = 0x10E;
  static final int MISCOMPARE = 0x285;

  private Status() {}
}
