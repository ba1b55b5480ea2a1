package dev.lockstep.conformance.internal.nvme.wire;

import static dev.lockstep.conformance.internal.adapter.Variant.Caveat.COSTLY;
import static dev.lockstep.conformance.internal.adapter.Variant.Caveat.DISPOSABLE;
import static dev.lockstep.conformance.internal.adapter.Variant.Caveat.OPTIONAL;

import dev.lockstep.conformance.internal.adapter.Variant;
import dev.lockstep.conformance.internal.subsystem.wire.AdminCommands;
import dev.lockstep.conformance.internal.subsystem.wire.Frame;
import dev.lockstep.nvme.AdminCommand;
import java.util.List;
import java.util.Set;

/**
 * The other bytes that the standard lets stand for an NVMe request, and the limits of its fields.
 */
public enum NvmeVariant implements Variant {
  NSID_ZERO("NSID", "0"),
  NSID_ALL("NSID", "FFFFFFFFh"),
  /** In a command that has no use for a namespace. */
  NSID_UNUSED("unused NSID", "FFFFFFFFh", OPTIONAL),
  RESERVED_BITS("reserved bits of CDW10", "all 1", OPTIONAL, DISPOSABLE),
  RESERVED_DWORDS("CDW12, CDW13 and CDW15", "all 1", OPTIONAL, DISPOSABLE),
  SLOT_1("firmware slot", "1", OPTIONAL, DISPOSABLE),
  SLOT_2("firmware slot", "2", OPTIONAL, DISPOSABLE),
  SLOT_7("firmware slot", "7", OPTIONAL, DISPOSABLE),

  SMALL_FIRST("transfers", "the first as small as allowed", COSTLY),
  SMALL_LAST("transfers", "the last as small as allowed", COSTLY),
  MANY_TRANSFERS("transfers", "many small ones", COSTLY),
  ENDS_FF("first and last 4 KiB of the image", "FFh", DISPOSABLE),
  ENDS_00("first and last 4 KiB of the image", "00h", DISPOSABLE),

  BY_LOG("read through", "log page 15h"),
  RETAIN_EVENT("RAE", "1"),
  HEADER_APART("transfers", "the log's header on its own", COSTLY),
  HEADER_SPLIT("transfers", "the second from within the log's header", COSTLY),
  PAST_THE_LOG("transfers", "the last past the end of the log", OPTIONAL),
  HIGHEST_OFFSET("BPRSEL", "the highest offset"),
  WRAPPING_OFFSET("BPRSEL", "the highest offset, and a size of 2"),
  HIGH_OFFSET_BIT("BPRSEL", "only the top bit of the offset"),
  LARGEST_SIZE("BPRSEL", "the largest size"),

  KEY_WITH_ZERO("RPMB key", "with 00h as its second byte", DISPOSABLE),
  KEY_00("RPMB key", "all 00h", DISPOSABLE),
  KEY_FF("RPMB key", "all FFh", DISPOSABLE),
  NONCE_00("nonce", "all 00h"),
  NONCE_FF("nonce", "all FFh"),
  MAC_FIRST("wrong MAC", "in its first byte"),
  MAC_MIDDLE("wrong MAC", "in its 17th byte"),
  MAC_LAST("wrong MAC", "in its last byte"),
  MAC_REVERSED("wrong MAC", "the right bytes in reverse"),
  MAC_00("wrong MAC", "all 00h"),
  COUNTER_BIT_8("a wrong counter", "is wrong only in bit 8", COSTLY),
  COUNTER_BIT_31("a wrong counter", "is wrong only in bit 31", COSTLY),

  RESULT_TWICE("the result", "is asked for twice", COSTLY),

  AFTER_IDENTIFY("before each command", "Identify Controller", COSTLY),
  AFTER_SLOT_LOG("before each command", "Get Log Page 03h", COSTLY),
  AFTER_BOOT_LOG("before each command", "Get Log Page 15h", COSTLY),
  AFTER_GET("before each command", "Get Features 85h", COSTLY),
  /** That feature's id differs from 85h only in its top bit. */
  AFTER_OTHER_SET("before each command", "Set Features 05h", COSTLY, DISPOSABLE),
  AFTER_COUNTER("before each command", "a read of the RPMB counter", COSTLY);

  private final String field;
  private final String value;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<Caveat> caveats;

  NvmeVariant(String field, String value, Caveat... caveats) {
    this.field = field;
    this.value = value;
    this.caveats = Set.of(caveats);
  }

  @Override
  public String field() {
    return field;
  }

  @Override
  public String value() {
    return value;
  }

  @Override
  public boolean is(Caveat caveat) {
    return caveats.contains(caveat);
  }

  /** Returns a command with the fields that this variant sets in it, if any. */
  public AdminCommand applyTo(AdminCommand command) {
    int cdw10 = command.cdw(10);
    boolean commit = command.opcode() == AdminCommands.FIRMWARE_COMMIT;
    boolean log = command.opcode() == AdminCommands.GET_LOG_PAGE;
    return switch (this) {
      case NSID_ZERO -> command.withNsid(0);
      case NSID_ALL, NSID_UNUSED -> command.withNsid(-1);
      case RESERVED_BITS -> command.withCdw(10, cdw10 | reservedBits(command.opcode()));
      case RESERVED_DWORDS -> command.withCdw(12, -1).withCdw(13, -1).withCdw(15, -1);
      case SLOT_1, SLOT_2, SLOT_7 ->
          commit ? command.withCdw(10, cdw10 | Integer.parseInt(value)) : command;
      case RETAIN_EVENT -> log ? command.withCdw(10, cdw10 | 1 << 15) : command;
      default -> command;
    };
  }

  /** Returns the commands that it sends before each one. They change nothing that is modelled. */
  public List<AdminCommand> interlude() {
    return switch (this) {
      case AFTER_IDENTIFY -> List.of(AdminCommands.IDENTIFY_CONTROLLER);
      case AFTER_SLOT_LOG -> List.of(AdminCommands.getLog(0x03, 0, 0, 512));
      case AFTER_BOOT_LOG -> List.of(AdminCommands.bootLogHeader(1));
      case AFTER_GET -> List.of(AdminCommands.getFeatures(AdminCommands.PROTECTION, 0));
      case AFTER_OTHER_SET -> List.of(AdminCommands.setFeatures(0x05, false, LockFields.of(1, 1)));
      case AFTER_COUNTER ->
          List.of(
              AdminCommands.rpmbSend(Frame.readCounter()), AdminCommands.rpmbReceive(Frame.BARE));
      default -> List.of();
    };
  }

  private static int reservedBits(int opcode) {
    return switch (opcode) {
      case AdminCommands.SET_FEATURES -> 0x7FFFFF00;
      case AdminCommands.GET_FEATURES -> 0xFFFFF800;
      case AdminCommands.FIRMWARE_COMMIT -> 0x7FFFFFC0;
      case AdminCommands.GET_LOG_PAGE -> 0x7E00;
      default -> 0;
    };
  }
}
