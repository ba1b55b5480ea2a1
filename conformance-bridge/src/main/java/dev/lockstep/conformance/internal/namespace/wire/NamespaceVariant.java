package dev.lockstep.conformance.internal.namespace.wire;

import static dev.lockstep.conformance.internal.adapter.Variant.Caveat.COSTLY;
import static dev.lockstep.conformance.internal.adapter.Variant.Caveat.DISPOSABLE;
import static dev.lockstep.conformance.internal.adapter.Variant.Caveat.IF_REFUSED;
import static dev.lockstep.conformance.internal.adapter.Variant.Caveat.OPTIONAL;

import dev.lockstep.conformance.internal.adapter.Variant;
import dev.lockstep.nvme.AdminCommand;
import java.util.Set;

/** The other bytes that the standard lets stand for a request to a namespace. */
public enum NamespaceVariant implements Variant {
  RESERVED_BITS("reserved bits of CDW11", "all 1", OPTIONAL, DISPOSABLE),
  INDEPENDENT("CNS", "08h", OPTIONAL),
  FUA("FUA", "1"),
  LIMITED_RETRY("LR", "1"),
  DEAC("DEAC", "1"),
  EACH_BLOCK("blocks", "a command for each", COSTLY),
  ONE_BLOCK("blocks", "just one", IF_REFUSED),
  FIRST_BLOCK("blocks", "the first of the namespace", IF_REFUSED, DISPOSABLE),
  LAST_BLOCK("blocks", "the last of the namespace", IF_REFUSED, DISPOSABLE),
  MANY_BLOCKS("blocks", "as many as one command moves", IF_REFUSED, DISPOSABLE),
  ZEROS("data", "all 00h", IF_REFUSED),
  UNCORRECTABLE("data", "none, by Write Uncorrectable", IF_REFUSED, DISPOSABLE),
  COPIED("data", "that of block 0, by Copy", IF_REFUSED, DISPOSABLE),
  RANGES("ranges", "one for each block"),
  BOTH_HINTS("IDR and IDW", "1"),
  NO_HINTS("IDR and IDW", "0"),
  FLUSH_ALL("NSID", "FFFFFFFFh", DISPOSABLE),
  CRYPTO_FORMAT("SES", "2"),
  CRYPTO_ERASE("action", "Crypto Erase"),
  OVERWRITE("action", "Overwrite"),
  MAC_MIDDLE("wrong MAC", "in its 17th byte"),
  MAC_LAST("wrong MAC", "in its last byte");

  private final String field;
  private final String value;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<Caveat> caveats;

  NamespaceVariant(String field, String value, Caveat... caveats) {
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
    return switch (this) {
      case RESERVED_BITS -> command.withCdw(11, command.cdw(11) | ~7);
      case INDEPENDENT -> command.withCdw(10, Commands.CNS_INDEPENDENT);
      case FUA -> inCdw12(command, Commands.FUA);
      case LIMITED_RETRY -> inCdw12(command, 1 << 31);
      case DEAC -> inCdw12(command, 1 << 25);
      case BOTH_HINTS ->
          command.withCdw(11, command.cdw(11) | Commands.FOR_READING | Commands.FOR_WRITING);
      case NO_HINTS -> command.withCdw(11, command.cdw(11) & Commands.DEALLOCATE);
      case FLUSH_ALL -> command.withNsid(Commands.BROADCAST);
      case CRYPTO_ERASE -> Commands.sanitize(Commands.CRYPTO_ERASE);
      case OVERWRITE -> Commands.sanitize(Commands.OVERWRITE);
      default -> command;
    };
  }

  /** Write Uncorrectable has none of these bits. */
  private static AdminCommand inCdw12(AdminCommand command, int bit) {
    return command.opcode() == Commands.WRITE_UNCORRECTABLE
        ? command
        : command.withCdw(12, command.cdw(12) | bit);
  }
}
