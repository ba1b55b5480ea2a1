package dev.lockstep.conformance.internal.tape.wire;

import static dev.lockstep.conformance.internal.adapter.Variant.Caveat.COSTLY;
import static dev.lockstep.conformance.internal.adapter.Variant.Caveat.DISPOSABLE;
import static dev.lockstep.conformance.internal.adapter.Variant.Caveat.IF_REFUSED;
import static dev.lockstep.conformance.internal.adapter.Variant.Caveat.OPTIONAL;

import dev.lockstep.conformance.internal.adapter.Form;
import dev.lockstep.conformance.internal.adapter.Variant;
import dev.lockstep.tape.ScsiCommand;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Set;

/**
 * The other bytes that the standards let stand for a tape request, and the limits of its fields.
 */
public enum TapeVariant implements Variant {
  IMMED("IMMED", "1", OPTIONAL),
  RETEN("RETEN", "1", OPTIONAL, DISPOSABLE),
  EOT("EOT", "1", OPTIONAL, DISPOSABLE),
  HOLD("HOLD", "1", OPTIONAL, DISPOSABLE),

  TINY_RECORD("transfer length", "1", OPTIONAL, DISPOSABLE),
  RECORD_OF_256("transfer length", "256", OPTIONAL, DISPOSABLE),
  RECORD_OF_64K("transfer length", "65536", OPTIONAL, DISPOSABLE),
  RECORD_00("data", "all 00h", DISPOSABLE),
  RECORD_FF("data", "all FFh", DISPOSABLE),
  FIXED("FIXED", "1", OPTIONAL, IF_REFUSED, DISPOSABLE),
  TWO_FILEMARKS("count", "2", IF_REFUSED, DISPOSABLE),
  FILEMARKS_256("count", "256", OPTIONAL, IF_REFUSED, DISPOSABLE),
  FILEMARKS_64K("count", "65536", OPTIONAL, IF_REFUSED, DISPOSABLE),

  LOCATE_10("command", "LOCATE(10) to block 0", OPTIONAL),
  LOCATE_16("command", "LOCATE(16) to block 0", OPTIONAL),
  SPACE_BACK("command", "SPACE back over all filemarks", OPTIONAL, DISPOSABLE),
  SPACE_16("command", "SPACE(16)", OPTIONAL),
  UNUSED_COUNT("unused count", "-1", OPTIONAL),
  SILI("SILI", "1", OPTIONAL),

  ALL_PAGES("page code", "3Fh", OPTIONAL),
  ALL_SUBPAGES("subpage code", "FFh", OPTIONAL),
  LLBAA("LLBAA", "1", OPTIONAL),
  ROOM_255("allocation length", "255"),
  ROOM_256("allocation length", "256"),
  ROOM_4096("allocation length", "4096"),
  EXACT_ROOM("allocation length", "just enough", COSTLY),
  HEADER_ALONE("allocation length", "that of the header, for WP", COSTLY),
  SIZE_10("command", "of 10 bytes", OPTIONAL),

  WP_SET("WP in the header", "1", OPTIONAL),
  PS_SET("PS", "1", OPTIONAL),
  LENGTH_SET("mode data length", "as MODE SENSE gives it", OPTIONAL),
  CONTROL_FIRST("other pages", "the Control page, unchanged, before", OPTIONAL, COSTLY, DISPOSABLE),
  CONTROL_LAST("other pages", "the Control page, unchanged, after", OPTIONAL, COSTLY, DISPOSABLE),
  CONTROL_CHANGED(
      "other pages",
      "the Control page, with SWP changed, before",
      OPTIONAL,
      COSTLY,
      IF_REFUSED,
      DISPOSABLE),
  LONG_LIST("other pages", "the same again, to 16 in all", OPTIONAL, DISPOSABLE),
  CUT_EARLY("the cut", "as early as it can be"),
  CUT_AFTER_SWP("the cut", "just after SWP"),

  EVPD("EVPD", "1", OPTIONAL),
  NO_ROOM("allocation length", "0"),
  DESC("DESC", "1", OPTIONAL),

  AFTER_EMPTY_WRITE("first", "WRITE of 0 bytes", COSTLY, DISPOSABLE),
  AFTER_FLUSH("first", "WRITE FILEMARKS of 0", COSTLY, DISPOSABLE),
  AFTER_EMPTY_SPACE("first", "SPACE of 0 blocks", COSTLY),
  AFTER_REQUEST_SENSE("first", "REQUEST SENSE", COSTLY),
  AFTER_BLOCK_LIMITS("first", "READ BLOCK LIMITS", COSTLY);

  private final String field;
  private final String value;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<Caveat> caveats;

  TapeVariant(String field, String value, Caveat... caveats) {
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

  /** Returns a command with the fields that a form sets in it. */
  public static ScsiCommand apply(Form form, ScsiCommand plain) {
    ScsiCommand command = plain;
    for (Variant variant : form.variants()) {
      command = ((TapeVariant) variant).applyTo(command);
    }
    return command;
  }

  /** Returns the command that it sends first, which changes nothing that is modelled. */
  public Optional<ScsiCommand> interlude() {
    return Optional.ofNullable(
        switch (this) {
          case AFTER_EMPTY_WRITE -> Cdb.counted(Cdb.WRITE, 0, 0);
          case AFTER_FLUSH -> Cdb.counted(Cdb.WRITE_FILEMARKS, 0, 0);
          case AFTER_EMPTY_SPACE -> Cdb.counted(Cdb.SPACE, 0, 0);
          case AFTER_REQUEST_SENSE -> Cdb.counted(Cdb.REQUEST_SENSE, 0, 18).receiving(18);
          case AFTER_BLOCK_LIMITS -> Cdb.counted(Cdb.READ_BLOCK_LIMITS, 0, 0).receiving(6);
          default -> null;
        });
  }

  private ScsiCommand applyTo(ScsiCommand command) {
    Cdb cdb = new Cdb(command);
    return switch (this) {
      case IMMED -> or(command, 1, cdb.opcode() == Cdb.ERASE ? 2 : 1);
      case RETEN -> or(command, 4, 2);
      case EOT -> or(command, 4, 4);
      case HOLD -> or(command, 4, 8);
      case SILI -> or(command, 1, 2);
      case EVPD, DESC -> or(command, 1, 1);
      case LLBAA -> or(command, 1, 0x10);
      case ALL_PAGES -> or(command, 2, ModeList.ALL_PAGES);
      case ALL_SUBPAGES -> or(command, 3, 0xFF);
      case UNUSED_COUNT -> Cdb.counted(cdb.opcode(), cdb.flags(), -1);
      case TWO_FILEMARKS, FILEMARKS_256, FILEMARKS_64K ->
          Cdb.counted(cdb.opcode(), cdb.flags(), Integer.parseInt(value));
      case NO_ROOM, ROOM_255, ROOM_256, ROOM_4096 -> Cdb.withRoom(command, Integer.parseInt(value));
      case SPACE_BACK -> Cdb.counted(Cdb.SPACE, 1, -0x100);
      case LOCATE_10 -> Cdb.of(Cdb.LOCATE_10, 0, 0, 0, 0, 0, 0, 0, 0, 0);
      case LOCATE_16 -> ScsiCommand.of(ByteBuffer.allocate(16).put((byte) Cdb.LOCATE_16).array());
      case SPACE_16 ->
          ScsiCommand.of(
              ByteBuffer.allocate(16)
                  .put((byte) Cdb.SPACE_16)
                  .put((byte) cdb.flags())
                  .putLong(4, cdb.signedCount())
                  .array());
      default -> command;
    };
  }

  private static ScsiCommand or(ScsiCommand command, int index, int bits) {
    byte[] cdb = command.cdb().clone();
    cdb[index] = (byte) (cdb[index] | bits);
    return ScsiCommand.of(cdb).receiving(command.length());
  }
}
