package dev.lockstep.conformance.internal.subsystem.wire;

import dev.lockstep.check.Value;
import java.util.HexFormat;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Names the NVMe statuses, and tells those that are no verdict on write protection. A status has
 * its type in bits 10 to 8 and its code in bits 7 to 0. Higher bits, such as Do Not Retry, are
 * ignored.
 */
public final class NvmeStatus {
  public static final int INVALID_OPCODE = 0x001;
  public static final int INVALID_FIELD = 0x002;
  public static final int INTERNAL_ERROR = 0x006;
  public static final int INVALID_NAMESPACE = 0x00B;
  public static final int WRITE_PROTECTED = 0x020;
  public static final int INVALID_SLOT = 0x106;
  public static final int INVALID_IMAGE = 0x107;
  public static final int INVALID_LOG_PAGE = 0x109;
  public static final int NOT_SAVEABLE = 0x10D;
  public static final int NOT_CHANGEABLE = 0x10E;
  public static final int NOT_NAMESPACE_SPECIFIC = 0x10F;
  public static final int OVERLAPPING_RANGE = 0x114;
  public static final int WRITE_PROHIBITED = 0x11E;

  private static final String ANY_ERROR = "any error";

  private static final int TYPE_AND_CODE = 0x7FF;
  private static final int COMMAND_INTERRUPTED = 0x021;
  private static final int TRANSIENT_TRANSPORT_ERROR = 0x022;
  private static final int PROHIBITED_BY_LOCKDOWN = 0x023;
  private static final int MEDIA_NOT_READY = 0x024;
  private static final int NAMESPACE_NOT_READY = 0x082;
  private static final Set<Integer> TRANSIENT =
      Set.of(COMMAND_INTERRUPTED, TRANSIENT_TRANSPORT_ERROR, MEDIA_NOT_READY, NAMESPACE_NOT_READY);

  private NvmeStatus() {}

  /** Returns whether the command was not carried out, and may be if it is sent again. */
  public static boolean isTransient(int status) {
    return TRANSIENT.contains(status & TYPE_AND_CODE);
  }

  /** Returns whether a status objects to some field of a command. */
  public static boolean objectsToAField(int status) {
    return status == INVALID_FIELD
        || status == INVALID_NAMESPACE
        || status == INVALID_SLOT
        || status == NOT_NAMESPACE_SPECIFIC;
  }

  /** Returns the cause of a refusal that has nothing to do with write protection, as a clause. */
  public static Optional<String> obstacle(int status) {
    return (status & TYPE_AND_CODE) == PROHIBITED_BY_LOCKDOWN
        ? Optional.of("the command is prohibited by Command and Feature Lockdown (0/23)")
        : Optional.empty();
  }

  /** Reads a status that {@link #code} wrote. */
  public static OptionalInt parse(Value status) {
    String text = status.asString();
    return text.length() == 4 && text.charAt(1) == '/'
        ? OptionalInt.of(Integer.parseInt(text.replace("/", ""), 16))
        : OptionalInt.empty();
  }

  /** Returns a status as the specifications write it, such as 1/0E. */
  public static String code(int status) {
    return (status >> 8) + "/" + HexFormat.of().withUpperCase().toHexDigits((byte) status);
  }

  /**
   * Returns whether a status is the one that a specification allows, which may be "any error". An
   * obstacle tells nothing, and so is no such error.
   */
  public static boolean matches(String allowed, int status) {
    return allowed.equals(ANY_ERROR)
        ? status != 0 && obstacle(status).isEmpty()
        : allowed.equals(code(status));
  }
}
