package dev.lockstep.nvme.internal;

import dev.lockstep.nvme.Completion;

/** A completion status, under the standard's name for it. */
public enum Status {
  SUCCESS(0x000),
  INVALID_COMMAND_OPCODE(0x001),
  INVALID_FIELD_IN_COMMAND(0x002),
  INTERNAL_ERROR(0x006),
  INVALID_NAMESPACE_OR_FORMAT(0x00B),
  COMMAND_SEQUENCE_ERROR(0x00C),
  NAMESPACE_IS_WRITE_PROTECTED(0x020),
  LBA_OUT_OF_RANGE(0x080),
  INVALID_FIRMWARE_SLOT(0x106),
  INVALID_FIRMWARE_IMAGE(0x107),
  INVALID_LOG_PAGE(0x109),
  INVALID_FORMAT(0x10A),
  FEATURE_IDENTIFIER_NOT_SAVEABLE(0x10D),
  FEATURE_NOT_CHANGEABLE(0x10E),
  OVERLAPPING_RANGE(0x114),
  BOOT_PARTITION_WRITE_PROHIBITED(0x11E),
  COMPARE_FAILURE(0x285);

  private final int code;

  Status(int code) {
    this.code = code;
  }

  /** Returns the completion with this status and nothing else set. */
  public Completion completion() {
    return Completion.of(code);
  }
}
